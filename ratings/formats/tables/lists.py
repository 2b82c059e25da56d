"""The `list` layout: a whole ranking in one cell, as in `B;A;C;`."""

import re
from fractions import Fraction
from functools import partial

import numpy as np

from ratings.engine.profile import Profile
from ratings.formats.box import BallotBox, ballot_profile, split_marks
from ratings.formats.names import Roster, likely_misspellings
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.question import Question
from ratings.formats.tables.sheet import ABSENT
from ratings.wording import _


def list_questions(table: Headed, separators: str, forced: bool = False) -> list[Question]:
    questions = []
    # “Rank the ideas for a name” looks like a column of names, but only by its heading.
    worded = [c for c, heading in enumerate(table.words) if heading.count(" ") > 2]
    for column in sorted({*table.open_columns, *worded})[:500]:
        cells = [table.body.texts[cell] for cell in table.body.cells[:200, column].tolist() if cell]
        for separator in separators:
            if _are_lists(cells, separator, table.headings[column], forced):
                read = partial(_read, table, column, separator)
                questions.append(Question("list", table.headings[column], [column], read))
                break
    return questions


def _groups(cell: str, separator: str) -> list[list[str]]:
    pieces = [piece for piece in cell.split(separator) if piece.strip()]
    return [piece.split("=") if separator == ">" else [piece] for piece in pieces]


def _are_lists(cells: list[str], separator: str, heading: str, forced: bool) -> bool:
    """Free text has separators too, but does not keep repeating the same few pieces."""
    if sum(separator in cell for cell in cells) * 3 < max(len(cells), 1) or re.search(
        "[>=]|;$", re.sub(r"\([^()]*\)", "", heading)
    ):
        return False
    names = [name.strip() for cell in cells for group in _groups(cell, separator) for name in group]
    if heading in names or (
        separator == "," and all(re.fullmatch(r"\d+,\d+", c) for c in cells if "," in c)
    ):
        return False
    closed = separator == ";" and all(cell.endswith(";") for cell in cells)
    if (
        separator == ","
        and not forced
        and len({frozenset(map(str.strip, c.split(","))) for c in cells}) == len(set(cells))
    ):
        return False  # “Puig, Anna” is a name unless it also turns up rearranged
    return forced or closed or len(names) >= 1.5 * len(set(names))


def _read(table: Headed, column: int, separator: str) -> Profile:
    body, roster = table.body, Roster(table.limits)
    cells = body.cells[:, column]
    weights, unit = table.weights()
    totals = np.zeros(len(body.texts), dtype=weights.dtype)
    np.add.at(totals, cells, weights)

    def option_of(mark: str, line: int) -> int | None:
        return roster.option(mark, line) if mark.strip() else None

    box = BallotBox(
        roster, option_of, lambda total, _line: Fraction(int(total), unit), keep_best=True
    )
    for cell, line in body.distinct(cells):
        text = "" if body.kinds[cell] == ABSENT else body.texts[cell]
        # In other lists = is no tie, so a space keeps it from leading a name.
        marks = (
            split_marks(text)
            if separator == ">"
            else (" " + text.replace(separator, "\x01 ")).split("\x01")
        )
        box.add(marks, str(totals[cell]), line)
    ballots = box.ballots()
    notes = box.notes + likely_misspellings(roster.names, ballots)
    if ballots.truncated and separator != ">":
        notes.append(_("Each list was read as a ranking from the best, not as boxes ticked."))
    return ballot_profile(roster, ballots, notes)
