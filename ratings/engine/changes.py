"""New profiles made from old ones, to see what a change does to the rates."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ratings.engine.ballots import from_ranks, whole_weights
from ratings.engine.exact import Array, Number
from ratings.engine.llull import llull_matrix
from ratings.engine.profile import Matrix, Profile
from ratings.limits import Limits

Rows = list[tuple[Number, list[int]]]
_ANY_SIZE = Limits(denominator_digits=1000)  # a change may split weights that were at the limit


def rows_of(profile: Profile) -> Rows:
    ballots = profile.ballots
    assert ballots is not None
    return [(ballots.weight(b), ranks) for b, ranks in enumerate(ballots.ranks.tolist())]


def scores_of(profile: Profile) -> Array:
    """The Llull matrix in votes, as Fractions."""
    llull = llull_matrix(profile)
    scores: Array = llull.scores.astype(object) * Fraction(1, llull.unit)
    return scores


def with_rows(profile: Profile, rows: Rows, options: Sequence[str] = ()) -> Profile:
    weights, ranks = zip(*([row for row in rows if row[0]] or rows), strict=True)
    ballots = from_ranks(np.array(ranks), *whole_weights(list(weights), _ANY_SIZE))
    names = tuple(options or profile.options)
    return Profile(names, profile.voters, ballots, unlisted=profile.unlisted)


def with_scores(profile: Profile, scores: Array, options: Sequence[str] = ()) -> Profile:
    whole, unit = whole_weights(scores.ravel().tolist(), _ANY_SIZE)
    matrix = Matrix(whole.reshape(scores.shape), unit)
    return Profile(tuple(options or profile.options), profile.voters, matrix=matrix, format="clc")


def moved(profile: Profile, ballot: int, ranks: list[int], voters: Number) -> Profile:
    """Some of those who cast one ballot cast `ranks` instead."""
    rows = rows_of(profile)
    weight, old = rows[ballot]
    rows[ballot : ballot + 1] = [(weight - voters, old), (voters, ranks)]
    return with_rows(profile, rows)


def raised(ranks: list[int], option: int, rival: int) -> list[int]:
    """A ballot with `option` just above the listed `rival`, and all else as it was."""
    return [2 * ranks[rival] - 1 if x == option else 2 * rank for x, rank in enumerate(ranks)]


def shifted(profile: Profile, option: int, rival: int, votes: Number) -> Profile:
    """In the matrix, `votes` pass from `rival` to `option`."""
    scores = scores_of(profile)
    scores[option, rival] += votes
    scores[rival, option] -= votes
    return with_scores(profile, scores)


def restricted(profile: Profile, kept: list[int]) -> Profile:
    names = [profile.options[x] for x in kept]
    if profile.ballots is None:
        return with_scores(profile, scores_of(profile)[kept][:, kept], names)
    return with_rows(
        profile, [(w, [ranks[x] for x in kept]) for w, ranks in rows_of(profile)], names
    )


def cloned(profile: Profile, option: int, names: Sequence[str], rotate: bool) -> Profile:
    """Add clones that every voter ranks beside `option`.

    They follow it in order, unless the voters `rotate` evenly through the orders of the family.
    Where a ballot ties the option with another or leaves it out, the clones share that fate.
    """
    size, family = len(profile.options), len(names) + 1
    members, options = [option, *range(size, size + len(names))], (*profile.options, *names)
    turns = range(family if rotate else 1)
    if profile.ballots is None:
        source = [*range(size), *[option] * len(names)]
        scores = scores_of(profile)[source][:, source]
        for i, x in enumerate(members):
            for j, y in enumerate(members):
                ahead = sum((i + turn) % family < (j + turn) % family for turn in turns)
                scores[x, y] = profile.voters * ahead / len(turns)
        return with_scores(profile, scores, options)
    rows: Rows = []
    for weight, ranks in rows_of(profile):
        apart = ranks[option] > 0 and ranks.count(ranks[option]) == 1
        for turn in turns:
            wider = [family * rank for rank in ranks] + [0] * len(names)
            for i, x in enumerate(members):
                wider[x] = family * ranks[option] + apart * ((i + turn) % family)
            rows.append((Fraction(weight, len(turns)), wider))
    return with_rows(profile, rows, options)
