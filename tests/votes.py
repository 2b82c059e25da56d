"""Hypothesis strategies for votes, and a short way to rate one."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from hypothesis import strategies as st

from ratings.engine import Profile, rate
from ratings.engine.ballots import from_ranks, whole_weights
from ratings.engine.profile import UNLISTED_RULES
from ratings.formats import read


@dataclass(frozen=True)
class Vote:
    """`ballots` are (weight, ranks) pairs, in which rank 0 is unlisted."""

    ballots: list
    unlisted: str = "below"

    @property
    def size(self):
        return len(self.ballots[0][1])

    def profile(self, names=None):
        weights, ranks = zip(*self.ballots, strict=True)
        ballots = from_ranks(np.array(ranks), *whole_weights(list(weights)))
        names = tuple(names or "abcdefghijklmnop"[: self.size])
        return Profile(names, ballots.total, ballots, unlisted=self.unlisted)

    def rating(self):
        return rate(self.profile())

    def mapped(self, change):
        return replace(self, ballots=[(weight, change(ranks)) for weight, ranks in self.ballots])


weights = st.one_of(st.integers(1, 9), st.builds(Fraction, st.integers(1, 9), st.integers(1, 6)))


@st.composite
def votes(draw, complete=False, ties=True, least=1, most=5, weights=weights):
    size = draw(st.integers(least, most))
    ranks = st.permutations(range(1, size + 1))
    if ties:
        ranks |= st.lists(st.integers(1 if complete else 0, size), min_size=size, max_size=size)
    ballots = draw(st.lists(st.tuples(weights, ranks), min_size=1, max_size=6))
    return Vote(ballots, "below" if complete else draw(st.sampled_from(UNLISTED_RULES)))


def rated(text, **choices):
    return rate(read(text, **choices))


def ballots_of(profile):
    """The vote as {"A > B = C": weight}, for comparing with what was meant."""
    return {ranking: weight for weight, ranking in profile.ballots.rankings(profile.options)}


BLACKPOOL = """ITEMS = 6 : 3 4 31 122 238 264
FORMAT = 0
* 23 28 23 28 20
21 * 23 20 30 24
16 21 * 15 25 18
21 24 29 * 28 23
16 14 19 16 * 19
24 20 26 21 25 *
"""
