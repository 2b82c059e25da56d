import json
import subprocess
import sys

import pytest

from tests.server import ROOT, manage


def test_the_result_document_from_standard_input_with_no_data_folder(tmp_path):
    done = manage(
        "rate", "-", "--output", "json", stdin=b"3: A > B\nB > A", CLCCALC_DATA_DIR=tmp_path / "x"
    )
    assert json.loads(done.stdout) == {
        "schema": 1,
        "options": ["A", "B"],
        "voters": 4,
        "complete": True,
        "unlisted": "below",
        "rates": [1.25, 1.75],
        "exact_rates": ["5/4", "7/4"],
        "places": [1, 2],
        "shares": pytest.approx([0.75, 0.25]),
        "notes": [],
    }
    assert not (tmp_path / "x").exists()


def test_text_is_utf_8_whatever_the_console():
    done = manage("rate", "-", "--detailed", stdin="蘇 > B".encode(), PYTHONIOENCODING="ascii")
    assert "蘇 leads" in done.stdout.decode()
    assert "Projected scores" in done.stdout.decode()


@pytest.mark.parametrize(("file", "words"), [("-", b"Line 2"), ("absent.txt", b"Cannot read")])
def test_bad_input_exits_with_1(file, words):
    done = manage("rate", file, stdin=b"A > B\nA > A")
    assert (done.returncode, done.stdout) == (1, b"")
    assert words in done.stderr
    assert b"Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [("CLCCALC_MAX_OPTIONS", "many"), ("CLCCALC_DEBUG", "maybe"), ("DATABASE_URL", "oracle")],
)
def test_a_malformed_setting_stops_start_up(name, value):
    done = manage("check", **{name: value})
    assert done.returncode == 1
    assert name.encode() in done.stderr
    assert b"Traceback" not in done.stderr


def test_the_library_loads_neither_django_nor_the_solver_for_a_complete_vote():
    program = (
        "import sys, ratings.engine, ratings.formats;"
        "print(ratings.engine.rate(ratings.formats.read('A > B')).rates,"
        " {'django', 'scipy', 'piqp'} & set(sys.modules))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", program], cwd=ROOT) == b"(1.0, 2.0) set()\n"
    )
