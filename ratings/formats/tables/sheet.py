"""A table of text, held as an array of numbers that stand for its distinct cells."""

import csv
import io
from array import array
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ratings.engine.exact import Array
from ratings.errors import InputError, LimitError
from ratings.formats.names import clean
from ratings.formats.tables import vocabulary as words
from ratings.limits import Limits
from ratings.wording import _

EMPTY, ABSENT, NUMBER, TEXT = range(4)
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

    def distinct(self, cells: Array) -> list[tuple[int, int]]:
        """The distinct ones among some columns' `cells`, in reading order, each with its line."""
        first = np.full(len(self.texts), -1)
        first[cells.ravel()[::-1]] = np.arange(cells.size, dtype=np.int32)[::-1]
        found = np.flatnonzero(first >= 0)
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
    source = io.StringIO(text)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if any(row) and not row[0].startswith(("# ", "```")):
                flat.extend(map(numbering.__getitem__, row))
                lengths.append(len(row))
                lines.append(line)
            last, line = line, reader.line_num + 1
    except csv.Error:
        raise _open_quote(line) from None
    if lines and line - last > 1 and "\n" in row[-1] and text.count('"') % 2:
        raise _open_quote(last)
    width = max(lengths, default=0)
    if width > MOST_COLUMNS:
        raise LimitError(_("The table has more than {limit:,} columns.", limit=MOST_COLUMNS))
    limits.check_size(width * len(lengths))

    tidy: defaultdict[str, int] = defaultdict(count().__next__)
    renumbered = np.array([tidy[clean(cell)] for cell in numbering], dtype=np.int32)
    cells = np.zeros((len(lengths), width), dtype=np.int32)
    cells[np.arange(width) < np.array(lengths)[:, None]] = renumbered[
        np.array(flat, dtype=np.int32)
    ]
    texts = list(tidy)
    kinds, numbers = zip(*map(_classify, texts), strict=True)
    filled = cells.any(axis=1)
    cells = cells[filled][:, cells.any(axis=0)]
    return Sheet(
        texts,
        np.array(kinds, np.int8),
        np.array(numbers, np.float32),
        cells,
        np.array(lines)[filled],
    )


def _open_quote(line: int) -> InputError:
    return InputError(_("A quote opens on this line and is never closed."), line)


def _classify(cell: str) -> tuple[int, float]:
    if not cell:
        return EMPTY, np.nan
    if words.ABSENT_CELL.fullmatch(cell):
        return ABSENT, np.nan
    if (digits := number_in(cell)) is None:
        return TEXT, np.nan
    above, _slash, below = digits.replace(",", ".").replace("−", "-").partition("/")
    return NUMBER, max(min(float(above) / (float(below or 1) or 1), 1e30), -1e30)
