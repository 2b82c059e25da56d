"""ABIF, the Aggregated Ballot Information Format."""

import json
import re
from contextlib import suppress
from itertools import groupby
from typing import NamedTuple

from ratings.engine.exact import Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import BallotBox, ballot_profile
from ratings.formats.decoding import distinct_lines
from ratings.formats.names import Roster, clean, likely_misspellings
from ratings.formats.numbers import amount, number, written
from ratings.formats.request import Request
from ratings.wording import _, quoted

_ENCLOSED = r'\[[^\]]*+\]|"(?:[^"\\]|\\.)*+"|“[^”]*+”'
_TOKEN = rf'{_ENCLOSED}|[^\[\]"“:>=,/#]++'
_DECLARATION = re.compile(rf"=\s*({_TOKEN})\s*:\s*({_TOKEN})\s*(?:#.*)?")
_OLD_DECLARATION = re.compile(rf"(\[[^\]]*+\])\s*:\s*({_TOKEN})\s*(?:#.*)?")
_BALLOT = re.compile(r"([^:*]*)[:*](.*)")
_PIECE = re.compile(rf"((?:{_ENCLOSED}|[^>=,#])*+)([>=,]|#.*|$)")
_MARK = re.compile(rf"\s*({_TOKEN})\s*(?:/(.*))?")
_TITLE = re.compile(r'[{,]\s*"?title"?\s*:\s*("(?:[^"\\]|\\.)*+"|[^,}]*)', re.I)
_SIGNS = re.compile(
    r'^[ \t]*(?:=[^:\n]+:[ \t]*[\["\w]|\{[ \t]*"?\w+"?[ \t]*:.*\}'
    r"|\d+[ \t]*[:*][ \t]*\[[^\]\n]+\][ \t]*[/>=,]"
    r"|\d+[ \t]*[:*](?:[^/\n>=,]++/\d++[ \t]*+(?:[>=,]|$)){2,}+[ \t]*$)",
    re.M,
)


class _Mark(NamedTuple):
    option: int
    score: Number | None


def looks_like(sample: str) -> bool:
    return bool(_SIGNS.search(sample))


def read(text: str, request: Request) -> Profile:
    roster, title = Roster(request.limits), ""
    tokens: dict[str, int] = {}
    rows = []
    for row, line, times in distinct_lines(text):
        if row.startswith("{"):
            title = _bare(found[1]) if (found := _TITLE.search(row)) else title
        elif row.startswith(("=", "[")):
            token, name = _declaration(row, line)
            if token in tokens:
                raise InputError(_("{token} is declared twice.", token=quoted(token)), line)
            tokens[token] = len(roster.declare([name], line)) - 1
        elif not row.startswith("#"):
            rows.append((row, line, times))
    declared, roster.declared = len(roster), False  # a ballot may still bring in a name

    box, notes = BallotBox(roster), set()
    marks: dict[str, _Mark] = {}
    for row, line, times in rows:
        ballot = _BALLOT.fullmatch(row)
        if not ballot:
            raise InputError(_("An ABIF ballot starts with a count and a colon: 27: A > B."), line)
        pieces = _pieces(ballot[2])
        for piece, _separator in pieces:
            if piece not in marks:
                marks[piece] = _mark(piece, tokens, roster, line)
        groups, note = _groups([marks[p] for p, _s in pieces], [s for _p, s in pieces[:-1]], line)
        notes.add(note)
        box.add(groups, amount(ballot[1], request.limits, line), line, times)
    ballots = box.ballots()
    if 0 < declared < len(roster):
        name = quoted(roster.names[declared])
        notes.add(_("Names that were not declared, such as {name}, count as options.", name=name))
    if declared < len(roster):
        notes.update(likely_misspellings(roster.names, ballots))
    return ballot_profile(roster, ballots, sorted(notes - {""}), title)


def _bare(token: str) -> str:
    token = token.strip()
    if token.startswith('"'):
        with suppress(ValueError):
            return clean(json.loads(token))
    return clean(token[1:-1] if token[:1] in ('"', "[", "“") else token)


def _declaration(row: str, line: int) -> tuple[str, str]:
    if found := _DECLARATION.fullmatch(row):
        return _bare(found[1]), _bare(found[2])
    if found := _OLD_DECLARATION.fullmatch(row):
        return _bare(found[2]), _bare(found[1])
    raise InputError(_("Declare an option as =token:[Full name]."), line)


def _pieces(ranking: str) -> list[tuple[str, str]]:
    """Each mark with the separator after it."""
    pieces: list[tuple[str, str]] = []
    for piece, separator in _PIECE.findall(ranking):
        last = separator not in (">", "=", ",")
        if piece.strip() or not last or (pieces and pieces[-1][1] != ","):
            pieces.append((piece, separator))
        if last:
            break
    return pieces


def _mark(piece: str, tokens: dict[str, int], roster: Roster, line: int) -> _Mark:
    found = _MARK.fullmatch(piece)
    score = number(found[2], roster.limits, line) if found and found[2] is not None else None
    if not found or not _bare(found[1]) or (found[2] is not None and score is None):
        message = _("{mark} should be a name, or a name, a slash and a score.", mark=quoted(piece))
        raise InputError(
            message if piece.strip() else _("A name is missing beside a separator."), line
        )
    token = _bare(found[1])
    if token not in tokens:
        alike = [option for known, option in tokens.items() if known.casefold() == token.casefold()]
        return _Mark(alike[0] if len(alike) == 1 else roster.option(token, line), score)
    return _Mark(tokens[token], score)


def _groups(marks: list[_Mark], separators: list[str], line: int) -> tuple[list[list[int]], str]:
    """The tied groups of one ballot, and a note if their order is a guess."""
    scores = [mark.score for mark in marks if mark.score is not None]
    if "," in separators and len(scores) == len(marks):
        ordered = sorted(marks, key=lambda mark: -(mark.score or 0))
        return [[m.option for m in tie] for _score, tie in groupby(ordered, lambda m: m.score)], ""
    if "," in separators and scores:
        raise InputError(_("With commas between the options, each one needs a score."), line)
    groups: list[list[int]] = []
    for mark, separator in zip(marks, [">", *separators], strict=False):
        if separator == ">":
            groups.append([])
        groups[-1].append(mark.option)
    if "," in separators:
        return groups, _("Options with commas between them and no scores were read as tied.")
    if scores != sorted(scores, reverse=True):
        return groups, _(
            "Where a ballot's scores disagree with its > signs, the signs were followed."
        )
    return groups, ""


def write(profile: Profile) -> str:
    assert profile.ballots is not None
    tokens = [f"c{x + 1}" for x in range(len(profile.options))]
    lines = [json.dumps({"title": profile.title}, ensure_ascii=False)] if profile.title else []
    for token, name in zip(tokens, profile.options, strict=True):
        # Brackets have no escape.
        enclosed = json.dumps(name, ensure_ascii=False) if "]" in name else f"[{name}]"
        lines.append(f"={token}:{enclosed}")
    lines += [
        f"{written(weight)}:{ranking}"
        for weight, ranking in profile.ballots.rankings(tokens, ">", "=")
    ]
    return "\n".join(lines) + "\n"
