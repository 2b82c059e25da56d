"""A table of text, held as an array of numbers that stand for its distinct cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, compress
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
_PLAIN_NUMBER = r"\d++|(?!-99)-?\d{1,30}+(?:[.,]\d{1,30}+)?"  # -99 is no rank
_NO_PLAIN_NUMBER = re.compile(rf"\0(?!(?:{_PLAIN_NUMBER})\0)[^\0]+")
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
        lines = self.lines[first[found] // max(width, 1)]
        return list(zip(found.tolist(), lines.tolist(), strict=True))


def column_letter(position: int) -> str:
    """Return a spreadsheet's name for the column at this position, counted from 0.

    >>> [column_letter(position) for position in (0, 25, 26, 702)]
    ['A', 'Z', 'AA', 'AAA']
    """
    rounds, letter = divmod(position, 26)
    return (column_letter(rounds - 1) if rounds else "") + ascii_uppercase[letter]


def classify(texts: list[str]) -> tuple[Array, Array, Array]:
    """Return each text's kind, its number or NaN, and its first code point. The first is empty."""
    kinds = np.full(len(texts), TEXT, np.int8)
    numbers = np.full(len(texts), np.nan, np.float32)
    initials = np.array(texts, dtype="U1")
    for cells, some in _blocks(texts, np.strings.isdecimal(initials) | (initials == "-")):
        numbers[cells] = _plain_numbers(some).clip(-_LARGEST, _LARGEST)
    is_other = np.isnan(numbers)
    kinds[~is_other] = NUMBER
    for cell in _may_be_ranks(texts, is_other):
        if _ID.match(texts[cell]):
            continue
        if vocabulary.UNRANKED.fullmatch(texts[cell]):
            kinds[cell] = UNRANKED
        elif (digits := number_in(texts[cell])) is not None:
            kinds[cell] = NUMBER
            numbers[cell] = _roughly(digits)
    kinds[0] = EMPTY
    return kinds, numbers, initials.view(np.uint32)


def _blocks(texts: list[str], is_wanted: Array) -> Iterator[tuple[Array, list[str]]]:
    """Yield the wanted cells and their texts, in blocks.

    Names, ids and dates can run to millions, so many are searched at once, with NULs between.
    """
    for start in range(0, len(texts), _BLOCK):
        block = slice(start, start + _BLOCK)
        some = list(compress(texts[block], is_wanted[block].tolist()))
        if some:
            yield start + np.flatnonzero(is_wanted[block]), some


def _plain_numbers(texts: list[str]) -> Array:
    """Return the value of each text that is only digits or a decimal, and NaN for the others."""
    together = _NO_PLAIN_NUMBER.sub("\0nan", "\0".join(["", *texts, ""]))
    return np.fromiter(map(float, together[1:-1].replace(",", ".").split("\0")), float)


def _may_be_ranks(texts: list[str], is_wanted: Array) -> Iterator[int]:
    """Yield those of some cells that may hold a number, or a word for “no rank”."""
    for cells, some in _blocks(texts, is_wanted):
        together = "\0".join(["", *some, ""])
        found = chain(
            _UNRANKED_CELL.finditer(_lower_case(together)), _NUMBER_CELL.finditer(folded(together))
        )
        if starts := [match.start() for match in found]:
            ends = np.cumsum(np.fromiter(map(len, some), np.intp, len(some)) + 1)
            yield from cells[np.searchsorted(ends, starts, side="right")].tolist()


def _lower_case(text: str) -> str:
    """Return the text as re.IGNORECASE takes it, letter for letter. That flag slows a search."""
    return text.replace("İ", "i").lower().replace("ı", "i").replace("ſ", "s")


def _roughly(digits: str) -> float:
    above, _slash, below = digits.replace(",", ".").replace("−", "-").partition("/")
    value = float(above) / (float(below or 1) or 1)
    return max(min(value, _LARGEST), -_LARGEST)
