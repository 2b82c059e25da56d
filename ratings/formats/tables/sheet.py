"""A table of text, held as an array of numbers that stand for its distinct cells."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import compress, count
from operator import getitem
from string import ascii_uppercase

import numpy as np

from ratings.engine.exact import Array
from ratings.formats.tables import vocabulary
from ratings.formats.tables.cells.rank_words import (
    NUMBER_BEFORE_GLOSS,
    folded,
    number_in,
    opening_of_a_number,
)
from ratings.limits import Limits

# The kinds of cell. UNRANKED is a word for “no rank”, such as n/a.
EMPTY, UNRANKED, NUMBER, TEXT = range(4)
_ID = re.compile(r"(?![Tt]\d)[A-Za-z]{1,3}[_-]?\d{3}|\d+[-_/.]\d+[-_/.]\d|[^\s@]+@\w")
_UNRANKED_CELL = re.compile(rf"\0 (?: {vocabulary.UNRANKED.pattern} ) (?=\0)", re.X)
_NUMBER_CELL = re.compile(
    rf"""
    \0 (?= {opening_of_a_number()} )  # only for speed on names
    (?! \d++ (?: : | [-/.]\d++[-/.]\d ) )  # and on times and dates
    (?! [a-z]*+ \d++ [a-z]++ \d )  # and on ids
    {NUMBER_BEFORE_GLOSS} (?= \0 | \ ?[(=] | \ [-–]\  )
    """,
    re.X,
)
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_BLOCK = 2**14  # cells
_LARGEST = 1e30  # within a 32-bit float


@dataclass(frozen=True, eq=False)
class Sheet:
    """`cells[r, c]` indexes `texts`, `kinds`, `numbers` and `initials`; 0 is the empty cell.

    Row r starts on `lines[r]` and was written with `lengths[r]` cells. `numbers` are floats, for
    guessing only: ballots are read exactly from `texts`.
    """

    texts: list[str]
    kinds: Array
    numbers: Array
    initials: Array
    cells: Array
    lines: Array
    lengths: Array

    def __len__(self) -> int:
        return len(self.cells)

    @property
    def width(self) -> int:
        return int(self.cells.shape[1])

    def row(self, row: int) -> list[str]:
        return [self.texts[cell] for cell in self.cells[row].tolist()]

    def column(self, column: int) -> list[str]:
        return [self.texts[cell] for cell in self.cells[:, column].tolist()]

    def cells_in(self, columns: list[int]) -> Array:
        """Return the cells of these columns, row by row, without a copy if they are all."""
        is_all = columns == list(range(self.width))
        return self.cells if is_all else self.cells.take(columns, axis=1)

    def rows(self, which: slice | Array) -> "Sheet":
        return replace(
            self, cells=self.cells[which], lines=self.lines[which], lengths=self.lengths[which]
        )

    def cells_reading(self, texts: tuple[str, ...] | None) -> list[int]:
        """Return the cells that have one of these texts."""
        wanted = set(texts or ())
        if not wanted:
            return []
        return [cell for cell, text in enumerate(self.texts) if text in wanted]

    def distinct(self, cells: Array, limits: Limits | None = None) -> list[tuple[int, int]]:
        """Return each distinct one of some columns' `cells` and its line, in reading order."""
        found, lines = self.first_uses(cells, limits)
        return list(zip(found.tolist(), lines.tolist(), strict=True))

    def first_uses(self, cells: Array, limits: Limits | None = None) -> tuple[Array, Array]:
        """Return what `distinct` does as two arrays, for when there may be millions."""
        flat = cells.reshape(-1)
        first = np.full(len(self.texts), -1, dtype=np.int32)
        for start in range(0, len(flat), _BLOCK):
            block = flat[start : start + _BLOCK].astype(np.intp)
            unseen = np.flatnonzero(first.take(block) < 0)[::-1]
            first[block[unseen]] = start + unseen  # the last write stays, so the first cell does
        found = np.flatnonzero(first >= 0)
        if limits:
            limits.check_values(len(found))
        found = found[np.argsort(first[found])]
        width = cells.shape[1] if cells.ndim > 1 else 1
        return found, self.lines[first[found] // max(width, 1)]


def column_letter(position: int) -> str:
    """Return a spreadsheet's name for the column at this position, counted from 0.

    >>> [column_letter(position) for position in (0, 25, 26, 702)]
    ['A', 'Z', 'AA', 'AAA']
    """
    rounds, letter = divmod(position, 26)
    return (column_letter(rounds - 1) if rounds else "") + ascii_uppercase[letter]


def classify(texts: list[str]) -> tuple[Array, Array, Array]:
    """Return each text's kind, its number or NaN, and its first code point. The first is empty.

    Names, ids and dates can run to millions, so many are searched at once, with NULs between.
    """
    kinds = np.full(len(texts), TEXT, np.int8)
    numbers = np.full(len(texts), np.nan, np.float32)
    for start in range(0, len(texts), _BLOCK):
        block = slice(start, start + _BLOCK)
        numbers[block] = _numbers(texts[block]).clip(-_LARGEST, _LARGEST)
        unranked = [start + at for at in _unranked(texts[block])]
        numbers[unranked] = np.nan  # -99 is no rank
        kinds[unranked] = UNRANKED
    kinds[~np.isnan(numbers)] = NUMBER
    kinds[0] = EMPTY
    return kinds, numbers, np.array(texts, dtype="U1").view(np.uint32)


def _numbers(texts: list[str]) -> Array:
    """Return the number that each text holds, or NaN."""
    outlines = _outlines(texts)
    distinct = list(set(outlines))
    spans, in_words = _numerals(distinct)
    if not spans:
        return np.full(len(texts), np.nan)
    if in_words:
        texts = [in_words.get(text, text) for text in texts]
    if len(spans) == len(distinct):
        return _values(map(getitem, texts, map(spans.__getitem__, outlines)))
    numbers = np.full(len(texts), np.nan)
    cells = list(compress(count(), map(spans.__contains__, outlines)))
    numbers[cells] = _values(texts[cell][spans[outlines[cell]]] for cell in cells)
    return numbers


def _outlines(texts: list[str]) -> list[str]:
    """Return the texts with zeros for their digits, so that a million of them are only a few."""
    together = "\0".join(texts).encode(errors="surrogatepass")
    return together.translate(_AS_ZEROS).decode(errors="surrogatepass").split("\0")


def _numerals(outlines: list[str]) -> tuple[dict[str, slice], dict[str, str]]:
    """Return where each outline's number stands, and the digits to put for those in words."""
    spans = {}
    in_words = {}
    for at in _found_in(outlines, _NUMBER_CELL, folded):
        outline = outlines[at]
        if _ID.match(outline) or (digits := number_in(outline)) is None:
            continue
        start = folded(outline).find(digits)
        if start < 0:
            in_words[outline] = digits
            start = 0
        spans[outline] = slice(start, start + len(digits))
    return spans, in_words


def _values(numerals: Iterable[str]) -> Array:
    together = folded("\0".join(numerals)).replace(",", ".").replace("−", "-")
    return np.fromiter(map(_quotient if "/" in together else float, together.split("\0")), float)


def _unranked(texts: list[str]) -> list[int]:
    """Return the positions of the texts that are a word for “no rank”."""
    found = _found_in(texts, _UNRANKED_CELL, _lower_case)
    return [at for at in found if vocabulary.UNRANKED.fullmatch(texts[at])]


def _found_in(texts: list[str], pattern: re.Pattern[str], fold: Callable[[str], str]) -> list[int]:
    """Return the positions of the texts that a pattern finds, each after its NUL, once folded."""
    together = fold("\0".join(["", *texts, ""]))
    starts = [match.start() for match in pattern.finditer(together)]
    if not starts:
        return []
    ends = np.cumsum(np.fromiter(map(len, texts), np.intp, len(texts)) + 1)
    return list(np.searchsorted(ends, starts, side="right").tolist())


def _lower_case(text: str) -> str:
    """Return the text as re.IGNORECASE takes it, letter for letter. That flag slows a search."""
    return text.replace("İ", "i").lower().replace("ı", "i").replace("ſ", "s")


def _quotient(numeral: str) -> float:
    above, _slash, below = numeral.partition("/")
    return float(above) / (float(below or 1) or 1)
