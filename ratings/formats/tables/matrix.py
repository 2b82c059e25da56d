"""The `matrix` layout: a labelled square of pairwise scores."""

from dataclasses import replace
from functools import partial

import numpy as np

from ratings.engine.exact import Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import matrix_profile
from ratings.formats.names import Roster
from ratings.formats.numbers import amount
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.question import AmbiguousError, Question
from ratings.formats.tables.shapes import strictness
from ratings.formats.tables.sheet import NUMBER
from ratings.wording import _, quoted


def matrix_question(table: Headed, forced: bool) -> list[Question]:
    size, width = len(table.body), len(table.headings)
    if not 1 < size <= width:
        return []
    if forced and size == width:  # the rows have no labels
        columns = list(range(size))
        return [Question("matrix", "", columns, partial(_read, table, columns))]
    if not forced and sum(table.number_counts[1:]) * 2 < size * (size - 1):
        return []  # rankings of names can also start their rows with the first row's words
    position = {heading.casefold(): column for column, heading in enumerate(table.headings)}
    columns = [position.get(label.casefold(), 0) for label in table.body.column(0)]
    if len(set(columns) - {0}) < size:
        if (
            size == width - 1
            and len(set(columns) - {0}) * 2 > size
            and not (table.kinds.diagonal(1) == NUMBER).any()
        ):
            row = columns.index(0) if 0 in columns else size - 1
            message = _(
                "The row {name} matches no column of the matrix.",
                name=quoted(table.body.row(row)[0]),
            )
            raise AmbiguousError(message, int(table.body.lines[row]))
        return _by_position(table, forced)
    if not forced:
        numbers = table.sample(columns)
        if np.nan_to_num(numbers.diagonal()).any():
            return []  # options that rank themselves are voters
        turnouts = (numbers + numbers.T)[~np.eye(size, dtype=bool)]
        if size > 2 and strictness(numbers) == 1 and len(set(turnouts.tolist())) > 1:
            if table.called(words.VOTER):
                return []
            message = _(
                "This could be a matrix of scores, or people ranking one another. "
                "Choose the layout “matrix” or “ranks”."
            )
            raise AmbiguousError(message, table.line)
    return [Question("matrix", "", [0, *columns], partial(_read, table, columns))]


def _by_position(table: Headed, forced: bool) -> list[Question]:
    """A square whose columns are labelled otherwise than its rows, as with initials."""
    size, columns = len(table.body), list(range(1, len(table.body) + 1))
    if len(table.headings) != size + 1:
        return []
    numbers = table.sample(columns)
    others = numbers[~np.eye(size, dtype=bool)]
    scores = size > 2 and np.isfinite(others).all() and others.max() > size
    if not forced and (not scores or np.nan_to_num(numbers.diagonal()).any()):
        return []
    named = replace(table, headings=["", *table.body.column(0)])
    note = _("The columns were taken to be in the same order as the rows.")
    return [Question("matrix", "", [0, *columns], partial(_read, named, columns, note))]


def _read(table: Headed, columns: list[int], *notes: str) -> Profile:
    """Row r of the body is about the option of `columns[r]`."""
    across = sorted(columns)
    roster = Roster(table.limits).declare([table.headings[c] for c in across], table.line)
    scores: list[list[Number]] = []
    lines = []
    for row in np.argsort(columns).tolist():
        cells, line = table.body.row(row), int(table.body.lines[row])
        for column in across:
            if column != columns[row] and not cells[column]:
                message = _(
                    "The score against {name} is missing. Write 0 for none.",
                    name=quoted(table.headings[column]),
                )
                raise InputError(message, line)
        scores.append(
            [0 if c == columns[row] else amount(cells[c], table.limits, line) for c in across]
        )
        lines.append(line)
    note = _("Each cell was read as the votes for its row's option against its column's.")
    return replace(matrix_profile(roster, scores, lines), notes=(note, *notes))
