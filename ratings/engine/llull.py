"""Step 0: from ballots to the Llull matrix."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np

from ratings.engine.ballots import Ballots
from ratings.engine.exact import Array, fraction, frozen, integers
from ratings.engine.pair_counts import count_pairs
from ratings.engine.profile import Profile


@dataclass(frozen=True, eq=False)
class Llull:
    """`scores[x, y]` out of `total` prefer x to y, where one vote counts `unit`.

    The unit is chosen so that every score and half of every sum of scores is a whole number.
    """

    scores: Array
    total: int
    unit: int

    @property
    def margins(self) -> Array:
        return self.scores - self.scores.T

    @property
    def turnouts(self) -> Array:
        return self.scores + self.scores.T

    @property
    def complete(self) -> bool:
        size = len(self.scores)
        return int(np.count_nonzero(self.turnouts == self.total)) == size * (size - 1)

    def votes(self, value: Any) -> Fraction:
        """A score, margin or turnout of any step, in votes."""
        return fraction(value) / self.unit


def llull_matrix(profile: Profile) -> Llull:
    """Count the weight that prefers x to y, for every pair of a profile's options."""
    if profile.ballots is not None:
        scores = _tally(profile.ballots, profile.unlisted)
        unit = 2 * profile.ballots.unit
    else:
        assert profile.matrix is not None
        scores = profile.matrix.scores
        unit = profile.matrix.unit
    common = 2 * lcm(unit, profile.voters.denominator)
    total = int(profile.voters * common)
    bound = max(4 * total * len(scores), common)
    scores = integers(scores, bound) * (common // unit)
    np.fill_diagonal(scores, 0)
    return Llull(frozen(scores), total, common)


def _tally(ballots: Ballots, unlisted: str) -> Array:
    """Twice the scores, so that the halves of a tie are whole."""
    leads, both = count_pairs(ballots)
    listed = both.diagonal()[:, None]
    alone = listed - both  # the weight that lists x and not y
    doubled: Array = both + leads
    if unlisted != "unknown":
        doubled = doubled + 2 * alone
    if unlisted == "tied-last":
        doubled = doubled + (int(ballots.weights.sum()) - listed - alone.T)
    return doubled
