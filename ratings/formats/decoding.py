"""From bytes to text with plain line ends, and from text to lines."""

import codecs
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ratings.errors import InputError
from ratings.formats.encodings import ENCODINGS as ENCODINGS
from ratings.formats.encodings import WESTERN, can_decode, encoding_name, guess_encoding
from ratings.wording import quoted, translate

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x0b", "\x0c", "\x85", "\u2028", "\u2029")
# From the stand-ins for undecoded bytes. Five have no meaning, and must stay distinct.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(0x100 + byte)
    for byte in range(128, 256)
}
_DOS_END = b"\x1a"  # old programs end a file with it
_STRETCH = 2**20  # characters within which equal lines are gathered
_CONTROLS = [chr(code) for code in range(32) if chr(code) not in "\t\n"]
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")
# Python counts these as text encodings, but no file is saved in them.
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")


class Decoded(NamedTuple):
    """An input's text. `encoding` is None unless stated or guessed, and a guess leaves a note."""

    text: str
    encoding: str | None
    notes: list[str]


def decode(data: bytes | str, encoding: str | None = None) -> Decoded:
    """Return the text of an input, with plain line ends."""
    codec = _codec_called(encoding) if encoding else None
    notes: list[str] = []
    if isinstance(data, str):
        text = data
    elif codec:
        text, notes = _as_stated(data, codec)
    else:
        text, encoding, notes = _as_detected(data)
    if not is_latin_1(text):
        # Files joined end to end keep a byte-order mark at each joint.
        text = text.replace("\ufeff", "").encode("utf-8", "replace").decode("utf-8")
    for line_end in _LINE_ENDS:
        if line_end[0] in text:
            text = text.replace(line_end, "\n")
    if "\x1a" in text:
        text = text.rstrip("\x1a\n")
    for control in _CONTROLS:
        if control in text:
            message = translate(
                "This is not a text file: it holds the control character {code}. "
                "Save the ballots as text, CSV, XLSX or ODS.",
                code=f"U+{ord(control):04X}",
            )
            raise InputError(message, line_at(text, text.index(control)))
    return Decoded(text, encoding, notes)


def is_latin_1(text: str) -> bool:
    """Whether every character fits a byte, as Python then stores it. Asking costs only a copy."""
    if text.isascii():
        return True
    try:
        for start in range(0, len(text), _STRETCH):
            text[start : start + _STRETCH].encode("latin-1")
    except UnicodeEncodeError:
        return False
    return True


def utf8_size(text: str) -> int:
    """Return how many bytes the text takes in UTF-8.

    >>> [utf8_size(text) for text in ("tea", "café", "寿司")]
    [3, 5, 6]
    """
    if text.isascii():
        return len(text)
    if is_latin_1(text):
        characters = np.frombuffer(text.encode("latin-1"), dtype=np.int8)
        return len(text) + int(np.count_nonzero(characters < 0))
    return len(text.encode("utf-8", "replace"))


def _codec_called(name: str) -> str:
    """Return Python's name for a text encoding, or raise InputError."""
    with suppress(LookupError, ValueError):
        codec = codecs.lookup(name).name
        if codec not in _NOT_FOR_FILES:
            "a".encode(codec)  # refuses codecs such as zlib and rot13
            return codec
    message = translate(
        "{name} is not a text encoding. Choose one such as: {choices}.",
        name=quoted(name),
        choices=", ".join(ENCODINGS),
    )
    raise InputError(message)


def _as_stated(data: bytes, codec: str) -> tuple[str, list[str]]:
    """Return the text in the stated encoding, and notes on it."""
    name = encoding_name(codec)
    if codec.startswith(("utf-16", "utf-32")) and len(data) % 2:
        data = data.removesuffix(_DOS_END)
    try:
        text = data.decode(codec)
    except UnicodeError as fault:
        before = data[: getattr(fault, "start", 0)].decode(codec, "replace")
        message = translate(
            "This line is not {encoding} text. Choose another encoding, or none to have it "
            "detected.",
            encoding=name,
        )
        raise InputError(message, len(re.findall(r"\r\n?|\n", before)) + 1) from None
    if codec.startswith("utf") or data.isascii():
        return text, []
    if can_decode(data, "utf-8"):  # as when last week's plan meets a file saved otherwise
        note = translate(
            "The file was read as {encoding}, as stated, but it looks like UTF-8. "
            "If names look wrong, choose UTF-8.",
            encoding=name,
        )
        return text, [note]
    return text, [translate("The file was read as {encoding}.", encoding=name)]


def _as_detected(data: bytes) -> Decoded:
    """Return the text in the encoding that its bytes show, or else in a guessed one."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    head = data[:2000]
    many_zero_bytes = head.count(0) > len(head) // 8
    if encoding is None and many_zero_bytes:
        zeros_come_first = head[::2].count(0) > head[1::2].count(0)
        encoding = "utf-16-be" if zeros_come_first else "utf-16-le"
    if encoding not in (None, "utf-8") and len(data) % 2:
        data = data.removesuffix(_DOS_END)
    try:
        return Decoded(data.decode(encoding or "utf-8"), None, [])
    except UnicodeDecodeError as fault:
        if encoding:
            line = data[: fault.start].decode(encoding, "replace").count("\n") + 1
            message = translate(
                "The file starts as {encoding} text but is damaged here. Save it again as UTF-8.",
                encoding=encoding.upper(),
            )
            raise InputError(message, line) from None
    return _as_guessed(data)


def _as_guessed(data: bytes) -> Decoded:
    """Return the text of a file that is not Unicode throughout."""
    text = data.decode("utf-8", "surrogateescape")
    strays = len(text) - len(text.encode("utf-8", "ignore").decode())
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    # A file pieced together from two sources keeps the part that is good UTF-8.
    mostly_utf8 = beyond_ascii >= 2 * strays
    if mostly_utf8 or _BINARY.search(data):
        return Decoded(text.translate(_WINDOWS_1252), None, [_guess_note(WESTERN)])
    codec = guess_encoding(data)
    if can_decode(data, codec):
        return Decoded(data.decode(codec), codec, [_guess_note(codec)])
    text = data.decode("ascii", "surrogateescape").translate(_WINDOWS_1252)
    return Decoded(text, None, [_guess_note(WESTERN)])


def _guess_note(codec: str) -> str:
    return translate(
        "The file is not UTF-8, so it was read as {encoding}. "
        "If names look wrong, choose another encoding or save it again as UTF-8.",
        encoding=encoding_name(codec),
    )


def line_at(text: str, position: int) -> int:
    """Return the number, from 1, of the line that holds `position`."""
    return text.count("\n", 0, position) + 1


def stretches(text: str, size: int, first: int = 1) -> Iterator[tuple[str, int]]:
    """Yield runs of whole lines of about `size` characters, each with its first line's number."""
    start = 0
    while start <= len(text):
        stop = text.find("\n", start + size) + 1 or len(text) + 1
        yield text[start : stop - 1], first
        first += text.count("\n", start, stop)
        start = stop


def distinct_lines(text: str, first: int = 1) -> Iterator[tuple[str, int, int]]:
    """Yield each line that is not blank: its stripped text, its number, and how often it stands.

    Repeats are gathered within stretches of the text, which bounds the memory. So a line may
    come more than once, and its counts add up.
    """
    for stretch, top in stretches(text, _STRETCH, first):
        lines = stretch.split("\n")
        counts = Counter(lines)
        numbers: Iterable[int] = range(top, top + len(lines))
        if len(counts) < len(lines):
            # Filled from the end, so that each line keeps the number at which it first stands.
            firsts = dict(zip(reversed(lines), range(top + len(lines) - 1, 0, -1), strict=False))
            numbers = map(firsts.__getitem__, counts)
        rows = zip(map(str.strip, counts), numbers, counts.values(), strict=True)
        yield from filter(itemgetter(0), rows)


def lines_starting(text: str, start: str) -> Iterator[tuple[str, int]]:
    """Yield each distinct line that begins with the pattern `start`, stripped, and its number."""
    text = "\n" + text
    line = 0
    position = 0
    seen = set()
    for found in re.finditer(rf"\n[^\S\n]*+({start}.*)", text):
        line_start = found.start() + 1
        line += text.count("\n", position, line_start)
        position = line_start
        row = found[1].strip()
        if row not in seen:
            seen.add(row)
            yield row, line
