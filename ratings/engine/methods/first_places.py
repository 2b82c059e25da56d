"""First places among the options that still stand, kept up to date as options leave."""

from copy import copy
from math import lcm

import numpy as np

from ratings.engine.ballots import Ballots
from ratings.engine.exact import Array
from ratings.engine.pair_counts import float_limbs, joined_limbs

_NO_RANK = np.iinfo(np.uint16).max


class FirstPlaces:
    """Option x has `votes[x] / unit` votes. A ballot's weight is split among its tied firsts.

    Dropping an option recounts only the ballots that had it first.
    """

    def __init__(self, ballots: Ballots) -> None:
        size = ballots.ranks.shape[1]
        self._total = int(ballots.weights.sum())
        self._limbs, self._bits = float_limbs(ballots.weights, self._total)
        # Ranks from 0. An unlisted option's −1 wraps round to `_NO_RANK`.
        self._ranks = (ballots.ranks - 1).astype(np.uint16)
        listed = np.count_nonzero(ballots.ranks, axis=1)
        widest_tie = int((listed - ballots.ranks.max(axis=1)).max()) + 1
        self._scale = lcm(*range(1, widest_tie + 1))  # so that every split is whole
        self._top = np.zeros(len(ballots), dtype=np.uint16)
        self._sharers = np.zeros(len(ballots), dtype=np.int16)
        self.unit = ballots.unit * self._scale
        self.standing = np.ones(size, dtype=bool)
        self.votes: Array = np.zeros(size, dtype=object)
        self._pass_on(np.arange(len(ballots)))

    def without(self, options: tuple[int, ...]) -> "FirstPlaces":
        """The count once these options have left."""
        after = copy(self)
        after._top = self._top.copy()
        after._sharers = self._sharers.copy()
        after.standing = self.standing.copy()
        after.votes = self.votes.copy()
        for option in options:
            after._drop(option)
        return after

    def _drop(self, option: int) -> None:
        self.standing[option] = False
        self.votes[option] = 0
        rows = np.flatnonzero((self._ranks[:, option] == self._top) & (self._sharers > 0))
        self._sharers[rows] -= 1
        sharers = self._sharers[rows]
        for count in np.unique(sharers[sharers > 0]).tolist():
            gain = self._scale // count - self._scale // (count + 1)
            self.votes += gain * self._weight_on_firsts(rows[sharers == count])
        self._pass_on(rows[sharers == 0])

    def _pass_on(self, rows: Array) -> None:
        """Give these ballots to their best options that still stand, if they list any."""
        ranks = self._ranks[rows] | np.where(self.standing, 0, _NO_RANK).astype(np.uint16)
        top = ranks.min(axis=1)
        sharers = np.where(top == _NO_RANK, 0, np.count_nonzero(ranks == top[:, None], axis=1))
        self._top[rows] = top
        self._sharers[rows] = sharers
        for count in np.unique(sharers[sharers > 0]).tolist():
            self.votes += self._scale // count * self._weight_on_firsts(rows[sharers == count])

    def _weight_on_firsts(self, rows: Array) -> Array:
        """For each option, the whole weight of those of these ballots that now have it first."""
        first = self._ranks[rows] == self._top[rows, None]
        sums = self._limbs[rows].T @ first.astype(self._limbs.dtype)
        return joined_limbs(sums * self.standing, self._bits, self._total).astype(object)
