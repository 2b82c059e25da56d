"""The layouts whose cells are numbers for options: ranks, scores and judges."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import partial

import numpy as np

from ratings.engine.ballots import Weights
from ratings.engine.exact import Array, Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import ballot_profile, ranked_ballots
from ratings.formats.names import Roster
from ratings.formats.numbers import number
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.question import Question
from ratings.formats.tables.sheet import NUMBER, TEXT, number_in
from ratings.wording import _, listing, ngettext, quoted

_BRACKETED = re.compile(r"(.*?)\s*\[(.+)\]")
_CODE = re.compile(r"(.+?)_\d+(?:_RANK)?")


def strictness(numbers: Array) -> float:
    """The part of the rows that are plain rankings: 1, 2, 3… in some order, perhaps cut short."""
    ordered = np.sort(numbers, axis=1)
    plain = (ordered == np.arange(1, numbers.shape[1] + 1)) | np.isnan(ordered)
    marked = ~np.isnan(ordered[:, 0])
    return float(plain.all(axis=1)[marked].mean()) if marked.any() else 0


def rank_questions(table: Headed, taken: set[int], layout: str = "ranks") -> list[Question]:
    columns = [column for column in table.open_columns if column not in taken]
    groups = _grouped(table, columns)
    asked = {column for group in groups.values() for column in group}
    rest = _own_columns(table, [column for column in columns if column not in asked], layout)
    if len(rest) > 1 and (not (groups or taken) or strictness(table.sample(rest)) > 0.5):
        groups[None] = rest
    questions = []
    for title, group in groups.items():
        first_row = table.kinds[0, group]
        if (first_row == TEXT).sum() <= (first_row == NUMBER).sum():  # or it is more headings
            names = _option_names([table.headings[column] for column in group], title is not None)
            read = partial(_read_rows, table, group, names, layout == "scores")
            questions.append(Question(layout, title or listing(names, 3), group, read))
    return questions


def _grouped(table: Headed, columns: list[int]) -> dict[str | None, list[int]]:
    """The columns of each question that a survey tool marks out, by one sign or another."""
    spans = list(table.above)
    for column in range(1, len(spans)):
        spans[column] = spans[column] or spans[column - 1]
    numeric = [column for column in columns if table.numeric(column)]
    signs: tuple[tuple[bool, Callable[[int], str | None]], ...] = (
        (True, lambda c: code[1] if (code := _CODE.fullmatch(table.above[c])) else None),
        (True, lambda c: parts[1] if (parts := _BRACKETED.fullmatch(table.headings[c])) else None),
        (
            False,
            lambda c: table.headings[c].partition(" - ")[0] if " - " in table.headings[c] else None,
        ),
        (False, lambda c: spans[c] if len({spans[n] for n in numeric}) > 1 else None),
    )
    for certain, question_of in signs:
        found: defaultdict[str | None, list[int]] = defaultdict(list)
        for column in columns[:5000]:
            if (title := question_of(column)) is not None:
                found[title].append(column)
        groups = {
            title: group
            for title, group in found.items()
            if len(group) > 1
            and sum(table.number_counts[c] for c in group)
            > sum(table.text_counts[c] for c in group)
        }
        # Names such as “Green - Lee” share a start too, but not a first place in each row.
        if groups and (certain or all(_has_own_first_place(table, g) for g in groups.values())):
            return groups
    return {}


def _has_own_first_place(table: Headed, group: list[int]) -> bool:
    numbers = table.sample(group)
    marked = ~np.isnan(numbers).all(axis=1)
    return bool(
        (numbers == 1).any(axis=1).sum() > 0.8 * marked.sum() and np.nanmax(numbers) <= len(group)
    )


def _own_columns(table: Headed, columns: list[int], layout: str) -> list[int]:
    """Those that hold ranks or nothing, less any whose numbers are plainly something else."""
    numeric = [column for column in columns if table.numeric(column)]
    table.limits.check_options(len(numeric) - 50, table.line)
    numbers = table.sample(numeric)
    seldom = set(table.called(words.SELDOM_AN_OPTION))
    highest = np.fmax.reduce(numbers, axis=0, initial=0)
    kept = []
    for i, column in enumerate(numeric):
        own, size = numbers[:, i], len(numeric)
        serial = i == 0 and len(own) > 1 and bool((np.diff(own) == 1).all())
        if column in seldom or serial:
            others = np.delete(numbers, i, axis=1)
            too_high = highest[i] > max(size, np.median(highest)) and (not serial or len(own) > 2)
            if too_high or (size > 2 and strictness(others) > max(strictness(numbers), 0.6)):
                continue
        elif layout == "ranks" and np.median(highest) <= size and _beyond_ranks(own, size):
            continue
        kept.append(column)
    unranked = [
        column
        for column in columns
        if not (table.number_counts[column] or table.text_counts[column] or column in seldom)
        and not table.headings[column].endswith(("?", ":"))
    ]
    return sorted(kept + unranked) if kept else []


def _beyond_ranks(numbers: Array, size: int) -> bool:
    """Whether a column holds ages or room numbers, say, and not a steady “99” for last."""
    values = set(numbers[~np.isnan(numbers)].tolist())
    return min(values, default=0) > size and (len(values) > 1 or max(values) >= 100)


def _option_names(headings: list[str], grouped: bool) -> list[str]:
    """Without the question's text, which is the start that the headings share."""
    if not grouped:
        return headings
    first, last = min(headings), max(headings)
    shared = first[: next((i for i, a in enumerate(first) if a != last[i]), len(first))]
    if "[" in shared and all(heading.endswith("]") for heading in headings):
        return [heading[shared.rfind("[") + 1 : -1] for heading in headings]
    start = shared.rfind(" - ") + 3 if " - " in shared else 0
    return [heading[start:] for heading in headings]


def judges_question(table: Headed, forced: bool) -> list[Question]:
    """A row for each option and a column for each judge, if asked for or if it looks so."""
    named = table.called(words.OPTION)
    texts = [c for c in range(len(table.headings)) if not table.numeric(c) and table.text_counts[c]]
    label = next(iter([c for c in named if c in texts] or named or texts[:1] or [0]))
    results = {*table.called(words.SELDOM_AN_OPTION), *named, label}
    if "1-2" in table.headings:  # the majorities of a skating sheet, which start at “1”
        results |= set(range(table.headings.index("1-2") - 1, len(table.headings)))
    judges = table.called(words.JUDGE)
    columns = [c for c in sorted({*table.open_columns, *judges} - results) if table.numeric(c)]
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
    read = partial(_read_judges, table, columns, names)
    return [Question("judges", "", [label, *columns, *judges], read, used)]


def _looks_transposed(table: Headed, columns: list[int], label: int, named: bool) -> bool:
    if len(columns) < 2 or len(table.body) < 2:
        return False
    if len(set(table.called(words.JUDGE)).intersection(columns)) * 2 > len(columns):
        return True
    labels = table.body.cells[:, label]
    if table.called(words.VOTER) or len(np.unique(labels)) < len(labels):
        return False
    # Numbers in the first column are either competitors' numbers or the first option's ranks.
    unclear = table.numeric(label) and not named and label in table.open_columns
    if unclear and np.fmin.reduce(table.sample([label]).ravel()) <= len(table.body):
        return False
    numbers = table.sample(columns)
    by_column, by_row = strictness(numbers.T), strictness(numbers)
    return by_column >= by_row if named else by_column > max(by_row, 0.5)


def _read_rows(table: Headed, columns: list[int], names: list[str], scores: bool) -> Profile:
    roster = Roster(table.limits).declare(names, table.line)
    notes = _doubts(table, columns, names, scores)
    return _profile(table, roster, table.body.cells[:, columns], table.weights(), scores, notes)


def _doubts(table: Headed, columns: list[int], names: list[str], scores: bool) -> list[str]:
    for column in range(max(columns[0], 1), len(table.headings)):
        if not table.words[column] and table.numeric(column) and column <= columns[-1] + 1:
            line = table.body.lines[(table.kinds[:, column] == NUMBER).argmax()]
            raise InputError(
                _("A number stands in a column with no heading. Name its option."), int(line)
            )
    notes = []
    if idle := [name for name, c in zip(names, columns, strict=True) if not table.number_counts[c]]:
        listed = listing([quoted(name) for name in idle])
        notes.append(_("Nobody ranked {names}. Remove any that is no option.", names=listed))
    numbers = table.sample(columns)
    labelled = any(table.text_counts) and not table.called(words.VOTER)
    if labelled and len(numbers) == len(columns) and strictness(numbers.T) == 1:
        notes.append(
            _("Each row was read as a voter. If each is an option, choose the layout “judges”.")
        )
    return notes


def _read_judges(table: Headed, columns: list[int], names: list[str]) -> Profile:
    roster = Roster(table.limits)
    for name, line in zip(names, table.body.lines.tolist(), strict=True):
        roster.declare([name], line)
    notes = [_("Each column was read as one judge's ranking of the rows.")]
    return _profile(table, roster, table.body.cells[:, columns], None, False, notes)


def _profile(
    table: Headed,
    roster: Roster,
    cells: Array,
    weights: Weights | None,
    scores: bool,
    notes: list[str],
) -> Profile:
    """Without `weights`, each column of `cells` is one ballot."""
    body, unlisted = table.body, "below"
    ranks: list[Number | None] = [None] * len(body.texts)
    for cell, line in body.distinct(cells, table.limits):
        text = body.texts[cell]
        if body.kinds[cell] == TEXT:
            message = _(
                "{cell} is not a number. Correct it, or leave the cell empty.", cell=quoted(text)
            )
            raise InputError(message, line)
        if body.kinds[cell] == NUMBER:
            value = number(number_in(text) or "", table.limits, line) or 0
            if value <= 0 and not scores:
                message = _(
                    "{cell} is not a rank, since ranks start at 1. Leave the cell empty if the "
                    "option is not ranked. If these are points, choose the layout “scores”.",
                    cell=quoted(text),
                )
                raise InputError(message, line)
            ranks[cell] = -value if scores else value
        elif text.casefold() == "no opinion":
            unlisted = "unknown"
    if unlisted == "unknown":
        notes.append(_("“No opinion” was read as saying nothing for or against that option."))
    given = [rank for rank in ranks if rank is not None]
    if not given:
        raise InputError(_("These columns hold no ranks."), table.line)
    if not scores and max(given) > len(roster):
        notes.append(
            _(
                "Some ranks are higher than the number of options. Lower was read as better; "
                "if these are points, choose the layout “scores”."
            )
        )
    ballots = ranked_ballots(cells if weights else cells.T, ranks, weights, table.limits)
    return ballot_profile(roster, ballots, notes, unlisted=unlisted)
