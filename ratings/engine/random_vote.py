"""Votes made up for teaching."""

from string import ascii_uppercase

import numpy as np

from ratings.engine.ballots import from_ranks
from ratings.engine.profile import Profile


def random_vote(size: int, voters: int, agreement: float, seed: int | None = None) -> Profile:
    """Each voter sorts up to 26 options by a blend of a common taste and a taste of their own.

    With `agreement` 0 every ranking is equally likely, and with 1 all voters cast the same.
    """
    generator = np.random.default_rng(seed)
    common = generator.permutation(size) / size
    tastes = agreement * common + (1 - agreement) * generator.random((voters, size))
    ballots = from_ranks(tastes.argsort(axis=1).argsort(axis=1) + 1)
    return Profile(tuple(ascii_uppercase[:size]), ballots.total, ballots)
