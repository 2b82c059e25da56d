"""Fuzz the readers with atheris: any input must give a profile or our own error.

Arguments go to libFuzzer. Each finding belongs in tests/formats/test_any_input.py.
"""

import sys
import tempfile
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ratings"]):
    from ratings.engine import rate
    from ratings.formats import InputError, Limits, plain, read
    from ratings.formats.registry import FORMATS
    from ratings.formats.tables import LAYOUTS

from tests.formats.test_any_input import SAMPLES

CHOICES = (
    [{}] * 16 + [{"format": name} for name in FORMATS] + [{"layout": name} for name in LAYOUTS]
)


def one_input(data: bytes) -> None:
    """The first byte picks the choices, and the rest is the file."""
    with suppress(InputError):
        profile = read(data[1:], limits=Limits(options=40), **CHOICES[sum(data[:1]) % len(CHOICES)])
        rate(profile)
        if read(plain.write(profile)).options != profile.options:
            raise AssertionError("The names do not read back.")


if __name__ == "__main__":
    warnings.simplefilter("error")
    with tempfile.TemporaryDirectory() as corpus:
        for number, sample in enumerate(SAMPLES):
            Path(corpus, str(number)).write_bytes(b"\0" + sample.encode())
        atheris.Setup([*sys.argv, "-max_len=1000", "-timeout=5", corpus], one_input)
        atheris.Fuzz()
