"""Tell what kind of text an input is: a format with signs of its own, a table, or typed lines."""

import re
from collections.abc import Callable

import numpy as np

from ratings.formats import clc, plain
from ratings.formats.elections import abif, blt, cvotes, debian, preflib
from ratings.formats.plans.measure import Candidate, Fit
from ratings.formats.tables import Guess, vocabulary
from ratings.formats.tables.cells.names import sharing_names

# From the most to the least telling.
_SIGNS: dict[str, Callable[[str], bool]] = {
    "plain": plain.looks_like,
    "preflib": preflib.looks_like,
    "clc": clc.looks_like,
    "debian": debian.looks_like,
    "blt": blt.looks_like,
    "preflib-legacy": preflib.looks_like_legacy,
    "abif": abif.looks_like,
    "cvotes": cvotes.looks_like,
}
# Only for content that shows no sign: the plainest ABIF and .cvotes files look like our own.
_EXTENSIONS = {"abif": "abif", "cvotes": "cvotes", "blt": "blt", "hil": "blt"}
_WEIGHT = re.compile(r"[ \t]*[\d.,/]+[ \t]*(?::[ \t]|×|x[ \t]|:$)")
_QUOTED_CELL = re.compile(r'"(?<![^,;\t\n]")[^"]*(?:""[^"]*)*"(?![^,;\t\n])')
_ORDER_SIGN = re.compile("[>≻→›＞]")


def signed_format(text: str, filename: str) -> str | None:
    """Return the format that the text shows signs of, or else that its file's name hints at."""
    sample = text if len(text) < 20_000 else f"{text[:16_000]}\n{text[-2_000:]}"
    for name, shows_signs in _SIGNS.items():
        if shows_signs(sample):
            return name
    return _EXTENSIONS.get(filename.lower().rpartition(".")[2])


def _first_lines(text: str) -> list[str]:
    top = _QUOTED_CELL.sub("cell", text[:20_000])
    lines = (line.strip() for line in top.split("\n", 40)[:40])
    return [line[:500] for line in lines if line and not line.startswith("#")]


def has_typed_rankings(text: str) -> bool:
    """Whether most of the first lines have an order sign or start with a weight."""
    lines = _first_lines(text)
    typed = [line for line in lines if _ORDER_SIGN.search(line) or _WEIGHT.match(line)]
    return len(typed) * 2 >= len(lines) > 0


def could_be_a_table(text: str) -> bool:
    """Whether the text is worth splitting. Typed rankings are a table only under headings."""
    lines = _first_lines(text)
    if not has_typed_rankings(text):
        return True
    starts_typed = _ORDER_SIGN.search(lines[0]) or _WEIGHT.match(lines[0])
    return not starts_typed and not any(map(_WEIGHT.match, lines))


def is_table(found: Guess, lines: Candidate | None, filename: str) -> bool:
    """Whether text is a table rather than typed lines, whose best reading is `lines`.

    Typed lines take every row for a ballot, so a heading row or a column of numbers costs them
    little. A table that accounts for those wins.
    """
    if _is_only_headings(found, filename):
        return True
    typed = lines.fit if lines else Fit(order=0)
    skips_title = bool(lines and lines.plan.line and lines.plan.line.title_lines)
    has_numbered_names = bool(lines and lines.plan.line and lines.plan.line.order == "pairs")
    if has_numbered_names and typed.announced:
        return False
    is_named = found.fit.announced and bool(found.table.called(vocabulary.NOT_A_RANKING))
    if typed.score >= 0.99 and not skips_title and not is_named:
        return False  # every line, the first too, is a ballot of the same names
    table = found.table
    has_headings = table.heading_row is not None
    if found.questions:
        best = max((rivals[0] for rivals in found.questions), key=lambda own: own.fit.score)
        marks = best.plan.columns_with("option") + best.plan.columns_with("ballot")
        has_numbers = any(map(table.is_numeric, marks))
        is_delimited = has_headings and table.sheet.width > 1 and best.fit.score > 0.6
        if has_numbers or best.fit.announced or (is_delimited and len(table.body) > 2):
            return True
        if best.fit.score > typed.score or not typed.is_vote:
            return True
    return has_headings and _is_a_table_of_other_things(found, typed)


def _is_a_table_of_other_things(found: Guess, typed: Fit) -> bool:
    """Whether even rows stand under headings, and each column keeps to values of its own."""
    table = found.table
    sheet = table.sheet
    if sheet.width < 2 or len(table.body) < 2 or table.heading_row is None:
        return False
    is_even = (table.body.lengths == sheet.lengths[table.heading_row]).mean() > 0.9
    headings = sheet.cells[table.heading_row]
    headings_recur = np.isin(headings[headings != 0], table.sample.cells).any()
    if not is_even or headings_recur or len(table.plan.delimiter or "") > 1:
        return False
    if any(_ORDER_SIGN.search(cell) for cell in table.headings + table.body.row(0)):
        return False
    if sum(table.number_counts) > sum(table.text_counts):
        return True
    names_move = bool(sharing_names(table, list(range(sheet.width))))
    return not typed.is_vote or not names_move or bool(table.called(vocabulary.NOT_A_RANKING))


def _is_only_headings(found: Guess, filename: str) -> bool:
    """Whether the text is one row of a form's headings, with no responses yet."""
    sheet = found.table.sheet
    if len(sheet) > 1 or sheet.width < 2 or has_typed_rankings(sheet.row(0)[0]):
        return False
    words = [vocabulary.plain_words(cell) for cell in sheet.row(0)]
    patterns = (vocabulary.VOTER, vocabulary.JUDGE)
    names_people = any(pattern.fullmatch(word) for pattern in patterns for word in words)
    return names_people or filename.lower().endswith((".csv", ".tsv"))
