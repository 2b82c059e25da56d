"""The format of the original CLC calculator: ITEMS, SCALE, PROFILE LENGTH and FORMAT 0 to 3."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, islice, product
from string import ascii_lowercase

import numpy as np

from ratings.engine.ballots import Ballots
from ratings.engine.exact import Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import BallotBox, ballot_profile, matrix_profile, ranked_ballots
from ratings.formats.decoding import distinct_lines, line_at
from ratings.formats.names import Roster
from ratings.formats.numbers import amount, number, whole_number, written
from ratings.formats.quoting import Quotes, quote
from ratings.formats.request import Request
from ratings.limits import Limits
from ratings.wording import _, quoted

_KEY = r"\b(?:ITEMS|SCALE|PROFILE[ _]*LENGTH|FORMAT)[ \t]*="
_SETTING = re.compile(rf"({_KEY})(.*?)(?={_KEY}|$)", re.I | re.A)
_SETTINGS_LINE = re.compile(rf"^[ \t]*{_KEY}.*", re.I | re.A | re.M)
_TITLE = re.compile(r"(?:# NOTE: .*\n)*\s*# title: (.*)")


@dataclass(frozen=True)
class _Row:
    """A line of data: what stands before its colon, if it has one, and what follows."""

    lead: str | None
    body: str
    line: int
    times: int


def looks_like(sample: str) -> bool:
    return bool(re.search(r"^[ \t]*(?:ITEMS|FORMAT)[ \t]*=[ \t]*\d", sample, re.I | re.M))


def read(text: str, request: Request) -> Profile:
    limits, quotes = request.limits, Quotes()
    title = _TITLE.match(text)
    text, settings = _take_settings(quotes.hide(text))
    items, line = settings["ITEMS"]
    stated, _colon, listed = items.partition(":")
    size = whole_number(quotes.restore(stated), limits, line)
    limits.check_options(size, line)
    labels = [quotes.name(label, line) for label in re.split(r"[\s,;]+", listed) if label]
    if not size or len(labels) not in (0, size):
        message = _(
            "ITEMS is {size}, but {count} labels follow it. Put a label with spaces in quotes.",
            size=size,
            count=len(labels),
        )
        raise InputError(message if size else _("ITEMS must be at least 1."), line)
    scale = None
    if "SCALE" in settings:
        value, line = settings["SCALE"]
        scale = ("SCALE", amount(quotes.restore(value), limits, line), line)

    kind = settings["FORMAT"][0]
    rows = list(_rows(text, merged=kind != "0"))
    if kind == "0" and not labels and len(rows) == size and all(row.lead for row in rows):
        labels = [quotes.name(row.lead or "", row.line) for row in rows]
    roster = Roster(limits).declare(labels or _letters(size), settings["ITEMS"][1])
    if kind == "0":
        profile = matrix_profile(roster, *_matrix(rows, roster, quotes), scale)
    else:
        _check_length(settings, sum(row.times for row in rows), limits)
        if kind == "1":
            ballots, notes = _orders(rows, roster, quotes)
        else:
            ballots, notes = _ranks(rows, size, limits, quotes, scores=kind == "3")
        profile = ballot_profile(roster, ballots, notes, scale=scale)
    return replace(profile, title=title[1].strip() if title else "")


def _take_settings(text: str) -> tuple[str, dict[str, tuple[str, int]]]:
    settings: dict[str, tuple[str, int]] = {}

    def take(found: re.Match[str]) -> str:
        line = line_at(text, found.start())
        for keyword, value in _SETTING.findall(found[0]):
            key = re.sub(r"PROFILE[ _]*", "PROFILE ", keyword.upper()).rstrip("= \t")
            if key in settings:
                raise InputError(_("{keyword} is given twice. Keep only one.", keyword=key), line)
            settings[key] = value.strip(" \t,;"), line
        return ""

    rest = _SETTINGS_LINE.sub(take, text)
    for key, example in (("ITEMS", "ITEMS = 4"), ("FORMAT", "FORMAT = 1")):
        if key not in settings:
            message = _(
                "{keyword} is missing. Add a line such as {example}.", keyword=key, example=example
            )
            raise InputError(message)
    if settings["FORMAT"][0] not in ("0", "1", "2", "3"):
        raise InputError(_("FORMAT must be 0, 1, 2 or 3."), settings["FORMAT"][1])
    return rest, settings


def _letters(size: int) -> list[str]:
    words = (word for length in count(1) for word in product(ascii_lowercase, repeat=length))
    return ["".join(word) for word in islice(words, size)]


def _rows(text: str, merged: bool) -> Iterator[_Row]:
    every = ((row, line, 1) for line, row in enumerate(text.split("\n"), 1) if row.strip())
    for row, line, times in distinct_lines(text) if merged else every:
        lead, colon, body = row.rpartition(":")
        yield _Row(lead if colon else None, body, line, times)


def _check_length(settings: dict[str, tuple[str, int]], found: int, limits: Limits) -> None:
    if "PROFILE LENGTH" in settings:
        stated, line = settings["PROFILE LENGTH"]
        if whole_number(stated, limits, line) != found:
            message = _(
                "PROFILE LENGTH is {stated}, but there are {found} ballot lines. "
                "Correct it or remove it.",
                stated=stated,
                found=found,
            )
            raise InputError(message, line)


def _cells(row: _Row, size: int, quotes: Quotes) -> list[str]:
    cells = re.sub(r",(?=\s|$)|;", " ", quotes.restore(row.body)).split()
    if len(cells) != size:
        message = _(
            "This line has {count} entries, but ITEMS is {size}. Write * for an empty one.",
            count=len(cells),
            size=size,
        )
        raise InputError(message, row.line)
    return cells


def _matrix(
    rows: list[_Row], roster: Roster, quotes: Quotes
) -> tuple[list[list[Number]], list[int]]:
    size = len(roster)
    if len(rows) != size:
        message = _("The matrix has {count} rows, but ITEMS is {size}.", count=len(rows), size=size)
        raise InputError(message, rows[min(size, len(rows) - 1)].line if rows else None)
    scores: list[list[Number]] = [[] for _row in rows]
    lines = [0] * size
    for position, row in enumerate(rows):
        x = roster.option(quotes.name(row.lead, row.line), row.line) if row.lead else position
        cells = _cells(row, size, quotes)
        if lines[x]:
            raise InputError(_("{name} has two rows.", name=quoted(roster.names[x])), row.line)
        if cells[x] not in ("*", "-", "0"):
            message = _(
                "Entry {column} of this row compares {name} with itself, so it must be *.",
                column=x + 1,
                name=quoted(roster.names[x]),
            )
            raise InputError(message, row.line)
        cells[x] = "0"
        scores[x], lines[x] = [amount(cell, roster.limits, row.line) for cell in cells], row.line
    return scores, lines


def _weight(row: _Row, limits: Limits, quotes: Quotes) -> Number:
    return row.times * (
        1 if row.lead is None else amount(quotes.restore(row.lead), limits, row.line)
    )


def _orders(rows: list[_Row], roster: Roster, quotes: Quotes) -> tuple[Ballots, list[str]]:
    box, notes = BallotBox(roster), set()
    known: dict[str, int] = {}
    for row in rows:
        pieces = row.body.replace("≻", ">").replace("=", " ").replace("~", " ").split(">")
        groups = [piece.split() for piece in pieces]
        if len(groups) > 1 and not all(groups):
            raise InputError(_("A label is missing beside a > sign."), row.line)
        if groups[-1] == ["*"]:
            groups.pop()
        for label in {label for group in groups for label in group} - known.keys() - {"*"}:
            known[label] = roster.option(quotes.name(label, row.line), row.line)
        ballot = [[known[label] for label in group if label != "*"] for group in groups]
        for labels, options in zip(groups, ballot, strict=True):
            if "*" in labels:
                options += sorted(set(range(len(roster))).difference(*ballot))
                notes.add(_("Where * is not alone in last place, the absent options tie there."))
        box.add(ballot, _weight(row, roster.limits, quotes), row.line)
    return box.ballots(), list(notes)


def _ranks(
    rows: list[_Row], size: int, limits: Limits, quotes: Quotes, scores: bool
) -> tuple[Ballots, list[str]]:
    kinds, cells = {"*": 0}, array("i")
    ranks: list[Number | None] = [None]
    for row in rows:
        entries = _cells(row, size, quotes)
        for entry in sorted(set(entries).difference(kinds)):
            value = number(entry, limits, row.line)
            if value is None or (value <= 0 and not scores):
                kind = _("a score") if scores else _("a positive rank")
                message = _(
                    "{entry} is not {kind}. Write * for an absent option.",
                    entry=quoted(entry),
                    kind=kind,
                )
                raise InputError(message, row.line)
            kinds[entry] = len(ranks)
            ranks.append(-value if scores else value)
        cells.extend(map(kinds.__getitem__, entries))
    weights = [_weight(row, limits, quotes) for row in rows]
    ballots = ranked_ballots(np.array(cells).reshape(-1, size), ranks, weights, limits)
    note = _("FORMAT 3 was read as a score for each option, where higher is better.")
    return ballots, [note] if scores else []


def write(profile: Profile) -> str:
    """FORMAT 0 for a matrix and FORMAT 1 for ballots. The format has no rule for unlisted."""
    labels = [name if name.isdecimal() else quote(name, spaces=False) for name in profile.options]
    lines = [f"# title: {profile.title}"] if profile.title else []
    lines += [f"ITEMS = {len(labels)} : {' '.join(labels)}", f"SCALE = {written(profile.voters)}"]
    if (matrix := profile.matrix) is not None:
        lines.append("FORMAT = 0")
        for x, label in enumerate(labels):
            row = ["*" if x == y else written(matrix.score(x, y)) for y in range(len(labels))]
            lines.append(f"{label}: {' '.join(row)}")
    if (ballots := profile.ballots) is not None:
        lines += [f"PROFILE LENGTH = {len(ballots)}", "FORMAT = 1"]
        lines += [
            f"{written(weight)}: {ranking or '*'}" for weight, ranking in ballots.rankings(labels)
        ]
    return "\n".join(lines) + "\n"
