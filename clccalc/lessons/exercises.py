"""Exercises made from a seed. A link must give the same one for ever, so never alter the draws."""

from functools import lru_cache
from random import Random
from string import ascii_uppercase

import numpy as np

from ratings.engine import Profile, Rating, rate
from ratings.engine.ballots import from_ranks
from ratings.engine.llull import llull_matrix
from ratings.engine.majority import cycle_links


@lru_cache(256)
def exercise(seed: int, size: int, voters: int, cycle: bool) -> Rating | None:
    """A few ballots with whole weights, or None if so few voters make no such vote."""
    # Only `random()` is promised to give the same numbers in every version of Python.
    draw = Random(seed).random
    fallback = None
    for attempt in range(1500):
        kinds = min(voters, 3 + int(draw() * 3))
        cuts = sorted(sorted(range(1, voters), key=lambda _cut: draw())[: kinds - 1])
        ranks = [sorted(range(1, size + 1), key=lambda _rank: draw()) for _kind in range(kinds)]
        ballots = from_ranks(np.array(ranks), np.diff([0, *cuts, voters]))
        profile = Profile(tuple(ascii_uppercase[:size]), ballots.total, ballots)
        if cycle_links(llull_matrix(profile).margins).any() == cycle:
            rating = rate(profile)
            if len(set(rating.places)) == size and len(ballots) > 2:  # ties make a dull exercise
                return rating
            fallback = fallback or rating
        if fallback and attempt > 200:
            break
    return fallback
