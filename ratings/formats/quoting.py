"""Double quotes and comments, as the plain notation and the CLC format share them."""

import re

from ratings.errors import InputError
from ratings.formats.decoding import stretches
from ratings.wording import translate

# Phones and word processors curl the quotes. Each branch starts with its own character, which
# lets the search skip ahead quickly.
_STARTS_NAME = r"(?<![^\s>=~≻:,×].)"
_IN_QUOTES = (
    rf'"{_STARTS_NAME}[^"\n]*+"(?!")'  # the next branch's common case, which is quicker alone
    rf'|"{_STARTS_NAME}(?>(?:[^"\n]++|"")*)"'  # straight quotes, doubled inside a name
    rf"|“{_STARTS_NAME}[^“”\n]*+”"  # curly quotes
)
_QUOTED = re.compile(rf"{_IN_QUOTES}|#(?<!\S#).*")
# For text in which “#1” is a number, and starts no comment.
QUOTED_WITH_HASH_NUMBERS = re.compile(rf"{_IN_QUOTES}|#(?<!\S#)(?!\d).*")
_PLACEHOLDER = re.compile("\x02(\\d+)\x03")
_STRETCH = 2**16  # characters that are split at once
_NEEDS_NO_QUOTES = re.compile(r"[^\W\d_][\w .'()-]*(?<![ -])")


class _Placeholders(dict[str, str]):
    """What stands for each quoted piece. Nothing stands for a comment."""

    def __init__(self) -> None:
        self.pieces: list[str] = []

    def __missing__(self, piece: str) -> str:
        if piece[0] == "#":
            return ""
        self[piece] = f"\x02{len(self.pieces)}\x03"
        self.pieces.append(piece)
        return self[piece]


class Quotes:
    """Hides quoted text behind placeholders, so that the rest can be split freely."""

    def __init__(self, pattern: re.Pattern[str] = _QUOTED, openers: str = '"“#') -> None:
        self._pattern = re.compile(f"({pattern.pattern})")
        self._openers = openers
        self._placeholders = _Placeholders()

    def hide(self, text: str) -> str:
        """Replace each quoted piece and drop each comment. Lines keep their numbers."""
        if not any(opener in text for opener in self._openers):
            return text
        hidden = []
        for stretch, _line in stretches(text, _STRETCH):
            parts = self._pattern.split(stretch)
            parts[1::2] = map(self._placeholders.__getitem__, parts[1::2])
            hidden.append("".join(parts))
        return "\n".join(hidden)

    def restore(self, text: str) -> str:
        """Return the text with its quoted pieces put back, quotes included."""
        if "\x02" not in text:
            return text
        return _PLACEHOLDER.sub(lambda found: self._placeholders.pieces[int(found[1])], text)

    def name(self, text: str, line: int | None = None) -> str:
        """Return the name that `text` stands for. Quotes round a part of it belong to the name."""
        text = text.strip()
        if text.startswith(('"', "“")):
            raise InputError(
                translate("A quote is opened and not closed. Add the closing quote."), line
            )
        if "\x02" not in text:
            return text
        if _PLACEHOLDER.fullmatch(text):
            piece = self.restore(text)
            return piece[1:-1].replace('""', '"') if piece[0] == '"' else piece[1:-1]
        return self.restore(text)


def is_hidden(text: str) -> bool:
    """Whether `text` is one piece that stood in quotes."""
    return bool(_PLACEHOLDER.fullmatch(text.strip()))


def quote(name: str, spaces: bool = True) -> str:
    """Write a name so that it reads back; `spaces` says whether bare spaces are safe."""
    if _NEEDS_NO_QUOTES.fullmatch(name) and (spaces or " " not in name):
        return name
    return '"' + name.replace('"', '""') + '"'
