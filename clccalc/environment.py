"""Settings from the environment. A malformed one stops start-up with a message."""

import os
import re
import secrets
import tempfile
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

_SWITCHES = {"on": True, "1": True, "true": True, "off": False, "0": False, "false": False}


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def switch(name: str, default: bool) -> bool:
    value = text(name).lower()
    if value and value not in _SWITCHES:
        raise ImproperlyConfigured(f"{name} must be on or off, not {value!r}.")
    return _SWITCHES.get(value, default)


def whole_number(name: str, default: int, least: int = 1) -> int:
    value = text(name)
    if value and not (value.isdecimal() and int(value) >= least):
        raise ImproperlyConfigured(f"{name} must be a whole number from {least} up, not {value!r}.")
    return int(value) if value else default


def site_url() -> SplitResult | None:
    value = text("CLCCALC_URL")
    if value and not re.fullmatch(
        r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?/?", value, re.I
    ):
        raise ImproperlyConfigured(
            f"CLCCALC_URL must look like https://vote.example.org, not {value!r}."
        )
    return urlsplit(value.lower()) if value else None


def data_dir() -> Path:
    folder = Path(text("CLCCALC_DATA_DIR") or user_data_path("clccalc", appauthor=False))
    folder = folder.expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        message = f"CLCCALC_DATA_DIR: cannot use {folder} as a folder: {error.strerror}."
        raise ImproperlyConfigured(message) from None
    return folder


def secret_key() -> str:
    if key := text("CLCCALC_SECRET_KEY"):
        if len(key) < 50:
            raise ImproperlyConfigured("CLCCALC_SECRET_KEY must have at least 50 characters.")
        return key
    path = data_dir() / "secret_key"
    try:
        if not path.exists():
            # Linking a finished file lets workers that start together agree on one key.
            with (
                tempfile.NamedTemporaryFile("w", dir=path.parent) as draft,
                suppress(FileExistsError),
            ):
                draft.write(secrets.token_urlsafe(48))
                draft.flush()
                os.link(draft.name, path)
        return path.read_text().strip()
    except OSError as error:
        message = (
            f"Cannot keep the secret key in {path} ({error.strerror}). Set CLCCALC_SECRET_KEY."
        )
        raise ImproperlyConfigured(message) from None


def database() -> dict[str, Any]:
    config: dict[str, Any]
    if url := text("DATABASE_URL"):
        if not url.startswith(("postgres://", "postgresql://", "sqlite://")):
            raise ImproperlyConfigured("DATABASE_URL must start with postgresql:// or sqlite://.")
        if url.startswith("postgres") and not find_spec("psycopg"):
            raise ImproperlyConfigured(
                'DATABASE_URL needs a driver: pip install "psycopg[binary]".'
            )
        try:
            config = dict(dj_database_url.parse(url))
        except ValueError:  # its message could hold the password
            raise ImproperlyConfigured("DATABASE_URL is not a valid database address.") from None
    else:
        config = {"ENGINE": "django.db.backends.sqlite3", "NAME": data_dir() / "clccalc.sqlite3"}
    if config["ENGINE"].endswith("sqlite3"):
        config["OPTIONS"] = {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            # Writers queue at the start of a transaction instead of failing in its middle.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
        }
    return {**config, "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
