"""Choose the delimiter, sheet and question of a table, read it, and say how."""

import csv
import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ratings.engine.profile import Profile, TableReading
from ratings.errors import InputError, LimitError
from ratings.formats.names import clean
from ratings.formats.request import Request
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.layouts import Found, find
from ratings.formats.tables.question import AmbiguousError, Question
from ratings.formats.tables.shapes import rises
from ratings.formats.tables.sheet import parse
from ratings.formats.tables.workbook import sheets_of
from ratings.wording import _, listing, ngettext, quoted, shortened

_DELIMITERS = "\t;,|"
_SEPARATOR_LINE = re.compile(r'\s*"?sep=(.)"?[ \t,;]*(?=\n)', re.I)  # Excel's own hint


def looks_like(text: str, request: Request) -> bool:
    """Whether text that could be the plain notation with commas is rather a table."""
    sample = _top(text)
    if _SEPARATOR_LINE.match(sample):
        return True
    delimiters = _delimiters(sample)
    if not delimiters:
        return False
    if _delimiter_with_questions(sample, delimiters, request, guess=False):
        return True
    lines = [line for line in sample.split("\n") if line.strip() and not line.startswith("#")]
    if (
        not lines
        or re.search("[>≻=~]", lines[0])
        or sum(">" in line for line in lines) * 2 >= len(lines)
    ):
        return False
    delimiter, csv_file = delimiters[0], request.filename.lower().endswith(".csv")
    if csv_file and len(lines) == 1:
        return True  # headings with no responses yet
    if _lists_people(lines, delimiter):
        return True
    typed = sum(", " in line for line in lines) * 2 >= len(lines)
    if delimiter == "," and typed and not csv_file:
        return False
    return bool(_delimiter_with_questions(sample, delimiters[:1], request, guess=True))


def _lists_people(lines: list[str], delimiter: str) -> bool:
    """Such a table must never pass for ballots, or its names would be stored as options."""
    if any(re.search(r"\w@\w[\w-]*\.\w", line[:500]) for line in lines[:50]):
        return True
    cells = Counter(
        words.plain_words(cell) for line in lines[:50] for cell in line.split(delimiter)[:50]
    )
    once = [cell for cell, times in cells.items() if times == 1]  # an option would come again
    return (len(lines) > 2 or "timestamp" in once) and any(
        cell == "name" or words.VOTER.fullmatch(cell) for cell in once
    )


def read(text: str, request: Request) -> Profile:
    if hint := _SEPARATOR_LINE.match(text):
        delimiter = hint[1] if hint[1] not in '" ' else ","
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    else:
        sample = _top(text)
        delimiters = _delimiters(sample) or [","]
        if request.layout == "list":
            delimiters.append("\t")  # if it never occurs, each line is one cell
        delimiter = (
            _delimiter_with_questions(sample, delimiters, request, guess=False) or delimiters[0]
        )
    return _read_sheets([("", text)], delimiter, request)


def read_workbook(data: bytes, request: Request) -> Profile:
    return _read_sheets(sheets_of(data, request.limits), ",", request)


def _top(text: str) -> str:
    """The first lines, ending outside any quoted cell."""
    if len(text) < 300_000:
        return text
    end = text.rfind("\n", 0, 300_000) + 1 or 300_000
    return text[:end] + '"' * (text.count('"', 0, end) % 2)


def _delimiters(sample: str) -> list[str]:
    """Those that occur, with the one that gives most rows the same length first."""
    lines = sample[:50_000].splitlines(keepends=True)

    def regularity(delimiter: str) -> int:
        lengths: Counter[int] = Counter()
        with suppress(csv.Error):
            lengths.update(
                len(row) for row in csv.reader(lines, delimiter=delimiter) if len(row) > 1
            )
        return max(lengths.values(), default=0)

    scores = {delimiter: regularity(delimiter) for delimiter in _DELIMITERS if delimiter in sample}
    return sorted((d for d in scores if scores[d]), key=lambda delimiter: -scores[delimiter])


def _delimiter_with_questions(
    sample: str, delimiters: list[str], request: Request, guess: bool
) -> str:
    for delimiter in delimiters:
        try:
            if find(
                parse(sample, delimiter, request.limits), request.layout, request.limits, guess
            ):
                return delimiter
        except (AmbiguousError, LimitError):
            if delimiter == delimiters[0]:
                return delimiter
        except InputError:
            continue
    return ""


def _read_sheets(sheets: list[tuple[str, str]], delimiter: str, request: Request) -> Profile:
    names = tuple(shortened(clean(name)) for name, _text in sheets) if len(sheets) > 1 else ()
    reading = TableReading(request.layout or "", sheets=names, sheet=request.sheet or 1)
    try:
        number, (table, questions), notes = _choose_sheet(sheets, delimiter, request)
        titles = tuple(shortened(q.title, 80) for q in questions) if len(questions) > 1 else ()
        reading = replace(reading, sheet=number, questions=titles, question=request.question or 0)
        question = _choose_question(questions, request.question)
        left_out = [
            c
            for c in range(len(table.headings))
            if c not in question.columns and c not in table.weight_columns
        ]
        reading = replace(
            reading,
            layout=question.layout,
            question=request.question or 1,
            used=question.used
            or _described(table, sorted(question.columns + table.weight_columns)),
            left_out=_described(table, left_out),
        )
        profile = question.read()
    except InputError as error:
        error.table = reading
        raise
    notes += table.notes + _doubtful_columns(table, left_out, questions) + _blank_rows(profile)
    return replace(profile, table=reading, notes=(*notes, *profile.notes))


def _choose_sheet(
    sheets: list[tuple[str, str]], delimiter: str, request: Request
) -> tuple[int, Found, list[str]]:
    if request.sheet and request.sheet > len(sheets):
        raise InputError(_("There is no sheet {number}.", number=request.sheet))
    found: dict[int, Found] = {}
    doubt = None
    for guess in (False, True):
        for number, (_name, text) in enumerate(sheets[:50], 1):
            if request.sheet in (None, number):
                try:
                    sheet = parse(text, delimiter, request.limits)
                    if result := find(
                        sheet, request.layout, request.limits, guess or len(sheets) == 1
                    ):
                        found[number] = result
                except AmbiguousError as error:
                    doubt = doubt or error
        if found or doubt or len(sheets) == 1:
            break
    if not found:
        raise doubt or _nothing_found(request.layout)
    # The responses are longer than any summary of them.
    number = max(found, key=lambda n: (found[n][1][0].layout != "judges", len(found[n][0].body)))
    note = _(
        "Several sheets could hold ballots; {name} was read.", name=quoted(sheets[number - 1][0])
    )
    return number, found[number], [note] if len(found) > 1 else []


def _nothing_found(layout: str | None) -> InputError:
    if layout:
        return InputError(
            _("No ballots were found in the layout “{layout}”. Try another layout.", layout=layout)
        )
    return InputError(
        _(
            "No ballots were found in this table. Give it a row of headings, with either a column "
            "of ranks for each option or the columns First, Second and so on; or choose its layout."
        )
    )


def _choose_question(questions: list[Question], number: int | None) -> Question:
    if (number is None and len(questions) > 1) or (number or 1) > len(questions):
        listed = "; ".join(f"{i}: {quoted(q.title)}" for i, q in enumerate(questions[:20], 1))
        message = ngettext(
            "This table has only {n} ranking question.",
            "This table has {n} ranking questions. Choose a question by its number. {listed}.",
            len(questions),
            listed=listed,
        )
        raise InputError(message)
    return questions[(number or 1) - 1]


def _described(table: Headed, columns: list[int]) -> tuple[str, ...]:
    def describe(column: int) -> str:
        heading = table.headings[column] if table.line else ""
        if len(heading) > 50:  # a survey's headings differ at their ends
            return f"{heading[:20]}…{heading[-29:]}"
        return heading or _("column {number}", number=column + 1)

    return tuple(map(describe, columns[:400]))


def _doubtful_columns(table: Headed, left_out: list[int], questions: list[Question]) -> list[str]:
    """A note on columns that were left out although nothing in their heading says why."""
    asked = {column for question in questions for column in question.columns}
    known = set(table.called(words.SELDOM_AN_OPTION)) if table.called(words.VOTER) else set()
    doubtful = set(left_out).intersection(table.open_columns) - asked
    columns = [c for c in sorted(doubtful) if c not in known or table.numeric(c)]
    notes = []
    if columns:
        names = listing([quoted(name) for name in _described(table, columns)])
        notes.append(
            _("Columns left out, as they hold no part of the ranking: {names}.", names=names)
        )
    # Ids would not repeat or fall, so these small numbers may be ranks or counts.
    for column in set(left_out).difference(table.open_columns, asked):
        if words.MAYBE_A_NUMBER.fullmatch(table.words[column]) and table.numeric(column):
            own = table.sample([column])[:, 0]
            if not rises(own) and np.nanmax(own, initial=0) < 1000:
                note = _(
                    "The column {name} was left out. If it counts voters, call it “Count”; if it "
                    "is an option, give it another name.",
                    name=quoted(_described(table, [column])[0]),
                )
                return [*notes, note]
    return notes


def _blank_rows(profile: Profile) -> list[str]:
    if profile.ballots is None or profile.ballots.ranks.any(axis=1).all():
        return []
    return [_("Rows that rank nothing were counted as blank ballots.")]
