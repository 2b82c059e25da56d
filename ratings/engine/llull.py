"""Step 0: from ballots to the Llull matrix."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np

from ratings.engine.ballots import Ballots
from ratings.engine.exact import Array, fraction, frozen, integers
from ratings.engine.profile import Profile

_BLOCK_CELLS = 2**18  # one block's comparisons stay in the processor's cache
_FLOAT_CELLS = 2**17  # and so do one block's floats
_HEAVIEST_FOR_BITS = 15  # each binary digit of the weights takes another pass
_LEAST_BALLOTS_FOR_BITS = 200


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
    leads, both = _count_pairs(ballots)
    listed = both.diagonal()[:, None]
    alone = listed - both  # the weight that lists x and not y
    doubled: Array = both + leads
    if unlisted != "unknown":
        doubled = doubled + 2 * alone
    if unlisted == "tied-last":
        doubled = doubled + (int(ballots.weights.sum()) - listed - alone.T)
    return doubled


def _count_pairs(ballots: Ballots) -> tuple[Array, Array]:
    """For each x, y: the lead of x over y on the ballots that list both, and their weight."""
    is_light = ballots.weights <= _HEAVIEST_FOR_BITS
    if np.count_nonzero(is_light) < _LEAST_BALLOTS_FOR_BITS:
        return _count_pairs_in_floats(ballots)
    if is_light.all():
        return _count_pairs_in_bits(ballots)
    heavy = np.array(_count_pairs_in_floats(_some(ballots, ~is_light)))
    light = np.array(_count_pairs_in_bits(_some(ballots, is_light)))
    leads, both = integers(heavy, 4 * int(ballots.weights.sum())) + light
    return leads, both


def _some(ballots: Ballots, is_kept: Array) -> Ballots:
    return Ballots(ballots.ranks.compress(is_kept, axis=0), ballots.weights[is_kept])


def _count_pairs_in_bits(ballots: Ballots) -> tuple[Array, Array]:
    """Count with a bit for each ballot, 64 at a time, once for each binary digit of the weights."""
    size = ballots.ranks.shape[1]
    kind = np.min_scalar_type(ballots.ranks.max())
    truncated = ballots.truncated
    leads = np.zeros((size, size), dtype=np.int64)
    both = np.zeros_like(leads)
    step = max(2**12, _BLOCK_CELLS // size)
    for start in range(0, len(ballots), step):
        weights = ballots.weights[start : start + step].astype(np.int64)
        spare = -len(weights) % 64
        ranks = np.zeros((size, len(weights) + spare), dtype=kind)
        ranks[:, : len(weights)] = ballots.ranks[start : start + step].T
        digits = np.arange(int(weights.max()).bit_length())
        has_digit = (np.pad(weights, (0, spare)) >> digits[:, None]) & 1
        planes = _packed(has_digit == 1)
        listed = _packed(ranks > 0)
        has_ties = ranks.max(axis=0).sum() < np.count_nonzero(ranks)
        for x in range(size):
            later = slice(x, None)
            together = listed[later] & listed[x]
            turnout = _weight_of(together, planes) if truncated else int(weights.sum())
            wins = _weight_of(_packed(ranks[x] < ranks[later]) & together, planes)
            losses = turnout - wins
            if has_ties:
                losses = _weight_of(_packed(ranks[x] > ranks[later]) & together, planes)
            leads[x, later] += wins - losses
            both[x, later] += turnout
    return leads - leads.T, both + np.triu(both, 1).T


def _packed(rows: Array) -> Array:
    return np.packbits(rows, axis=1).view(np.uint64)


def _weight_of(sets: Array, planes: Array) -> Array:
    """The weight of each row's set of ballots. Plane d has the ballots with digit d in theirs."""
    weight = np.zeros(len(sets), dtype=np.int64)
    for digit, plane in enumerate(planes):
        weight += np.bitwise_count(sets & plane).sum(axis=1, dtype=np.int64) << digit
    return weight


# The numbers are finite, but BLAS can raise this flag from the unused lanes of a vector.
@np.errstate(invalid="ignore")
def _count_pairs_in_floats(ballots: Ballots) -> tuple[Array, Array]:
    """Count by products of weights and signs, which suits weights of any size."""
    size = ballots.ranks.shape[1]
    total = int(ballots.weights.sum())
    limbs, bits = float_limbs(ballots.weights, total)
    truncated = ballots.truncated
    sums = np.zeros((limbs.shape[1], size, size), dtype=limbs.dtype)
    listed_sums = np.zeros((limbs.shape[1], size), dtype=limbs.dtype)
    step = max(256, _FLOAT_CELLS // size)
    for start in range(0, len(ballots), step):
        ranks = ballots.ranks[start : start + step].astype(np.int16, copy=False)
        weights = limbs[start : start + step]
        listed = np.ascontiguousarray(ranks.T > 0)
        listed_sums += (listed @ weights).T
        if truncated:
            ranks = np.where(ranks > 0, ranks, size + 1)  # an unlisted option comes last
            for x in range(size):
                rows = listed[x].nonzero()[0]
                listing = ranks.take(rows, axis=0)
                sums[:, x] += _signed_sums(weights.take(rows, axis=0), listing[:, x], listing)
        else:
            ranks = np.asfortranarray(ranks)  # whole columns are compared
            for x in range(size - 1):
                sums[:, x, x + 1 :] += _signed_sums(weights, ranks[:, x], ranks[:, x + 1 :])
    signed = joined_limbs(sums, bits, total)
    if not truncated:
        return signed - signed.T, np.full_like(signed, total)
    # Beside its lead, x has gained the ballots that list it and not y.
    listing_x = joined_limbs(listed_sums, bits, total)[:, None]
    lead_less_both = signed - listing_x
    both = (lead_less_both + lead_less_both.T) // -2
    return lead_less_both + both, both


def _signed_sums(weights: Array, own: Array, others: Array) -> Array:
    """For each column of `others`: the weight that ranks it below `own`, less that above."""
    sums: Array = weights.T @ np.sign(others - own[:, None]).astype(weights.dtype)
    return sums


def float_limbs(weights: Array, total: int) -> tuple[Array, int]:
    """Cut weights into floats so short that their sums are exact: only floats multiply fast."""
    if total < 2**53:
        return weights.astype(np.float32 if total < 2**24 else np.float64)[:, None], 0
    bits = 53 - len(weights).bit_length()
    shifts = range(0, int(weights.max()).bit_length(), bits)
    limbs = [((weights >> shift) & (2**bits - 1)).astype(np.float64) for shift in shifts]
    return np.stack(limbs, axis=1), bits


def joined_limbs(sums: Array, bits: int, total: int) -> Array:
    """Put sums of limbs together again, as exact integers."""
    whole = integers(sums.astype(np.int64), 4 * total)
    return np.sum([part << (limb * bits) for limb, part in enumerate(whole)], axis=0)
