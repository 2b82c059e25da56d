"""The formats by name, and how an input finds its own."""

import re
from collections.abc import Callable
from dataclasses import replace

from ratings.engine.profile import UNLISTED_RULES, Profile
from ratings.errors import InputError
from ratings.formats import abif, blt, clc, cvotes, debian, plain, preflib, tables
from ratings.formats.decoding import decode
from ratings.formats.request import Request
from ratings.limits import DEFAULT_LIMITS, Limits
from ratings.wording import _, quoted

_READERS: dict[str, Callable[[str, Request], Profile]] = {
    "plain": plain.read,
    "clc": clc.read,
    "preflib": preflib.read,
    "preflib-legacy": preflib.read_legacy,
    "table": tables.read,
    "blt": blt.read,
    "abif": abif.read,
    "cvotes": cvotes.read,
    "debian": debian.read,
}
FORMATS = tuple(_READERS)
CHOICES = ("format", "unlisted", "layout", "question", "sheet")

# From the most to the least telling.
_SIGNS: dict[str, Callable[[str], bool]] = {
    "plain": plain.looks_like,
    "preflib": preflib.looks_like,
    "clc": clc.looks_like,
    "debian": debian.looks_like,
    "blt": blt.looks_like,
    "preflib-legacy": preflib.looks_like_legacy,
    "abif": abif.looks_like,
    "cvotes": cvotes.looks_like,
}
# Only for content that shows no sign: the plainest ABIF and .cvotes files look like our own.
_EXTENSIONS = {"abif": "abif", "cvotes": "cvotes", "blt": "blt", "hil": "blt"}
_WEIGHTED_LINE = re.compile(r"^[ \t]*[\d.,/]+[ \t]*(?::[ \t]|×|x[ \t]|:$)", re.M)


def read(
    data: bytes | str,
    *,
    format: str | None = None,
    filename: str = "",
    unlisted: str | None = None,
    layout: str | None = None,
    question: int | None = None,
    sheet: int | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Profile:
    """Read a vote in any known format, or raise InputError. docs/formats.md has the choices.

    >>> read(b"2: Tea > Coffee").options
    ('Tea', 'Coffee')
    """
    _check_choice("format", format, FORMATS)
    _check_choice("unlisted", unlisted, UNLISTED_RULES)
    _check_choice("layout", layout, tables.LAYOUTS)
    if any(number is not None and number < 1 for number in (question, sheet)):
        raise InputError(_("Questions and sheets are numbered from 1."))
    limits.check_size(len(data))
    if isinstance(data, str) and not data.isascii():
        limits.check_size(len(data.encode("utf-8", "replace")))

    request = Request(limits, filename, layout or None, question, sheet)
    if isinstance(data, bytes) and tables.is_workbook(data) and (format or "table") == "table":
        format, profile, notes = "table", tables.read_workbook(data, request), list[str]()
    else:
        text, notes = decode(data)
        format = format or _detect(text, request)
        profile = _READERS[format](text, request)
    if format != "table" and (layout or (question or 1) > 1 or (sheet or 1) > 1):
        notes.append(_("This is not a table, so the layout, question and sheet were ignored."))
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


def _detect(text: str, request: Request) -> str:
    sample = text if len(text) < 20_000 else f"{text[:16_000]}\n{text[-2_000:]}"
    for name, fits in _SIGNS.items():
        if fits(sample):
            return name
    if hinted := _EXTENSIONS.get(request.filename.lower().rpartition(".")[2]):
        return hinted
    if _WEIGHTED_LINE.search(sample):
        return "plain"
    return "table" if request.layout or tables.looks_like(text, request) else "plain"
