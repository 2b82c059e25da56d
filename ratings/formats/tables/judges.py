"""The `judges` layout: a row for each option and a column of ranks for each judge."""

import re
from functools import partial

import numpy as np

from ratings.engine.profile import Profile
from ratings.formats.names import Roster
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.numbered import profile_from_numbers
from ratings.formats.tables.question import Question
from ratings.formats.tables.shapes import beyond_ranks, strictness
from ratings.formats.tables.sheet import TEXT
from ratings.wording import _, ngettext

_SECOND_MAJORITY = re.compile(r"1\.? ?[-–] ?2\.?")


def judges_question(table: Headed, forced: bool) -> list[Question]:
    """A row for each option and a column for each judge, if asked for or if it looks so."""
    named = table.called(words.OPTION)
    texts = [c for c in range(len(table.headings)) if not table.numeric(c) and table.text_counts[c]]
    label = next(iter([c for c in named if c in texts] or named or texts[:1] or [0]))
    columns = _judges_columns(table, {*named, label})
    bare = table.line is None and not texts
    if bare:
        columns = list(range(len(table.headings)))
    if not columns or (table.kinds[0, columns] == TEXT).mean() > 0.5:
        return []
    if not forced and not _looks_transposed(table, columns, label, bool(named)):
        return []
    names = [str(row + 1) for row in range(len(table.body))] if bare else table.body.column(label)
    used = (
        *([] if bare else [table.headings[label] or _("the first column")]),
        ngettext("{n} judge's column", "{n} judges' columns", len(columns)),
    )
    read = partial(_read, table, columns, names)
    return [Question("judges", "", [label, *columns, *table.called(words.JUDGE)], read, used)]


def _judges_columns(table: Headed, labels: set[int]) -> list[int]:
    """The columns of numbers, less those for results, totals and start numbers."""
    others = labels.union(table.called(words.SELDOM_AN_OPTION), table.called(words.SELDOM_A_JUDGE))
    for column, heading in enumerate(table.headings):
        if _SECOND_MAJORITY.fullmatch(heading):  # a skating sheet's majorities start at “1”
            others.update(range(column - 1, len(table.headings)))
            break
    judges = [c for c in table.called(words.JUDGE) if table.numeric(c) and c not in others]
    columns = [c for c in sorted({*table.open_columns, *judges} - others) if table.numeric(c)]
    if len(judges) > 1:
        return [column for column in columns if judges[0] <= column <= judges[-1]]
    numbers = table.sample(columns[:2000])
    high = {c for c, own in zip(columns, numbers.T, strict=False) if beyond_ranks(own, len(own))}
    return [c for c in columns if c not in high] if len(high) * 2 < len(columns) else columns


def _looks_transposed(table: Headed, columns: list[int], label: int, named: bool) -> bool:
    if len(columns) < 2 or len(table.body) < 2:
        return False
    if len(set(table.called(words.JUDGE)).intersection(columns)) * 2 > len(columns):
        return True
    labels = table.body.cells[:, label]
    if table.called(words.VOTER) or len(np.unique(labels)) < len(labels):
        return False
    if label in table.weight_columns or (table.words[label] == "id" and not named):
        return False
    # Numbers in the first column are either competitors' numbers or the first option's ranks.
    unclear = table.numeric(label) and not named and label in table.open_columns
    if unclear and np.fmin.reduce(table.sample([label]).ravel()) <= len(table.body):
        return False
    numbers = table.sample(columns)
    by_column, by_row = strictness(numbers.T), strictness(numbers)
    return by_column >= by_row if named else by_column > max(by_row, 0.5)


def _read(table: Headed, columns: list[int], names: list[str]) -> Profile:
    roster = Roster(table.limits)
    for name, line in zip(names, table.body.lines.tolist(), strict=True):
        roster.declare([name], line)
    notes = [_("Each column was read as one judge's ranking of the rows.")]
    return profile_from_numbers(table, roster, table.body.cells[:, columns], None, False, notes)
