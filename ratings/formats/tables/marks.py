"""The `marks` layout: a row for each mark, as in `ballot_id,rank,choice`."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ratings.engine.exact import Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.numbers import number
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.named import options_in, profile_from_marks
from ratings.formats.tables.question import Question
from ratings.formats.tables.sheet import number_in
from ratings.wording import _, quoted


def mark_questions(table: Headed, forced: bool) -> list[Question]:
    choices, contests = table.called(words.OPTION), table.called(words.CONTEST)
    choices.sort(key=table.numeric)  # a name before a candidate's number
    ranks = [column for column in table.called(words.RANK) if table.numeric(column)]
    voters = _ballot_columns(table, choices + contests) if ranks else []
    if voters and not choices and not _all_differ(table, voters[0]):
        texts = [
            c for c in table.open_columns if table.text_counts[c] and c not in contests + ranks
        ]
        choices = texts if len(texts) == 1 else []
    if voters and ranks and choices:
        columns = [voters[0], ranks[0], choices[0]]
        if (
            not forced
            and len(table.open_columns) > 4
            and table.line
            and _all_differ(table, voters[0])
        ):
            return []
    elif forced and len(table.headings) == 3:
        columns = [0, 1, 2] if table.numeric(1) else [0, 2, 1]
    else:
        return []
    if not contests:
        return [Question("marks", "", columns, partial(_read, table, *columns))]

    def read_contest(cell: int) -> Profile:
        body = table.body.rows(table.body.cells[:, contests[0]] == cell)
        return _read(replace(table, body=body), *columns)

    return [
        Question(
            "marks", table.body.texts[cell], [*columns, contests[0]], partial(read_contest, cell)
        )
        for cell, _line in table.body.distinct(table.body.cells[:, contests[0]])[:500]
    ]


def _ballot_columns(table: Headed, taken: list[int]) -> list[int]:
    """Those that could say which marks belong together, the likeliest first."""

    def free(pattern: re.Pattern[str]) -> list[int]:
        return [column for column in table.called(pattern) if column not in taken]

    columns = (table.called(words.VOTER) + free(words.ANY_ID) or free(words.NOT_A_RANKING))[:10]
    if len(columns) > 1:  # a row's own number or its time is a poor guide
        columns.sort(key=lambda c: (_all_differ(table, c), "time" in table.words[c]))
    return columns


def _all_differ(table: Headed, column: int) -> bool:
    return bool(np.bincount(table.body.cells[:, column]).max() == 1)


def _read(table: Headed, voter: int, rank: int, choice: int) -> Profile:
    body, roster = table.body, Roster(table.limits)
    if not body.cells[:, voter].all():
        line = int(body.lines[body.cells[:, voter].argmin()])
        raise InputError(_("This row does not say which ballot it belongs to."), line)
    options, notes = options_in(body, body.cells[:, choice], roster)
    marked = body.rows(options >= 0)
    values: dict[int, Number] = {}
    for cell, line in marked.distinct(marked.cells[:, rank], table.limits):
        values[cell] = number(number_in(body.texts[cell]) or "", table.limits, line) or 0
        if values[cell] <= 0:
            raise InputError(
                _("{cell} is not a rank from 1 up.", cell=quoted(body.texts[cell])), line
            )
    level = {value: i for i, value in enumerate(sorted(set(values.values())))}
    levels = np.zeros(len(body.texts), dtype=np.int32)
    levels[list(values)] = [level[value] for value in values.values()]

    _ids, firsts, ballots = np.unique(body.cells[:, voter], return_index=True, return_inverse=True)
    ranks = levels[body.cells[:, rank]]
    order = np.lexsort((ranks, ballots))
    each, unit = table.weights()
    if (differs := each != each[firsts][ballots]).any():
        raise InputError(
            _("This ballot has two different weights."), int(body.lines[differs.argmax()])
        )
    weights = each[firsts], unit
    return profile_from_marks(roster, ballots[order], ranks[order], options[order], weights, notes)
