"""Try a shape on a few lines, and measure how much they then look like a vote."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields
from functools import cached_property
from itertools import pairwise

import numpy as np

from ratings.errors import InputError
from ratings.formats.names import Roster, clean
from ratings.formats.numbers import amount
from ratings.formats.plain.cutting import Cut, cut, is_empty
from ratings.formats.plain.oddities import Company, oddities
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.plans.measure import agreement
from ratings.formats.quoting import Quotes, is_hidden

_SEPARATOR = re.compile("([>=])")
_MOST_REPEATS = 5  # further copies of a ballot tell little more about its names


class Trial:
    """The ballots that a shape finds in some lines. Lines with mistakes lower its coverage."""

    def __init__(self, shape: LineShape, lines: list[str], quotes: Quotes, roster: Roster) -> None:
        self.shape = shape
        self.roster = roster
        filled = [line for line in lines if not is_empty(line, shape)]
        self.titles = filled[: shape.title_lines]
        self.lines = filled[shape.title_lines :]
        self.cuts: list[Cut] = []
        self.ballots: list[list[int]] = []  # the options of each cut that lists any, as typed
        self.names: list[str] = []
        self._quotes = quotes
        self._ranks: list[list[int]] = []
        self._repeats: list[int] = []
        self._as_typed: dict[str, int] = {}
        self._as_folded: dict[str, int] = {}
        self._quoted: set[int] = set()
        self._misfits = 0
        for line in self.lines:
            try:
                self._add(cut(line, shape, quotes))
            except InputError:
                self._misfits += 1

    def _add(self, parts: Cut) -> None:
        if parts.weight and not parts.weight.isdecimal():
            try:
                amount(parts.weight, self.roster.limits)
            except InputError:
                self._misfits += 1
        if parts.ranking:
            split = _SEPARATOR.split(parts.ranking)
            ranks = [1]
            for sign in split[1::2]:
                ranks.append(ranks[-1] + 1 if sign == ">" else ranks[-1])
            self.ballots.append([self._option(name) for name in split[::2]])
            self._ranks.append(ranks)
            is_whole = parts.weight.isdecimal() and len(parts.weight) < 9
            repeats = int(parts.weight) if is_whole else len(parts.weight)
            self._repeats.append(min(max(repeats, 1), _MOST_REPEATS))
        self.cuts.append(parts)

    def _option(self, typed: str) -> int:
        if typed not in self._as_typed:
            name = self._quotes.name(typed)
            option = self._as_folded.setdefault(clean(name).casefold(), len(self.names))
            if option == len(self.names):
                self.names.append(name[:250])
            if is_hidden(typed):
                self._quoted.add(option)
            self._as_typed[typed] = option
        return self._as_typed[typed]

    def rankings_as_typed(self) -> Iterator[str]:
        for line in self.lines:
            with suppress(InputError):
                yield cut(line, self.shape, self._quotes, rewrite=False).ranking

    def knows(self, name: str) -> bool:
        return clean(self._quotes.restore(name)).casefold() in self._as_folded

    @cached_property
    def agreement(self) -> float:
        """Return how well the lines agree on their names, whatever their counts."""
        return agreement(self.ballots)

    @cached_property
    def weighted_agreement(self) -> float:
        """Return the agreement when each ballot comes back as often as its count says."""
        pairs = zip(self.ballots, self._repeats, strict=True)
        return agreement(ballot for ballot, repeats in pairs for _copy in range(repeats))

    @cached_property
    def coverage(self) -> float:
        """Return the part of the lines that fit, with no odd, missing or repeated name."""
        if not self.ballots:
            return 0
        odd = {option for option, name in enumerate(self.names) if not name}
        if self.roster.declared:
            odd |= {at for at, name in enumerate(self.names) if not self.roster.knows(name)}
        else:
            odd |= {found.option for found in oddities(self.names, self._quoted, self._company())}
        faulty = sum(len(set(ballot) - odd) < len(ballot) for ballot in self.ballots)
        return max(1 - (faulty + self._misfits) / len(self.lines), 0)

    def _company(self) -> Company:
        table = np.zeros((len(self.ballots), len(self.names)), dtype=np.int32)
        for row, (ballot, ranks) in enumerate(zip(self.ballots, self._ranks, strict=True)):
            table[row, ballot] = ranks
        return Company(table)

    @property
    def starts_with_a_ballot(self) -> bool:
        """Whether the first line ranks options that all come back, so that it is no title."""
        if not self.ballots or len(self.ballots) < len(self.lines) or len(self.ballots[0]) < 2:
            return False
        return not set(self.ballots[0]).difference(*self.ballots[1:])

    @property
    def fitting(self) -> float:
        """Return the part of the lines that have the shape's pieces."""
        return len(self.cuts) / max(len(self.lines), 1)

    @property
    def departures(self) -> int:
        """Return in how many ways the shape departs from the notation."""
        return sum(getattr(self.shape, field.name) != field.default for field in fields(LineShape))

    @property
    def ranks_several(self) -> bool:
        return any(len(ballot) > 1 for ballot in self.ballots)

    @property
    def has_ties(self) -> bool:
        return any("=" in parts.ranking for parts in self.cuts)

    @property
    def has_counts(self) -> bool:
        return any(parts.weight for parts in self.cuts)

    @cached_property
    def rearranges(self) -> bool:
        """Whether two ballots put some options in opposite orders."""
        neighbours = {pair for ballot in self.ballots for pair in pairwise(ballot)}
        for ballot in self.ballots[:20]:
            place = {option: at for at, option in enumerate(ballot)}
            if any(
                place.get(first, -1) > place.get(then, len(ballot)) for first, then in neighbours
            ):
                return True
        return False

    def end_comes_back(self, end: int) -> bool:
        """Whether an option at one end of a ballot, 0 or -1, stands further in on another."""
        inner = slice(1, None) if end == 0 else slice(None, -1)
        ends = {ballot[end] for ballot in self.ballots}
        return any(ends.intersection(ballot[inner]) for ballot in self.ballots)
