"""Install into an empty environment outside the checkout. `make test-install` runs this."""

import json
import re
import subprocess
import sys

import pytest

from tests.server import ROOT, Server, call, environment
from tests.workbooks import xlsx


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_command_serves_and_rates(source, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "env"], check=True)
    pip, command = (
        [tmp_path / "env/bin/python", "-m", "pip", "--quiet"],
        [tmp_path / "env/bin/clccalc"],
    )
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        subprocess.run([*pip, "wheel", "--no-deps", "-w", tmp_path, ROOT], check=True)
        (package,) = tmp_path.glob("clccalc-*.whl")
    subprocess.run([*pip, "install", package], check=True)

    rated = subprocess.check_output(
        [*command, "rate", "-", "--output", "json"],
        input=b"3: A > B\nC",
        cwd=tmp_path,
        env=environment(),
    )
    assert json.loads(rated)["places"][0] == 1
    with Server(tmp_path, command) as server:
        for path in ("/", "/p/blackpool-2007/detailed/", "/learn/pairs/", "/admin/login/"):
            status, page = call(server.url + path)
            assert status == 200
            for file in re.findall(r'"(/static/[^"]+)"', page):
                assert call(server.url + file)[0] == 200, file
        assert "Blackpool" in call(server.url + "/examples/")[1]
        assert call(server.url + "/api/v1/rate", xlsx({"S": [["A", "B"], [1, 2]]}))[0] == 200
