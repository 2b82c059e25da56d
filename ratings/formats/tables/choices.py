"""The `choices` layout: a column for each place, with a name in each cell."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np

from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.named import options_in, profile_from_marks
from ratings.formats.tables.question import Question
from ratings.formats.tables.sheet import NUMBER, TEXT
from ratings.wording import _, quoted


def choice_questions(table: Headed) -> list[Question]:
    """Questions whose headings name the places."""
    groups: defaultdict[tuple[str, bool], list[tuple[int, int]]] = defaultdict(list)
    for column in table.open_columns:
        heading = re.sub(r"\s*\(\d+\)$", "", table.headings[column])
        if found := [*words.PLACE_IN_HEADING.finditer(heading)]:
            mark = found[-1]
            place = words.ordinal(mark["word"]) if mark["word"] else int(mark["a"] or mark["b"])
        elif final := words.FINAL_NUMBER.search(heading):
            mark, place = final, int(final[1])
        else:
            continue
        stem = " ".join((heading[: mark.start()] + heading[mark.end() :]).split())
        groups[stem.replace("[]", "").strip(" -_[:").casefold(), bool(found)].append(
            (place, column)
        )

    # “Your first choice” and “Second choice (optional)” are one question despite their wording.
    for key in [key for key, group in groups.items() if key[1] and min(group)[0] > 1]:
        before = min(groups[key])[0] - 1
        if heads := [other for other in groups if other[1] and max(groups[other])[0] == before]:
            column = min(groups[key])[1]
            nearest = min(heads, key=lambda head: abs(max(groups[head])[1] + 0.5 - column))
            groups[nearest] += groups.pop(key)
    questions = []
    for (_stem, worded), group in groups.items():
        places, columns = (list(part) for part in zip(*sorted(group), strict=True))
        if places[0] == 1 and len(set(places)) > 1 and _hold_names(table, columns, worded):
            read = partial(_read, table, columns, places, [])
            questions.append(Question("choices", table.headings[columns[0]], columns, read))
    return questions


def _hold_names(table: Headed, columns: list[int], worded: bool) -> bool:
    if sum(table.text_counts[c] for c in columns) > sum(table.number_counts[c] for c in columns):
        return worded or _share_names(table, columns)
    # Numbers under “First” and “Second” are competitors' numbers, but “2nd choice” is a rank,
    # and so is a number under “First Street”.
    worded = worded and all(words.ONLY_A_PLACE.search(table.headings[c]) for c in columns)
    cells = np.unique(table.body.cells[:200, columns])
    numbers = [table.body.texts[cell] for cell in cells if table.body.kinds[cell] == NUMBER]
    return worded and bool(numbers) and all(map(str.isdecimal, numbers))


def _share_names(table: Headed, columns: list[int]) -> bool:
    cells = table.body.cells[:2000, columns]
    each = sum(np.count_nonzero(np.unique(column)) for column in cells.T)
    return bool(each > np.count_nonzero(np.unique(cells)))


def left_to_right(table: Headed, forced: bool) -> list[Question]:
    """Columns of names whose headings, if there are any, do not say their places."""
    cells = table.body.cells[:2000]
    columns = [c for c in table.open_columns if cells[:, c].any()]
    if not columns or (table.line is not None and _is_a_ballot(table)):
        return []
    if table.line is None and any(
        words.NOT_A_RANKING.fullmatch(words.plain_words(cell)) for cell in table.body.row(0)
    ):
        return []  # the first row is headings after all, of columns about people
    notes = [_("Each row was read as one ballot, with its options from the best, left to right.")]
    first, rest = columns[0], columns[1:]
    apart = len(rest) > 1 and not np.isin(cells[:, first], cells[:, rest]).any()
    if apart and table.line is None and table.numeric(first) and not table.numeric(rest[0]):
        if len(cells) < 3 or not (np.diff(table.sample([first])[:, 0]) == 1).all():
            table = replace(table, headings=["count", *table.headings[1:]])
            notes.append(_("The numbers in the first column were read as weights."))
        columns = rest
    elif apart and len(np.unique(cells[:, first])) == len(cells) > 1 and _share_names(table, rest):
        columns = rest  # the voters' names
    named = (table.kinds[:2000, columns] == TEXT).sum() > (
        table.kinds[:2000, columns] == NUMBER
    ).sum()
    if not forced and not (named and len(columns) > 1 and _share_names(table, columns)):
        return []
    read = partial(_read_unlabelled, table, columns, notes, forced)
    return [Question("choices", "", columns, read)]


def _read_unlabelled(table: Headed, columns: list[int], notes: list[str], forced: bool) -> Profile:
    named = np.where(table.kinds[:2000, columns] == TEXT, table.body.cells[:2000, columns], 0)
    named.sort(axis=1)
    repeats = ((named[:, 1:] == named[:, :-1]) & (named[:, 1:] > 0)).any(axis=1)
    if not forced and repeats.mean() > 0.5:
        message = _(
            "Most rows name an option twice, so they do not look like ballots. If each column is "
            "a ballot, add a first column that says 1st, 2nd and so on. If each row is, choose "
            "the layout “choices”."
        )
        raise InputError(message, int(table.body.lines[repeats.argmax()]))
    return _read(table, columns, list(range(len(columns))), notes)


def _is_a_ballot(table: Headed) -> bool:
    """Whether the supposed headings turn up in the rows below, or are too few to be headings."""
    below = {table.body.texts[cell].casefold() for cell in np.unique(table.body.cells[:2000])}
    headings = [heading.casefold() for heading in table.headings if heading]
    return len(headings) < len(table.headings) - 1 or not below.isdisjoint(headings)


def _read(table: Headed, columns: list[int], places: list[int], notes: list[str]) -> Profile:
    roster, cells = Roster(table.limits), table.body.cells[:, columns]
    options, skipped = options_in(table.body, cells, roster)
    _refuse_several_in_a_cell(table, cells, roster)
    if all(map(str.isdecimal, roster.names)) and not notes:
        notes = [_("The numbers in the cells were read as the options' names, not as ranks.")]
    rows = np.repeat(np.arange(len(cells), dtype=np.int32), len(columns))
    ranks = np.tile(np.array(places, dtype=np.int16), len(cells))
    return profile_from_marks(
        roster, rows, ranks, options.ravel(), table.weights(), notes + skipped
    )


def _refuse_several_in_a_cell(table: Headed, cells: np.ndarray, roster: Roster) -> None:
    for name in roster.names:
        parts = re.split("[;,|]", name)
        if len(parts) > 1 and all(map(roster.knows, parts)):
            row = int((cells == table.body.texts.index(name)).any(axis=1).argmax())
            message = _(
                "{cell} names several options for one place. Keep one, or write “overvote”.",
                cell=quoted(name),
            )
            raise InputError(message, int(table.body.lines[row]))
