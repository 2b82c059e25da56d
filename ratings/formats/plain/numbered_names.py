"""Recognise lines that give each option a number, as `Tea: 2, Milk: 1` does.

Such lines often keep their names in one order, so any piece cut off them leaves ballots that still
agree. What tells the right shape is that a name's number changes from line to line.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import pairwise

from ratings.errors import InputError
from ratings.formats.plain import rankings
from ratings.formats.plain.trials import Trial

Pairs = list[tuple[float, str]]

_CELL_BREAK = re.compile(r"[,;\t|]")
_SIGNED_NUMBER = re.compile(r"[:=(] ?\d")  # unlike “Apollo 13” and “F-16”
_LAST_PAIR = re.compile(r"(?:[:=(]| [-–]) ?(\d++)\)?$")
_LEAST_AGREEMENT = 0.75


def clearest(trials: Iterable[Trial]) -> Trial | None:
    """Return the trial that best explains the lines as names with numbers, if they plainly are."""
    return max(filter(_has_numbered_names, trials), key=_clarity, default=None)


def has_ranks(trial: Trial) -> bool:
    """Whether the numbers of pairs run 1, 2, 3… on every ballot, but for ties."""
    for pairs in _pairs(trial):
        numbers = sorted(number for number, _name in pairs)
        steps = enumerate(pairwise([0, *numbers]), start=1)
        if not all(number in (last, last + 1, place) for place, (last, number) in steps):
            return False
        if numbers[0] != 1:
            return False
    return True


def cuts_off_a_pair(trial: Trial) -> bool:
    """Whether what a trial of pairs takes for a voter's label is rather the first pair."""
    if trial.shape.order != "pairs" or not trial.shape.label or has_ranks(trial):
        return False
    if trial.shape.count == "before" and trial.shape.count_form == "bare":
        return True  # the pair's number became the count
    endings = [_LAST_PAIR.search(parts.label) for parts in trial.cuts]
    return all(endings) and len({ending[1] for ending in endings if ending}) < len(endings)


def _pairs(trial: Trial) -> list[Pairs]:
    """Return the number and the name of each pair, line by line, as typed."""
    lines = []
    for ranking in trial.rankings_as_typed():
        with suppress(InputError):
            lines.append(rankings.pairs(ranking))
    return lines


def _has_numbered_names(trial: Trial) -> bool:
    """Whether all lines are pairs whose names come back, with numbers that are no part of them."""
    if trial.shape.order != "pairs" or trial.coverage < 1 or trial.agreement < _LEAST_AGREEMENT:
        return False
    if any(_CELL_BREAK.search(text) for text in (*trial.titles, *trial.names)):
        return False
    lines = _pairs(trial)
    if _are_strict_ranks(lines) and all(
        len(_SIGNED_NUMBER.findall(line)) > 1 for line in trial.lines
    ):
        return True
    distinct = {pair for pairs in lines for pair in pairs}
    return len(distinct) > len({name for _number, name in distinct}) + 1


def _are_strict_ranks(lines: list[Pairs]) -> bool:
    numbers = (sorted(number for number, _name in pairs) for pairs in lines)
    return all(own == [*range(1, len(own) + 1)] for own in numbers)


def _clarity(trial: Trial) -> tuple[float, ...]:
    """Return what orders such trials: numbers that are ranks, and then the least cut off."""
    lines = _pairs(trial)
    are_strict_ranks = _are_strict_ranks(lines)
    firsts = [pairs[0] for pairs in lines]
    numbers_the_voters = firsts == [(line, firsts[0][1]) for line in range(1, len(lines) + 1)]
    return (
        trial.agreement,
        are_strict_ranks,
        not numbers_the_voters or are_strict_ranks,
        sum(map(len, lines)),
        -trial.departures,
    )
