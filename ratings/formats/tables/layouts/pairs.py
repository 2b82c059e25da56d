"""The `pairs` layout: a row for each comparison of two options."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np

from ratings.engine.exact import Array, Number, integers
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.plans.corrections import with_note_on_meetings
from ratings.formats.plans.measure import Fit
from ratings.formats.plans.plan import Column, Plan, Role
from ratings.formats.plans.questions import AmbiguousError, Answer
from ratings.formats.profile_builder import matrix_profile
from ratings.formats.tables.cells.names import fit_of_names, sharing_names
from ratings.formats.tables.cells.rank_words import place_in_heading
from ratings.formats.tables.cells.results import NOT_PLAYED, WON, ResultCells
from ratings.formats.tables.cells.weights import row_weights
from ratings.formats.tables.columns import ColumnKinds
from ratings.formats.tables.layout import Layout, Proposal, propose, with_role
from ratings.formats.tables.sheet import Sheet, column_letter
from ratings.formats.tables.table import Table
from ratings.wording import listing, quoted, translate, translate_plural

_WINNER = re.compile(r"(?:winn(?:er|ing)|won|better|preferred|chosen|ganador)(?: name| team)?")
_LOSER = re.compile(r"(?:los(?:er|ing)|lost|worse|rejected|not chosen|perdedor)(?: name| team)?")
_POINTS = re.compile(r".*(?:score|goals|points|pts|runs).*|ft[ha]g")
_RESULT = re.compile(r".*\b(?:result|winner|won|outcome)\b.*|choice|vote|prefer\w*|ftr")
_DRAW = re.compile(r"(?:is )?(?:draw|drawn|tie|tied)")


def _find(table: Table, kinds: ColumnKinds) -> Iterator[Proposal]:
    """Propose a winner and a loser, or two columns of names with each result that fits them."""
    weights = with_role(kinds.weights, "weight")
    winners = table.called(_WINNER)
    losers = table.called(_LOSER)
    if winners and losers:
        fit = _fit_of_sides(table, [winners[0], losers[0]])
        roles = weights | with_role(winners[:1], "winner") | with_role(losers[:1], "loser")
        roles |= with_role(table.called(_DRAW)[:1], "result")
        description = translate("Each row is a comparison, with its winner and its loser.")
        yield propose(table, "pairs", roles, replace(fit, announced=fit.order > 0.5), description)
        return
    if table.heading_row is None and not table.stated.layout:
        return
    textual = [column for column in range(table.sheet.width) if table.is_textual(column)][:20]
    sharing = sharing_names(table, textual)[:6] or (textual[:2] if table.stated.layout else [])
    found = False
    for sides in map(list, combinations(sharing, 2)):
        fit = _fit_of_sides(table, sides)
        for results in _result_columns(table, sides) if fit.order > 0.9 else ():
            found = True
            roles = weights | with_role(sides, "side") | with_role(results, "result")
            yield _with_result(table, roles, results, fit)
    if table.stated.layout and not found and len(sharing) == 2:
        roles = weights | with_role(sharing[:1], "winner") | with_role(sharing[1:], "loser")
        yield propose(table, "pairs", roles, Fit(), "")


def _fit_of_sides(table: Table, sides: list[int]) -> Fit:
    fit = fit_of_names(table.sheet, table.sample.cells[:, sides])
    return replace(fit, agreement=max(fit.agreement, 0.3))  # a few games may share few names


def _with_result(
    table: Table, roles: dict[int, Role | Column], results: list[int], fit: Fit
) -> Proposal:
    # Points need two columns, or both sides' in one cell, as in 2-1.
    are_points = len(results) > 1 or not table.is_numeric(results[0])
    announced = are_points and results[0] in table.called(_POINTS)
    announced = announced or (len(results) == 1 and results[0] in table.called(_RESULT))
    description = translate_plural(
        "Each row is a comparison of two options, and {columns} says who won.",
        "Each row is a comparison of two options, and {columns} say who won.",
        len(results),
        columns=listing(
            [quoted(table.headings[column] or column_letter(column)) for column in results]
        ),
    )
    # In a small table some column may name one of two others by chance.
    fit = replace(fit, coverage=1 if announced else 0.8, announced=announced)
    proposal = propose(table, "pairs", roles, fit, description)
    answer = Plan(layout="pairs", columns=proposal.plan.columns)
    doubt = AmbiguousError(
        translate("No heading speaks of a result. Are these comparisons?"),
        (Answer(description, answer),),
    )
    return replace(proposal, answer=answer, doubt=None if announced else doubt)


def _result_columns(table: Table, sides: list[int]) -> Iterator[list[int]]:
    """Yield each column, or pair of columns of points, that says who won in nearly every row."""
    others = [column for column in range(min(table.sheet.width, 40)) if column not in sides]
    rows = table.sample.cells[:60].tolist()
    for column in others:
        if place_in_heading(table.headings[column]):
            continue
        if table.is_numeric(column) and column not in table.called(_RESULT) and len(others) > 1:
            continue
        result_cells = ResultCells(table, sides, [column], "high")
        outcomes = [result_cells.outcome(*(row[c] for c in (*sides, column))) for row in rows]
        decided = [outcome for outcome in outcomes if outcome not in (None, NOT_PLAYED)]
        if len(decided) >= 0.9 * (len(outcomes) - outcomes.count(NOT_PLAYED)) and decided:
            yield [column]
    numeric = [column for column in others if table.is_numeric(column)]
    points = [column for column in numeric if column in table.called(_POINTS)]
    if len(points) >= 2 or len(numeric) == 2:
        yield next(map(list, pairwise(points if len(points) >= 2 else numeric)))


def _sides(plan: Plan) -> list[int]:
    return plan.columns_with("winner") + plan.columns_with("loser") + plan.columns_with("side")


def _settle(table: Table) -> Plan:
    """Return the plan with the meaning of numeric results, or ask for it."""
    plan = table.plan
    results = plan.columns_with("result")
    has_winner = len(plan.columns_with("winner")) == len(plan.columns_with("loser")) == 1
    has_sides = len(plan.columns_with("side")) == 2 and 1 <= len(results) <= 2
    if len(_sides(plan)) != 2 or not (has_winner or has_sides):
        raise InputError(
            translate("This layout needs a winner and a loser, or two sides and a result.")
        )
    are_numbers = has_sides and table.is_numeric(results[0])
    are_points = len(results) == 2 and results[0] in table.called(_POINTS)
    if plan.best is None and are_numbers and not are_points:
        answers = (
            Answer(translate("A high number means that the first option won."), Plan(best="high")),
            Answer(translate("A low number means that the first option won."), Plan(best="low")),
        )
        raise AmbiguousError(translate("The results are numbers. What do they mean?"), answers)
    return plan.completed(best="high")


def _outcomes(table: Table, body: Sheet) -> Array:
    sides = _sides(table.plan)
    results = table.plan.columns_with("result")
    result_cells = ResultCells(table, sides, results, table.plan.best or "high")
    kinds = np.zeros(len(body), dtype=np.int64)
    for column in sides + results:  # rows that read the same are judged once
        keys = kinds * len(body.texts) + body.cells[:, column]
        _keys, firsts, kinds = np.unique(keys, return_index=True, return_inverse=True)
    table.limits.check_values(len(firsts) // 2)
    outcomes = np.zeros(len(firsts), dtype=np.int8)
    for kind in np.argsort(firsts).tolist():
        cells = body.cells[firsts[kind], sides + results].tolist()
        line = int(body.lines[firsts[kind]])
        outcome = result_cells.outcome(*cells)
        if not all(cells[:2]) or cells[0] == cells[1]:
            raise InputError(translate("A comparison needs two different options."), line)
        if outcome is None:
            text = " ".join(body.texts[cell] for cell in cells[2:])
            raise InputError(translate("{cell} does not say who won.", cell=quoted(text)), line)
        outcomes[kind] = outcome
    return outcomes[kinds]


def _read(table: Table) -> Profile:
    """Return the matrix of wins."""
    body = table.body
    outcomes = _outcomes(table, body)
    cells = body.cells[:, _sides(table.plan)]
    roster = Roster(table.limits)
    option_of = np.zeros(len(body.texts), dtype=np.intp)
    for cell, line in body.distinct(cells, table.limits):
        option_of[cell] = roster.option(body.texts[cell], line)
    played = outcomes != NOT_PLAYED
    first, second = option_of[cells[played]].T
    weights, unit = row_weights(table, body)
    halves = integers(np.zeros((len(roster), len(roster)), dtype=int), 2 * int(weights.sum()))
    weights = weights[played].astype(halves.dtype)
    np.add.at(halves, (first, second), weights * outcomes[played])
    np.add.at(halves, (second, first), weights * (WON - outcomes[played]))
    np.fill_diagonal(halves, 0)
    scores: list[list[Number]] = [[Fraction(n, 2 * unit) for n in row] for row in halves.tolist()]
    profile = matrix_profile(roster, scores, [table.line or 1] * len(roster))
    assert profile.matrix
    notes = with_note_on_meetings((*_notes(table, played), *profile.notes), profile.matrix)
    return replace(profile, notes=notes)


def _notes(table: Table, played: Array) -> list[str]:
    notes = [translate("Each row was read as one comparison, and a draw as half a win each way.")]
    if table.plan.columns_with("side") and table.is_numeric(table.plan.columns_with("result")[0]):
        is_high = table.plan.best == "high"
        notes.append(
            translate("Higher numbers were read as better.")
            if is_high
            else translate("Lower numbers were read as better.")
        )
    if skipped := int(np.count_nonzero(~played)):
        notes.append(
            translate_plural(
                "{n} row has no result and was left out.",
                "{n} rows have no result and were left out.",
                skipped,
            )
        )
    return notes


LAYOUT = Layout(
    "pairs",
    lambda: translate("pairs: a row per comparison of two options"),
    ("winner", "loser", "side", "result", "weight"),
    _find,
    _settle,
    _read,
)
