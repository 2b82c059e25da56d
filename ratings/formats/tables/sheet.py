"""A table of text, held as an array of numbers that stand for its distinct cells."""

import csv
import io
import re
from array import array
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import accumulate, chain, compress, count, islice, repeat

import numpy as np

from ratings.engine.exact import Array
from ratings.errors import InputError, LimitError
from ratings.formats.decoding import line_at
from ratings.formats.names import clean
from ratings.formats.tables import vocabulary as words
from ratings.limits import Limits
from ratings.wording import _

EMPTY, ABSENT, NUMBER, TEXT = range(4)
_UNTIDY = re.compile("[^ -~]|^ | $|  ")
_NOT_TEXT = re.compile(f"{words.ABSENT_CELL.pattern}|{words.RANK_CELL.pattern}", re.I | re.X)
MOST_COLUMNS = 16_384  # as in spreadsheets


@dataclass(frozen=True, eq=False)
class Sheet:
    """`cells[r, c]` indexes `texts`, `kinds` and `numbers`. Row r starts on `lines[r]`.

    `numbers` are floats, for guessing the layout only: ballots are read exactly from `texts`.
    """

    texts: list[str]
    kinds: Array
    numbers: Array
    cells: Array
    lines: Array

    def __len__(self) -> int:
        return len(self.cells)

    def row(self, row: int) -> list[str]:
        return [self.texts[cell] for cell in self.cells[row].tolist()]

    def column(self, column: int) -> list[str]:
        return [self.texts[cell] for cell in self.cells[:, column].tolist()]

    def rows(self, which: slice | Array) -> "Sheet":
        return replace(self, cells=self.cells[which], lines=self.lines[which])

    def distinct(self, cells: Array, limits: Limits | None = None) -> list[tuple[int, int]]:
        """The distinct ones among some columns' `cells`, in reading order, each with its line."""
        first = np.full(len(self.texts), -1)
        first[cells.ravel()[::-1]] = np.arange(cells.size, dtype=np.int32)[::-1]
        found = np.flatnonzero(first >= 0)
        if limits:
            limits.check_values(len(found))
        found = found[np.argsort(first[found])]
        lines = self.lines[first[found] // max(cells.size // max(len(cells), 1), 1)]
        return list(zip(found.tolist(), lines.tolist(), strict=True))


def number_in(cell: str) -> str | None:
    """The digits of a cell such as `2`, `2nd choice` or `Second`."""
    if cell.isdecimal():
        return cell
    found = words.RANK_CELL.fullmatch(cell)
    if found and found["word"]:
        return str(words.ordinal(found["word"]))
    return found["number"] if found else None


def parse(text: str, delimiter: str, limits: Limits) -> Sheet:
    """Split delimited text. Empty rows and columns and comment lines are dropped."""
    numbering: defaultdict[str, int] = defaultdict(count().__next__)
    numbering[""]
    flat, lengths, lines = array("i"), array("i"), array("i")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line, last = 1, list[str]()
    try:
        while rows := list(islice(reader, 500)):
            flat.fromlist([*map(numbering.__getitem__, chain.from_iterable(rows))])
            lengths.fromlist([*map(len, rows)])
            if reader.line_num - line + 1 == len(rows):
                lines.fromlist([*range(line, line + len(rows))])
            else:  # some cells span lines
                spans = (1 + "".join(row).count("\n") for row in rows[:-1])
                lines.extend(accumulate(spans, initial=line))
            line, last = reader.line_num + 1, rows[-1]
    except csv.Error:
        raise _open_quote(
            line_at(text, max(text.rfind('"', 0, _offset(text, reader.line_num)), 0))
        ) from None
    if last and "\n" in last[-1] and text.count('"') % 2:
        raise _open_quote(lines[-1])
    counts = np.array(lengths)
    width = int(counts.max(initial=0))
    if width > MOST_COLUMNS:
        raise LimitError(_("The table has more than {limit:,} columns.", limit=MOST_COLUMNS))
    numbers_of_lines, counts = np.array(lines)[counts > 0], counts[counts > 0]
    limits.check_size(width * len(counts))

    texts = list(numbering)
    same = np.arange(len(texts), dtype=np.int32)
    for cell in compress(count(), map(_UNTIDY.search, texts)):
        texts[cell] = clean(texts[cell])
        same[cell] = numbering.setdefault(texts[cell], cell)  # one with any that read the same
    del numbering
    cells = np.zeros((len(counts), max(width, 1)), dtype=np.int32)
    cells[np.arange(cells.shape[1]) < counts[:, None]] = same[np.array(flat, dtype=np.int32)]
    comments = np.fromiter(map(str.startswith, texts, repeat(("# ", "```"))), bool, len(texts))
    filled = cells.any(axis=1) & ~comments[cells[:, 0]]
    cells = cells[filled]
    return Sheet(texts, *_classify(texts), cells[:, cells.any(axis=0)], numbers_of_lines[filled])


def _offset(text: str, line: int) -> int:
    return len(text) - len(text.split("\n", line)[-1])


def _open_quote(line: int) -> InputError:
    return InputError(_("A quote opens on this line and is never closed."), line)


def _classify(texts: list[str]) -> tuple[Array, Array]:
    """The kind of each text, and its number. The first is the empty one."""
    kinds, numbers = np.full(len(texts), TEXT, np.int8), np.full(len(texts), np.nan, np.float32)
    kinds[0] = EMPTY
    plain = np.fromiter(map(str.isdecimal, texts), bool, len(texts))
    kinds[plain] = NUMBER
    numbers[plain] = np.minimum(np.fromiter(map(float, compress(texts, plain)), float), 1e30)
    others = np.flatnonzero(~plain).tolist()
    for cell in compress(others, map(_NOT_TEXT.fullmatch, compress(texts, ~plain))):
        if words.ABSENT_CELL.fullmatch(texts[cell]):
            kinds[cell] = ABSENT
        else:
            digits = (number_in(texts[cell]) or "").replace(",", ".").replace("−", "-")
            above, _slash, below = digits.partition("/")
            kinds[cell] = NUMBER
            numbers[cell] = max(min(float(above) / (float(below or 1) or 1), 1e30), -1e30)
    return kinds, numbers
