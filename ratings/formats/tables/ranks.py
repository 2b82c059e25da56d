"""The layouts `ranks` and `scores`: a row for each voter and a column for each option."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import partial

import numpy as np

from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.numbered import profile_from_numbers
from ratings.formats.tables.question import Question
from ratings.formats.tables.shapes import beyond_ranks, plain_runs, strictness
from ratings.formats.tables.sheet import NUMBER, TEXT
from ratings.wording import _, listing, quoted

_CODE = re.compile(r"(.+?)_\d+(?:_RANK)?")


def rank_questions(table: Headed, taken: set[int], layout: str | None) -> list[Question]:
    columns = [column for column in table.open_columns if column not in taken]
    found: list[tuple[str | None, list[int]]] = [*_grouped(table, columns).items()]
    asked = {column for _title, group in found for column in group}
    rest = _own_columns(table, [c for c in columns if c not in asked], layout == "scores")
    notes = []
    if runs := [] if layout else plain_runs(table.sample(rest)):
        found += [(None, rest[run.start : run.stop]) for run in runs]
        if len(runs) == 1:
            notes.append(_("To count every column of numbers, choose the layout “ranks”."))
    elif len(rest) > 1 and (not (found or taken) or strictness(table.sample(rest)) > 0.5):
        found.append((None, rest))
    questions = []
    for title, group in found:
        first_row = table.kinds[0, group]
        if (first_row == TEXT).sum() <= (first_row == NUMBER).sum():  # or it is more headings
            names = _option_names([table.headings[column] for column in group], title is not None)
            read = partial(_read, table, group, names, layout == "scores", [] if title else notes)
            questions.append(Question(layout or "ranks", title or listing(names, 3), group, read))
    return questions


def _grouped(table: Headed, columns: list[int]) -> dict[str, list[int]]:
    """The columns of each question that a survey tool marks out, by one sign or another."""
    spans = list(table.above)
    for column in range(1, len(spans)):
        spans[column] = spans[column] or spans[column - 1]
    numeric = [column for column in columns if table.numeric(column)]
    signs: tuple[tuple[bool, Callable[[int], str | None]], ...] = (
        (True, lambda c: code[1] if (code := _CODE.fullmatch(table.above[c])) else None),
        (
            True,
            lambda c: parts[1] if (parts := words.BRACKETED.fullmatch(table.headings[c])) else None,
        ),
        (
            False,
            lambda c: table.headings[c].partition(" - ")[0] if " - " in table.headings[c] else None,
        ),
        (False, lambda c: spans[c] if len({spans[n] for n in numeric}) > 1 else None),
    )
    for certain, question_of in signs:
        found: defaultdict[str, list[int]] = defaultdict(list)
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


def _own_columns(table: Headed, columns: list[int], scores: bool) -> list[int]:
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
        serial &= column == 0 or highest[i] > size  # after a name, 1, 2, 3 may well be ranks
        if column in seldom or serial:
            others = np.delete(numbers, i, axis=1)
            too_high = highest[i] > max(size, np.median(highest)) and (not serial or len(own) > 2)
            if too_high or (size > 2 and strictness(others) > max(strictness(numbers), 0.6)):
                continue
        elif not scores and np.median(highest) <= size and beyond_ranks(own, size):
            continue
        kept.append(column)
    unranked = [
        column
        for column in columns
        if not (table.number_counts[column] or table.text_counts[column] or column in seldom)
        and not table.headings[column].endswith(("?", ":"))
    ]
    return sorted(kept + unranked) if kept else []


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


def _read(
    table: Headed, columns: list[int], names: list[str], scores: bool, notes: list[str]
) -> Profile:
    roster = Roster(table.limits).declare(names, table.line)
    notes = notes + _doubts(table, columns, names, scores)
    cells = table.body.cells[:, columns]
    return profile_from_numbers(table, roster, cells, table.weights(), scores, notes)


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
    if not scores and any(words.HIGH_IS_BEST.search(text) for text in table.above + table.headings):
        notes.append(_("1 was read as the best. If higher is better, choose the layout “scores”."))
    return notes
