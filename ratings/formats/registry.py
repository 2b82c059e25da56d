"""The formats by name, and how an input finds its own."""

from collections.abc import Callable
from dataclasses import replace

from ratings.engine.profile import UNLISTED_RULES, Profile
from ratings.errors import InputError
from ratings.formats import clc, plain, preflib
from ratings.formats.decoding import decode
from ratings.formats.request import Request
from ratings.limits import DEFAULT_LIMITS, Limits
from ratings.wording import _, quoted

READERS: dict[str, Callable[[str, Request], Profile]] = {
    "plain": plain.read,
    "clc": clc.read,
    "preflib": preflib.read,
    "preflib-legacy": preflib.read_legacy,
}
FORMATS = tuple(READERS)
_SIGNS: dict[str, Callable[[str], bool]] = {
    "preflib": preflib.looks_like,
    "clc": clc.looks_like,
    "preflib-legacy": preflib.looks_like_legacy,
}


def read(
    data: bytes | str,
    *,
    format: str | None = None,
    filename: str = "",
    unlisted: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Profile:
    """Read a vote in any known format, or raise InputError.

    >>> read(b"2: Tea > Coffee").options
    ('Tea', 'Coffee')
    """
    _check_choice("format", format, FORMATS)
    _check_choice("unlisted", unlisted, UNLISTED_RULES)
    limits.check_size(len(data))
    if isinstance(data, str) and not data.isascii():
        limits.check_size(len(data.encode("utf-8", "replace")))
    text, notes = decode(data)
    format = format or _detect(text)
    profile = READERS[format](text, Request(limits, filename))
    return replace(
        profile,
        format=format,
        unlisted=unlisted or profile.unlisted,
        notes=(*notes, *profile.notes),
    )


def _check_choice(name: str, value: str | None, choices: tuple[str, ...]) -> None:
    if value and value not in choices:
        message = _(
            "{value} is not a choice for {name}. Choose one of: {choices}.",
            value=quoted(value),
            name=name,
            choices=", ".join(choices),
        )
        raise InputError(message)


def _detect(text: str) -> str:
    sample = text if len(text) < 20_000 else f"{text[:16_000]}\n{text[-2_000:]}"
    return next((name for name, fits in _SIGNS.items() if fits(sample)), "plain")
