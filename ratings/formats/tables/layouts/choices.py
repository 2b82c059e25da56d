"""The `choices` layout: a row for each voter and a column for each place, with names in them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile

import numpy as np

from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.plans.measure import Fit
from ratings.formats.plans.plan import Column, Plan
from ratings.formats.plans.questions import AmbiguousError, Answer
from ratings.formats.tables import rankings, vocabulary
from ratings.formats.tables.cells.ballot_ends import check_ends
from ratings.formats.tables.cells.names import (
    check_late_names,
    fit_of_names,
    names_only,
    profile_from_grid,
    read_names,
    settle_blanks,
    sharing_names,
    with_unanimous_neighbours,
)
from ratings.formats.tables.cells.rank_words import PLACE_WORD, folded, place_in_heading
from ratings.formats.tables.cells.weights import row_weights
from ratings.formats.tables.columns import ColumnKinds
from ratings.formats.tables.layout import Layout, Proposal, propose, with_role
from ratings.formats.tables.sheet import NUMBER, Sheet
from ratings.formats.tables.table import Table
from ratings.wording import translate

_FINAL_NUMBER = re.compile(r"(?<!\d)(\d{1,4})[\])]?$")
_COLUMN_CODE = re.compile(r"\s*\(\d+\)$")  # as in “For Mayor Choice 1 (45)”
_OPENS_A_LIST = re.compile(r"^[\W_]|[(\[{<]")  # which “Judge A” does not
_FEW_ROWS = 10
_SPEAKS_OF_PLACES = re.compile(rf"{PLACE_WORD} | opcio | ^\W*$ | \[\]$", re.X)


def _find(table: Table, kinds: ColumnKinds) -> Iterator[Proposal]:
    """Propose each run of numbered columns that hold names, or else columns that share names."""
    found = False
    for stem, is_worded, columns in _numbered_columns(table, kinds.open):
        if _hold_names(table, columns, stem, is_worded):
            is_worded = is_worded or bool(vocabulary.ASKS_FOR_A_RANKING.search(stem))
            found = True
            speaks_of_places = is_worded and bool(_SPEAKS_OF_PLACES.search(folded(stem)))
            fit = fit_of_names(table.sheet, table.sample.cells[:, columns], is_worded)
            if speaks_of_places:  # then even two ballots that share no name are ballots
                fit = Fit(max(fit.agreement, 0.5), max(fit.order, 0.5), announced=True)
            elif not sharing_names(table, columns):
                continue
            # “Team 1” and “Team 2” are numbered too, but rank nothing.
            is_clear = is_worded or len(columns) > 2
            yield _proposal(table, columns, kinds.weights, fit, is_clear)
    if not found:
        yield from _left_to_right(table, kinds)


def _proposal(
    table: Table, columns: list[int], weights: list[int], fit: Fit, is_clear: bool
) -> Proposal:
    description = translate(
        "Each row is a ballot that lists the options from the best, left to right."
    )
    doubt = AmbiguousError(
        translate("The headings do not say that these columns are places. Is this a ranking?"),
        (Answer(description, Plan(layout="choices")),),
        table.line,
    )
    return propose(
        table,
        "choices",
        with_role(columns, "choice") | with_role(weights, "weight"),
        fit,
        description,
        title=table.headings[columns[0]],
        doubt=None if is_clear else doubt,
    )


def _place(heading: str) -> tuple[int, str, bool] | None:
    """Return a heading's place, the rest of it, and whether a word says that it is a place."""
    if worded := place_in_heading(_COLUMN_CODE.sub("", heading)):
        return *worded, True
    if final := _FINAL_NUMBER.search(heading):
        return int(final[1]), heading[: final.start()], False
    return None


def _numbered_columns(table: Table, columns: list[int]) -> Iterator[tuple[str, bool, list[int]]]:
    """Yield the shared text of headings that count from 1, if they are worded, and the columns."""
    groups: defaultdict[tuple[str, bool], list[tuple[int, int]]] = defaultdict(list)
    for column in columns:
        if found := _place(table.headings[column]):
            place, rest, is_worded = found
            stem = " ".join(rest.split()).strip(" -_:#").casefold()
            groups[stem, is_worded].append((place, column))

    # “Your first choice” and “Second choice (optional)” are one question despite their wording.
    for key in [key for key, group in groups.items() if key[1] and min(group)[0] > 1]:
        place, column = min(groups[key])
        before = [other for other in groups if other[1] and max(groups[other])[0] == place - 1]
        if before:
            nearest = min(before, key=lambda other: abs(max(groups[other])[1] + 0.5 - column))
            groups[nearest] += groups.pop(key)
    for (stem, is_worded), group in groups.items():
        places = {place for place, _column in group}
        if min(places) == 1 and len(places) > 1:
            yield stem, is_worded, [column for _place, column in sorted(group)]


def _hold_names(table: Table, columns: list[int], stem: str, is_worded: bool) -> bool:
    texts = sum(table.text_counts[column] for column in columns)
    if texts > sum(table.number_counts[column] for column in columns):
        return True
    # Numbers under “First” and “Second” are competitors' numbers, but “2nd choice” is a rank,
    # and so is a number under “First Street”.
    cells = np.unique(table.sample.cells[:, columns])
    numbers = [table.sheet.texts[cell] for cell in cells[table.sheet.kinds[cells] == NUMBER]]
    are_bare = bool(numbers) and all(map(str.isdecimal, numbers))
    return is_worded and are_bare and bool(_SPEAKS_OF_PLACES.search(folded(stem)))


def _left_to_right(table: Table, kinds: ColumnKinds) -> Iterator[Proposal]:
    """Propose the columns of names whose headings, if there are any, do not count places."""
    is_told = bool(table.stated.layout)
    filled = [column for column in kinds.open if table.sample.cells[:, column].any()]
    textual = [column for column in filled if not table.is_numeric(column)]
    candidates = textual if textual or not is_told else filled
    columns = sharing_names(table, candidates)
    if columns:  # a place that few reach may hold only names of its own
        columns = [column for column in candidates if columns[0] <= column <= columns[-1]]
        columns = with_unanimous_neighbours(table, columns, candidates)
        beyond = [c for c in candidates if c > columns[-1] and table.heading_row is None]
        if beyond and _has_headings_for_a_ballot(table):
            return  # and those columns hold something else, such as the score of a match
        columns += beyond
    elif is_told:
        columns = candidates
    if len(columns) < (1 if is_told else 2) or _has_a_ballot_for_headings(table, columns):
        return
    weights = kinds.weights
    if table.heading_row is None and columns[0] == 1 and table.is_numeric(0):
        counts = table.numbers([0])[:, 0]
        is_serial = len(counts) > 2 and counts[0] <= 1 and rankings.rises(counts)
        weights = [] if is_serial else [0]
    announced = columns[0] in table.called(vocabulary.BEST_PLACE)
    fit = fit_of_names(table.sheet, table.sample.cells[:, columns])
    fit = replace(fit, announced=announced and fit.order > 0.5)
    yield _proposal(table, columns, weights, fit, announced or table.heading_row is None)


def _has_headings_for_a_ballot(table: Table) -> bool:
    """Whether nothing in the supposed first ballot comes back in the many below it."""
    cells = table.sample.cells
    if table.stated.heading_rows is not None or len(cells) <= _FEW_ROWS:
        return False
    return not np.isin(cells[0][cells[0] != 0], cells[1:]).any()


def _has_a_ballot_for_headings(table: Table, columns: list[int]) -> bool:
    """Whether the supposed headings turn up in the rows below, or are too few to be headings."""
    if table.heading_row is None or table.stated.heading_rows:
        return False
    below = {table.sheet.texts[cell].casefold() for cell in np.unique(table.sample.cells).tolist()}
    headings = [heading.casefold() for heading in table.headings if heading]
    return len(headings) < table.sheet.width - 1 or not below.isdisjoint(headings)


def _settle(table: Table) -> Plan:
    """Return the plan with each column's place, and the words that name no option."""
    plan = table.plan
    columns = plan.columns_with("choice")
    if not columns:
        raise InputError(
            translate("No column holds a choice. Give at least one that role."), table.line
        )
    assert plan.columns
    if not all(plan.columns[column].place for column in columns):
        found = [_place(table.headings[column]) for column in columns]
        named = [place for place, _rest, _is_worded in filter(None, found)]
        is_usable = len(named) == len(columns) and min(named) > 0 and len(set(named)) > 1
        places = named if is_usable else range(1, len(columns) + 1)
        plan = plan.with_columns(
            {
                column: Column("choice", table.headings[column], place=place)
                for column, place in zip(columns, places, strict=True)
            }
        )
    return settle_blanks(table.following(plan), table.sample.cells[:, _in_order(plan)])


def _in_order(plan: Plan) -> list[int]:
    columns = plan.columns or ()
    return sorted(plan.columns_with("choice"), key=lambda column: columns[column].place)


def _read(table: Table) -> Profile:
    """Return the vote, with a ballot for each row."""
    assert table.plan.columns
    columns = _in_order(table.plan)
    cells = table.body.cells_in(columns)
    _check_for_names_without_heading(table, columns)
    check_ends(table, lambda rows: _with_openings(table, rows, columns))
    check_late_names(table, cells)
    named = read_names(table, table.body, cells)
    notes = []
    if not all(_place(table.headings[column]) for column in columns):
        notes.append(translate("Each row was read as one ballot, from the best, left to right."))
    elif all(map(str.isdecimal, named.roster.names)):
        notes.append(
            translate("The numbers in the cells were read as the options' names, not as ranks.")
        )
    if table.heading_row is None and table.plan.columns_with("weight"):
        notes.append(translate("The numbers in the first column were read as weights."))
    places = [table.plan.columns[column].place for column in columns]
    return profile_from_grid(named, cells, places, row_weights(table, table.body), notes)


def _with_openings(table: Table, rows: Sheet, columns: list[int]) -> list[list[str]]:
    """Return the names on each row, with any such as `{A` that were taken for labels."""
    texts = rows.texts
    named = names_only(rows, rows.cells[:, columns]).tolist()
    ballots = [[texts[cell] for cell in row if cell] for row in named]
    unheaded = [column for column in range(columns[0]) if not table.headings[column]]
    for names, cells in zip(ballots, rows.cells[:, unheaded].tolist(), strict=True):
        labels = [texts[cell] for cell in cells if cell]
        names[:0] = dropwhile(lambda label: not _OPENS_A_LIST.search(label), labels)
    return ballots


def _check_for_names_without_heading(table: Table, columns: list[int]) -> None:
    beyond = max(columns) + 1
    if beyond == table.sheet.width or table.headings[beyond] or table.stated.columns:
        return
    cells = table.body.cells
    is_name = np.isin(cells[:, beyond], table.sample.cells[:, columns]) & (cells[:, beyond] != 0)
    if is_name.any():
        message = translate(
            "An option stands beyond the last column of choices. Give it a heading."
        )
        raise InputError(message, int(table.body.lines[is_name.argmax()]))


LAYOUT = Layout(
    "choices",
    lambda: translate("choices: columns First, Second… that hold names"),
    ("choice", "weight", "part"),
    _find,
    _settle,
    _read,
)
