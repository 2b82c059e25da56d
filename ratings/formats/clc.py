"""The format of the original CLC calculator: ITEMS, SCALE, PROFILE LENGTH and FORMAT 0 to 3."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, product
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from ratings.engine.ballots import Ballots, whole_weights
from ratings.engine.exact import Number, looked_up
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.decoding import distinct_lines, line_at
from ratings.formats.line_templates import LineRule, rewrite_lines
from ratings.formats.names import Roster
from ratings.formats.numbers import amount, format_exact, number, whole_number
from ratings.formats.profile_builder import (
    BLANK,
    BallotCollector,
    as_marks,
    ballot_profile,
    matrix_profile,
    ranked_ballots,
)
from ratings.formats.quoting import Quotes, quote
from ratings.formats.tokens import tokenise
from ratings.limits import Limits
from ratings.wording import quoted, translate, translate_plural

_KEY = r"\b(?:ITEMS|SCALE|PROFILE[ _]*LENGTH|FORMAT)[ \t]*="
_SETTING = re.compile(rf"({_KEY})(.*?)(?={_KEY}|$)", re.I | re.A)
_SETTINGS_LINE = re.compile(rf"^[ \t]*{_KEY}.*", re.I | re.A | re.M)
_TITLE = re.compile(r"(?:# NOTE: .*\n)*\s*# title: (.*)")
_ONLY_PREFERENCES = re.compile(r"[^\s=~≻]*")
_STAR = re.compile(r"\*(?<![^>=].)(?![^>])")  # a mark of its own, for all the absent options
# No input holds these characters.
_THE_ABSENT = "\x01"
_BETWEEN = "\x05"

# For each keyword, its value and its line.
_Settings = dict[str, tuple[str, int]]


class _Row(NamedTuple):
    """A line of data: what stands before its colon, if it has one, and what follows."""

    lead: str
    body: str
    line: int


def looks_like(sample: str) -> bool:
    return bool(re.search(r"^[ \t]*(?:ITEMS|FORMAT)[ \t]*=[ \t]*\d", sample, re.I | re.M))


def read(text: str, limits: Limits) -> Profile:
    """Return the vote in a text of this format, or raise InputError."""
    quotes = Quotes()
    title = _TITLE.match(text)
    text, settings = _take_settings(quotes.hide(text))
    items, items_line = settings["ITEMS"]
    size, labels = _size_and_labels(items, items_line, quotes, limits)
    scale = None
    if "SCALE" in settings:
        value, line = settings["SCALE"]
        scale = ("SCALE", amount(quotes.restore(value), limits, line), line)

    kind = settings["FORMAT"][0]
    if kind == "0":
        rows = list(islice(_rows(text), size + 1))  # one more shows an excess
        every_row_labelled = len(rows) == size and all(row.lead for row in rows)
        if not labels and every_row_labelled:
            labels = [quotes.name(row.lead, row.line) for row in rows]
        roster = Roster(limits).declare(labels or _default_labels(size), items_line)
        scores, lines = _matrix(rows, roster, quotes)
        profile = matrix_profile(roster, scores, lines, scale)
    else:
        roster = Roster(limits).declare(labels or _default_labels(size), items_line)
        _check_length(settings, text, limits)
        if kind == "1":
            ballots, notes = _orders(text, roster, quotes)
        else:
            ballots, notes = _ranks(text, size, limits, quotes, scores=kind == "3")
        profile = ballot_profile(roster, ballots, notes, scale=scale)
    return replace(profile, title=title[1].strip() if title else "")


def _size_and_labels(
    items: str, line: int, quotes: Quotes, limits: Limits
) -> tuple[int, list[str]]:
    """Return the number of options that ITEMS states, and any labels that follow it."""
    stated, _colon, listed = items.partition(":")
    size = whole_number(quotes.restore(stated), limits, line)
    limits.check_options(size, line)
    labels = [quotes.name(label, line) for label in re.split(r"[\s,;]+", listed) if label]
    if size == 0:
        raise InputError(translate("ITEMS must be at least 1."), line)
    if labels and len(labels) != size:
        message = translate_plural(
            "ITEMS is {size}, but {count} label follows it. Put a label with spaces in quotes.",
            "ITEMS is {size}, but {count} labels follow it. Put a label with spaces in quotes.",
            len(labels),
            size=size,
            count=len(labels),
        )
        raise InputError(message, line)
    return size, labels


def _take_settings(text: str) -> tuple[str, _Settings]:
    """Return the text with its lines of settings emptied, and the settings."""
    settings: _Settings = {}

    def take(found: re.Match[str]) -> str:
        line = line_at(text, found.start())
        for keyword, value in _SETTING.findall(found[0]):
            key = re.sub(r"PROFILE[ _]*", "PROFILE ", keyword.upper()).rstrip("= \t")
            if key in settings:
                raise InputError(
                    translate("{keyword} is given twice. Keep only one.", keyword=key), line
                )
            settings[key] = value.strip(" \t,;"), line
        return ""

    end = text.find("\n", text.rfind("=") + 1) + 1 or len(text)  # each setting has an =
    rest = _SETTINGS_LINE.sub(take, text[:end]) + text[end:]
    for key, example in (("ITEMS", "ITEMS = 4"), ("FORMAT", "FORMAT = 1")):
        if key not in settings:
            message = translate(
                "{keyword} is missing. Add a line such as {example}.", keyword=key, example=example
            )
            raise InputError(message)
    if settings["FORMAT"][0] not in ("0", "1", "2", "3"):
        raise InputError(translate("FORMAT must be 0, 1, 2 or 3."), settings["FORMAT"][1])
    return rest, settings


def _default_labels(size: int) -> list[str]:
    """Return `size` labels: a to z, then aa, ab and so on."""
    words = (word for length in count(1) for word in product(ascii_lowercase, repeat=length))
    return ["".join(word) for word in islice(words, size)]


def _rows(text: str) -> Iterator[_Row]:
    """Yield the lines of data."""
    for line, row in enumerate(text.split("\n"), 1):
        if row.strip():
            lead, _colon, body = row.rpartition(":")
            yield _Row(lead, body, line)


def _check_length(settings: _Settings, text: str, limits: Limits) -> None:
    """Raise InputError if PROFILE LENGTH is given and is not the number of ballot lines."""
    if "PROFILE LENGTH" in settings:
        stated, line = settings["PROFILE LENGTH"]
        found = sum(times for _row, _line, times in distinct_lines(text))
        if whole_number(stated, limits, line) != found:
            message = translate_plural(
                "PROFILE LENGTH is {stated}, but there is {found} ballot line. Correct it or "
                "remove it.",
                "PROFILE LENGTH is {stated}, but there are {found} ballot lines. Correct it or "
                "remove it.",
                found,
                stated=stated,
                found=found,
            )
            raise InputError(message, line)


def _cells(body: str, size: int, quotes: Quotes, line: int | None = None) -> list[str]:
    """Return a row's entries, which must be one for each option."""
    cells = (quotes.restore(body) + " ").replace(", ", " ").replace(";", " ").split()
    if len(cells) != size:
        message = translate_plural(
            "This line has {count} entry, but ITEMS is {size}. Write * for an empty one.",
            "This line has {count} entries, but ITEMS is {size}. Write * for an empty one.",
            len(cells),
            count=len(cells),
            size=size,
        )
        raise InputError(message, line)
    return cells


def _matrix(
    rows: list[_Row], roster: Roster, quotes: Quotes
) -> tuple[list[list[Number]], list[int]]:
    """Read FORMAT 0. Return each option's row of scores, and the line of each row."""
    size = len(roster)
    if len(rows) != size:
        message = translate_plural(
            "ITEMS is {size}, so the matrix needs {size} row.",
            "ITEMS is {size}, so the matrix needs {size} rows.",
            size,
            size=size,
        )
        raise InputError(message, rows[min(size, len(rows) - 1)].line if rows else None)
    scores: list[list[Number]] = [[] for _row in rows]
    lines = [0] * size
    for position, row in enumerate(rows):
        x = roster.option(quotes.name(row.lead, row.line), row.line) if row.lead else position
        cells = _cells(row.body, size, quotes, row.line)
        if lines[x]:
            raise InputError(
                translate("{name} has two rows.", name=quoted(roster.names[x])), row.line
            )
        if cells[x] not in ("*", "-", "0"):
            message = translate(
                "Entry {column} of this row compares {name} with itself, so it must be *.",
                column=x + 1,
                name=quoted(roster.names[x]),
            )
            raise InputError(message, row.line)
        cells[x] = "0"
        scores[x] = [amount(cell, roster.limits, row.line) for cell in cells]
        lines[x] = row.line
    return scores, lines


def _orders(text: str, roster: Roster, quotes: Quotes) -> tuple[Ballots, list[str]]:
    """Read FORMAT 1, whose lines are orders of labels. Return the ballots and notes."""

    def weight_of(lead: str, line: int) -> Number:
        return amount(quotes.restore(lead), roster.limits, line)

    def option_of(label: str, line: int) -> int:
        if not label:
            raise InputError(translate("A label is missing beside a > sign."), line)
        if label == _THE_ABSENT:
            return len(roster)
        return roster.option(quotes.name(label, line), line)

    collector = BallotCollector(roster, option_of, weight_of)
    for row, line, times in distinct_lines(text):
        lead, colon, body = row.rpartition(":")
        body = body.lstrip()
        if not _ONLY_PREFERENCES.fullmatch(body):
            # Whatever stands between two labels but > is a tie.
            body = "=".join(body.replace("=", " ").replace("~", " ").split()).replace("≻", ">")
            body = body.replace("=>", ">").replace(">=", ">")
        marks = as_marks(body)
        if "*" in marks:
            marks = BLANK if marks == "*" else marks.removesuffix(">*")
            marks, stars = _STAR.subn(_THE_ABSENT, marks, count=1)
            collector.has_rest |= stars > 0
        collector.add(marks, lead if colon else "1", line, times)
    note = translate("Where * is not alone in last place, the absent options tie there.")
    return collector.ballots(), [note] if collector.has_rest else []


def _ranks(
    text: str, size: int, limits: Limits, quotes: Quotes, scores: bool
) -> tuple[Ballots, list[str]]:
    """Read FORMAT 2, or FORMAT 3 if `scores`. Return the ballots and notes."""

    def parted(row: str) -> str:
        if not row.strip():
            return ""
        lead, colon, body = row.strip().rpartition(":")
        weight = lead if colon else "1"
        return _BETWEEN.join([weight + ":", *_cells(body, size, quotes)])

    # What a quote holds is not in its line, so such lines have no outline in common.
    text = rewrite_lines(text, LineRule(parted, has_template=lambda row: "\x02" not in row))
    tokens = tokenise(text, _BETWEEN.encode(), limits)
    del text
    ranks: list[Number | None] = [None] * len(tokens.texts)
    values: list[Number] = [0] * len(tokens.texts)
    for kind, (piece, line) in enumerate(zip(tokens.texts, tokens.lines, strict=True)):
        if piece.endswith(":"):
            values[kind] = amount(quotes.restore(piece[:-1]), limits, line)
        elif piece not in ("", "*"):
            ranks[kind] = _rank(piece, scores, limits, line)
    is_filled = looked_up(np.array([piece != "" for piece in tokens.texts]), tokens.kinds)
    table = tokens.kinds[is_filled].reshape(-1, size + 1)
    del tokens, is_filled
    weights = whole_weights(values, limits, table[:, 0])
    ballots = ranked_ballots(table[:, 1:], ranks, weights, limits)
    note = translate("FORMAT 3 was read as a score for each option, where higher is better.")
    return ballots, [note] if scores else []


def _rank(entry: str, is_score: bool, limits: Limits, line: int) -> Number:
    """Return an entry as a rank, which is lower for a better option."""
    value = number(entry, limits, line)
    if value is not None and (is_score or value > 0):
        return -value if is_score else value
    if is_score:
        message = translate(
            "{entry} is not a score. Write * for an absent option.", entry=quoted(entry)
        )
    else:
        message = translate(
            "{entry} is not a positive rank. Write * for an absent option.", entry=quoted(entry)
        )
    raise InputError(message, line)


def write(profile: Profile) -> str:
    """Return a matrix in FORMAT 0, or ballots in FORMAT 1. The rule for unlisted is lost."""
    labels = [name if name.isdecimal() else quote(name, spaces=False) for name in profile.options]
    lines = [f"# title: {profile.title}"] if profile.title else []
    lines += [
        f"ITEMS = {len(labels)} : {' '.join(labels)}",
        f"SCALE = {format_exact(profile.voters)}",
    ]
    matrix = profile.matrix
    if matrix is not None:
        lines.append("FORMAT = 0")
        for x, label in enumerate(labels):
            row = ["*" if x == y else format_exact(matrix.score(x, y)) for y in range(len(labels))]
            lines.append(f"{label}: {' '.join(row)}")
    ballots = profile.ballots
    if ballots is not None:
        lines += [f"PROFILE LENGTH = {len(ballots)}", "FORMAT = 1"]
        lines += [
            f"{format_exact(weight)}: {ranking or '*'}"
            for weight, ranking in ballots.rankings(labels)
        ]
    return "\n".join(lines) + "\n"
