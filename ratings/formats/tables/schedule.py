"""The `choices` layout on its side, as textbooks print it: a column for each ballot."""

import re
from functools import partial

import numpy as np

from ratings.engine.ballots import whole_weights
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.numbers import amount
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.named import options_in, profile_from_marks
from ratings.formats.tables.question import Question
from ratings.formats.tables.shapes import rises
from ratings.formats.tables.sheet import NUMBER, TEXT
from ratings.wording import _, ngettext

_COUNT = re.compile(r"([\d.,/]+)(?: ?(?:%|x|×|voters?|votes?|ballots?|people))?", re.I)


def schedule_question(table: Headed) -> list[Question]:
    """The first column counts the places, and the headings or the last row may count voters."""
    body, width = table.body, len(table.headings)
    if not 1 < len(body) <= 2000 or not 1 < width <= 2000:
        return []
    last = body.row(-1)
    counted = bool(words.WEIGHT.fullmatch(words.plain_words(last[0])))
    size = len(body) - counted
    kinds = table.kinds[:size, 1:]
    if (
        not (table.sample([0])[:size, 0] == np.arange(1, size + 1)).all()
        or not (re.search(r"[^\W\d]", body.row(0)[0]) or words.RANK.fullmatch(table.words[0]))
        or any(words.PLACE_IN_HEADING.search(heading) for heading in table.headings[1:])
        or (kinds == NUMBER).any()
        or not (kinds[0] == TEXT).all()
        or not np.isin(body.cells[:size, 1], body.cells[:size, 2:]).any()
    ):
        return []
    counts = (last[1:], int(body.lines[-1])) if counted else (table.headings[1:], table.line)
    used = (ngettext("{n} ballot's column", "{n} ballots' columns", width - 1),)
    read = partial(_read, table, size, *counts, counted or 0 in table.called(words.WEIGHT))
    return [Question("choices", "", list(range(width)), read, used)]


def _read(table: Headed, size: int, texts: list[str], line: int | None, sure: bool) -> Profile:
    body, roster = table.body.rows(slice(size)), Roster(table.limits)
    options, notes = options_in(body, body.cells[:, 1:], roster)
    found = [count[1] for text in texts if line and (count := _COUNT.fullmatch(text))]
    if len(found) < len(texts) and (len(found) * 2 >= len(texts) or (sure and found)):
        raise InputError(_("A column has no number of voters. Fill it in."), line)
    counts = [amount(text, table.limits, line) for text in found]
    serial = texts[0] == "1" and rises(np.array(counts)) and counts[-1] == len(counts)
    if len(counts) == len(texts) and (sure or not serial):
        note = _("Each column was read as a ranking, with its voters on line {line}.", line=line)
    else:
        counts, note = [1] * len(texts), _("Each column was read as one voter's ranking.")
    ballots = np.repeat(np.arange(len(texts), dtype=np.int32), size)
    ranks = np.tile(np.arange(size, dtype=np.int16), len(texts))
    weights = whole_weights(counts, table.limits)
    return profile_from_marks(roster, ballots, ranks, options.T.ravel(), weights, [note, *notes])
