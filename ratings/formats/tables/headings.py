"""A sheet seen as headings above a body."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ratings.engine.ballots import Weights, whole_weights
from ratings.engine.exact import Array, Number
from ratings.errors import InputError
from ratings.formats.numbers import amount
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.rows import ballot_rows
from ratings.formats.tables.shapes import rises, strictness
from ratings.formats.tables.sheet import NUMBER, TEXT, Sheet
from ratings.limits import Limits
from ratings.wording import _, listing, quoted

_MOST_TITLE_ROWS = 25


@dataclass(frozen=True, eq=False)
class Headed:
    """`above` is the row over the headings, where survey tools put question codes or texts."""

    headings: list[str]
    above: list[str]
    line: int | None
    body: Sheet
    limits: Limits
    notes: list[str] = field(default_factory=list)

    @cached_property
    def kinds(self) -> Array:
        return np.take(self.body.kinds, self.body.cells)

    @cached_property
    def number_counts(self) -> list[int]:
        return list((self.kinds == NUMBER).sum(axis=0).tolist())

    @cached_property
    def text_counts(self) -> list[int]:
        return list((self.kinds == TEXT).sum(axis=0).tolist())

    @cached_property
    def words(self) -> list[str]:
        """The headings, with the one above standing in for a missing one."""
        pairs = zip(self.headings, self.above, strict=True)
        return [words.plain_words(heading or upper) for heading, upper in pairs]

    def called(self, pattern: re.Pattern[str]) -> list[int]:
        return [column for column, heading in enumerate(self.words) if pattern.fullmatch(heading)]

    def numeric(self, column: int) -> bool:
        """Half is enough, so that a slip in a column of ranks is reported and not passed over."""
        return self.number_counts[column] >= max(self.text_counts[column], 1)

    @cached_property
    def weight_columns(self) -> list[int]:
        # “Voters” could head a column of names, but “Count” could not.
        named = [c for c in self.called(words.WEIGHT) if c not in self._options_after_all]
        return [c for c in named if self.numeric(c) or self.words[c] in ("count", "weight")]

    @cached_property
    def open_columns(self) -> list[int]:
        """Those that could belong to a ranking."""
        closed = {*self.called(words.NOT_A_RANKING), *self.weight_columns} - self._options_after_all
        return [
            column
            for column, heading in enumerate(self.headings)
            if heading and column not in closed and not self.above[column].endswith("_TEXT")
        ]

    @cached_property
    def _options_after_all(self) -> set[int]:
        """Columns such as “No” or “Keep the name”, whose headings would close them wrongly."""
        closed, weights = self.called(words.NOT_A_RANKING), self.called(words.WEIGHT)
        found = {c for c in closed if words.PART_OF_A_QUESTION.fullmatch(self.headings[c])}
        doubted = [c for c in closed + weights if self.numeric(c) and c not in found]
        if not doubted or len(doubted) > 20:
            return found
        stems = [heading.rpartition(" - ")[0] for heading in self.headings]
        found |= {c for c in doubted if stems[c] and stems.count(stems[c]) > 1}
        others = {*doubted, *self.called(words.SELDOM_AN_OPTION)} - found
        ranks = [
            c for c, h in enumerate(self.headings) if h and self.numeric(c) and c not in others
        ]
        likely = [
            c for c in doubted if c not in found and self._could_rank(c, len(ranks + doubted))
        ]
        without = strictness(self.sample(ranks))
        # Ranks that always come last fill no gap, and neither would a count.
        for added in (likely, *([column] for column in likely)):
            fit = strictness(self.sample(ranks + added)) if ranks and added else 0
            if fit > 0.7 and (fit > without or (fit == without and not {*added} & {*weights})):
                return found.union(added)
        inside = range(min(ranks, default=0), max(ranks, default=0))
        return found | {c for c in likely if c in inside and c not in weights}

    def _could_rank(self, column: int, size: int) -> bool:
        """Whether its numbers could be ranks among `size` options, and do not number the rows."""
        own = self.sample([column])[:, 0]
        numbering = column == 0 and rises(own)
        return not numbering and bool(np.fmax.reduce(own, initial=0) <= size)

    def sample(self, columns: list[int]) -> Array:
        """Numbers from the first rows, with NaN for all else."""
        return np.take(self.body.numbers, self.body.cells[:2100, columns])

    def weights(self) -> Weights:
        if len(self.weight_columns) > 1:
            names = listing([quoted(self.headings[column]) for column in self.weight_columns])
            raise InputError(
                _("{names} could each give the weights. Keep one.", names=names), self.line
            )
        if not self.weight_columns:
            return np.ones(len(self.body), dtype=np.int64), 1
        cells = self.body.cells[:, self.weight_columns[0]]
        values: list[Number] = []
        which = np.zeros(len(self.body.texts), dtype=np.int32)
        for cell, line in self.body.distinct(cells, self.limits):
            if not cell:
                raise InputError(_("This row has no count. Fill it in."), line)
            which[cell] = len(values)
            values.append(amount(self.body.texts[cell], self.limits, line))
        return whole_weights(values, self.limits, which[cells])


def candidates(sheet: Sheet) -> Iterator[int]:
    """The rows that could be headings: near the top, and over most of the data below them."""
    top = range(min(len(sheet) - 1, _MOST_TITLE_ROWS))
    if marked := [row for row in top if _is_import_ids(sheet, row + 1)]:
        yield marked[0]
        return
    filled = sheet.cells[: _MOST_TITLE_ROWS + 200] != 0
    for row in top:
        covered = filled[max(row - 1, 0) : row + 1].any(axis=0)
        beneath = filled[row + 1 :].any(axis=0)
        if (covered & beneath).sum() * 2 >= beneath.sum() and not _is_caption(sheet, row):
            yield row


def _is_caption(sheet: Sheet, row: int) -> bool:
    """A row such as “Date:”, “1 May”."""
    cells = [cell for cell in sheet.row(row) if cell]
    return len(cells) == 2 and cells[0].endswith(":") and not cells[1].endswith(":")


def headed(sheet: Sheet, row: int, limits: Limits) -> Headed:
    above = sheet.row(row - 1) if row else [""] * sheet.cells.shape[1]
    body = sheet.rows(slice(row + 1 + _is_import_ids(sheet, row + 1), None))
    repeated = (body.cells == sheet.cells[row]).all(axis=1)  # as in files joined end to end
    if repeated.any() and (sheet.kinds[sheet.cells[row]] == TEXT).any():
        body = body.rows(~repeated)
    body, notes = ballot_rows(body)
    return Headed(sheet.row(row), above, int(sheet.lines[row]), body, limits, notes)


def unheaded(sheet: Sheet, limits: Limits) -> Headed:
    """Number the columns of a sheet that has no headings, below any title."""
    counts = (sheet.cells[:_MOST_TITLE_ROWS] != 0).sum(axis=1)
    start = 0
    while (counts[start + 1 :] > 1).any() and (
        _is_caption(sheet, start) or (counts[start] == 1 and not _recurs(sheet, start))
    ):
        start += 1
    body, notes = ballot_rows(sheet.rows(slice(start, None)))
    if start:
        notes.append(_("{text} was taken for a title.", text=quoted("".join(sheet.row(0)))))
    width = sheet.cells.shape[1]
    return Headed([str(n + 1) for n in range(width)], [""] * width, None, body, limits, notes)


def _recurs(sheet: Sheet, row: int) -> bool:
    cell = sheet.cells[row].max()
    return bool(sheet.kinds[cell] == NUMBER or (sheet.cells[row + 1 :] == cell).any())


def _is_import_ids(sheet: Sheet, row: int) -> bool:
    """The third header record of a Qualtrics export."""
    return row < len(sheet) and any("ImportId" in cell for cell in sheet.row(row)[:3])
