"""Find Chromium for the browser tests. Run as a program, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.system import apt_install

_NAMES = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)
ADVICE = "The browser tests need Chromium. Install it, or put its path in CHROMIUM."


def find(playwright):
    names = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else _NAMES
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, names)), own if Path(own).exists() else None)


def install():
    if not apt_install("chromium"):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])


if __name__ == "__main__":
    with sync_playwright() as driver:
        if not find(driver):
            install()
        sys.exit(0 if find(driver) else ADVICE)
