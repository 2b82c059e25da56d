"""Find a sheet's headings and the ranking questions beneath them."""

import numpy as np

from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.choices import choice_questions, left_to_right
from ratings.formats.tables.headings import Headed, candidates, headed, unheaded
from ratings.formats.tables.judges import judges_question
from ratings.formats.tables.lists import list_questions
from ratings.formats.tables.marks import mark_questions
from ratings.formats.tables.matrix import matrix_question
from ratings.formats.tables.question import Question, bare_numbers
from ratings.formats.tables.ranks import rank_questions
from ratings.formats.tables.schedule import schedule_question
from ratings.formats.tables.sheet import NUMBER, TEXT, Sheet
from ratings.limits import Limits

Found = tuple[Headed, list[Question]]
_SAMPLE_ROWS = 2100  # enough for the largest matrix or judges' sheet


def find(sheet: Sheet, layout: str | None, limits: Limits, guess: bool = True) -> Found | None:
    """With `guess`, rows of names count as ballots even if no heading says so."""
    if not sheet.cells.size:
        return None
    top = sheet.rows(slice(_SAMPLE_ROWS))
    if layout in (None, "choices") and top.numbers[top.cells[0, 0]] == 1:
        bare = unheaded(top, limits)
        if schedule := schedule_question(bare):
            return bare, schedule
    rows = list(candidates(top))
    for row in rows:
        table = headed(top, row, limits)
        if len(table.body) and (questions := _questions(table, layout)):
            if len(sheet) == len(top):
                return table, questions
            table = headed(sheet, row, limits)
            return (table, whole) if (whole := _questions(table, layout)) else None
        if _is_data(top, row):
            break

    bare = unheaded(sheet, limits)
    if not len(bare.body):
        return None
    if layout not in (None, "choices"):
        questions = (
            _questions(bare, layout)
            if _is_data(bare.body, 0) or layout in ("list", "marks")
            else []
        )
        return (bare, questions) if questions else None
    if (
        layout is None
        and sum(map(bare.numeric, range(len(bare.headings)))) > 1
        and _is_data(bare.body, 0)
    ):
        raise bare_numbers(int(bare.body.lines[0]))
    if guess or layout:
        full = [row for row in rows if np.count_nonzero(top.cells[row]) >= top.cells.shape[1] - 1]
        full = [row for row in full if np.count_nonzero(top.cells[row]) > 1 and len(top) > row + 2]
        tables = [headed(sheet, row, limits) for row in full[:1] if not _is_data(top, row)]
        for table in [*tables, bare]:
            if len(table.body) and (questions := left_to_right(table, bool(layout))):
                return table, questions
    return None


def _is_data(sheet: Sheet, row: int) -> bool:
    kinds = sheet.kinds[sheet.cells[row]]
    return bool((kinds == NUMBER).sum() > max((kinds == TEXT).sum(), 1))


def _questions(table: Headed, layout: str | None) -> list[Question]:
    if layout in (None, "matrix") and (square := matrix_question(table, bool(layout))):
        return square
    if layout in (None, "marks") and (marks := mark_questions(table, bool(layout))):
        return marks
    if layout in (None, "choices") and (schedule := schedule_question(table)):
        return schedule
    named = choice_questions(table) if layout in (None, "choices") else []
    if layout in (None, "list"):
        named += list_questions(table, ";>,|" if layout else ";>", bool(layout))
    ranked = []
    if layout in (None, "ranks", "scores", "judges") and not _numbers_for_headings(table):
        if layout in (None, "judges") and not named:
            ranked = judges_question(table, bool(layout))
        if layout != "judges" and not ranked:
            taken = {column for question in named for column in question.columns}
            ranked = rank_questions(table, taken, layout)
    found = sorted(named + ranked, key=lambda question: min(question.columns))
    return found if found or layout else list_questions(table, ",|")


def _numbers_for_headings(table: Headed) -> bool:
    """Whether the supposed headings are just another row of ranks.

    Options may be numbered, but then a word in the corner or numbers too high for ranks show it.
    """
    if table.line is None:
        return False
    headings = [h for c, h in enumerate(table.headings) if h and table.numeric(c)]
    numbers = [
        h for h in headings if words.RANK_CELL.fullmatch(h) or words.ABSENT_CELL.fullmatch(h)
    ]
    if len(numbers) * 2 <= len(headings):
        return False
    if len(set(numbers)) < len(numbers) or not all(map(str.isdecimal, numbers)):
        return True
    if table.called(words.NOT_A_RANKING) or table.called(words.OPTION) or table.weight_columns:
        return False
    numeric = [c for c in range(len(table.headings)) if table.numeric(c)]
    highest = float(np.nanmax(table.sample(numeric), initial=0))
    labelled = not table.headings[0] and table.text_counts[0] > 0
    return not labelled and (len(numbers) < len(headings) or min(map(float, numbers)) <= highest)
