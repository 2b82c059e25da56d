"""Count, exactly, how the ballots divide on each pair of options."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from ratings.engine.ballots import Ballots
from ratings.engine.exact import Array, integers

_BLOCK_CELLS = 2**18  # one block's comparisons stay in the processor's cache
_FLOAT_CELLS = 2**19
_LEAST_CELLS_FOR_BITS = 2**18
_LEAST_PAIRS_FOR_THREADS = 2**30
_MANY_OPTIONS = 90
_SINGLE_BITS = 24  # the whole numbers that a 32-bit float holds
_LANES = 4  # BLAS multiplies by so many vectors at once, and by fewer sooner one by one
_LIMB_BITS = 13
_MOST_LIMBS_SUMMED = 2 ** (_SINGLE_BITS - _LIMB_BITS)


def count_pairs(ballots: Ballots) -> Array:
    """Two matrices: the lead of x over y on the ballots that list both, and those ballots' weight.

    Ballots that share their weight with many others are counted in bits, and the rest in floats.
    Floats also suit ballots that list few of many options, since they pass over the others.
    """
    size = ballots.ranks.shape[1]
    bound = 4 * int(ballots.weights.sum())
    counts = integers(np.zeros((2, size, size), dtype=np.int64), bound)
    is_left = np.ones(len(ballots), dtype=bool)
    is_sparse = size > _MANY_OPTIONS and 5 * np.count_nonzero(ballots.ranks) < ballots.ranks.size
    common = [] if is_sparse else _of_common_weights(ballots.weights, _LEAST_CELLS_FOR_BITS / size)
    for rows in common:
        voters = _in_halves(partial(_count_in_bits, ballots.ranks), rows, size)
        counts += integers(voters, bound) * ballots.weights[rows[0]]
        is_left[rows] = False
    if is_left.any():
        counts += _in_halves(partial(_count_in_floats, ballots), np.flatnonzero(is_left), size)
    return counts


def _in_halves(count: Callable[[Array], Array], rows: Array, size: int) -> Array:
    """Count some rows, in two threads if they are many. NumPy lets both run at once."""
    if len(rows) * size * size < _LEAST_PAIRS_FOR_THREADS:
        return count(rows)
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(count, np.array_split(rows, 2))
    counts: Array = first + second
    return counts


def _of_common_weights(weights: Array, least: float) -> list[Array]:
    """The rows of each weight that at least so many ballots have."""
    order = np.argsort(weights, kind="stable")
    ascending = weights.take(order)
    bounds = np.flatnonzero(np.concatenate([[True], ascending[1:] != ascending[:-1], [True]]))
    return [order[bounds[at] : bounds[at + 1]] for at in np.flatnonzero(np.diff(bounds) >= least)]


def _count_in_bits(all_ranks: Array, rows: Array) -> Array:
    """Count some rows as one voter each, with a bit for each, 64 at a time."""
    size = all_ranks.shape[1]
    leads = np.zeros((size, size), dtype=np.int64)
    both = np.zeros_like(leads)
    step = max(2**12, _BLOCK_CELLS // size)
    for start in range(0, len(rows), step):
        block = all_ranks.take(rows[start : start + step], axis=0)
        count = len(block)
        ranks = np.zeros((size, count + -count % 64), dtype=np.min_scalar_type(block.max()))
        ranks[:, :count] = block.T
        listed = _packed(ranks > 0)
        marks = np.count_nonzero(ranks)
        has_ties = ranks.max(axis=0).sum() < marks
        for x in range(size):
            later = slice(x, None)
            together = listed[later] & listed[x]
            turnout = _members(together) if marks < block.size else count
            wins = _members(_packed(ranks[x] < ranks[later]) & together)
            losses = turnout - wins
            if has_ties:
                losses = _members(_packed(ranks[x] > ranks[later]) & together)
            leads[x, later] += wins - losses
            both[x, later] += turnout
    return np.array([leads - leads.T, both + np.triu(both, 1).T])


def _packed(rows: Array) -> Array:
    return np.packbits(rows, axis=1).view(np.uint64)


def _members(sets: Array) -> Array:
    """The number of bits that are set in each row."""
    members: Array = np.bitwise_count(sets).sum(axis=1, dtype=np.int32)
    return members


# The numbers are finite, but BLAS can raise this flag from the unused lanes of a vector.
@np.errstate(invalid="ignore")
def _count_in_floats(ballots: Ballots, rows: Array) -> Array:
    """Count some rows by products of weights and signs, which suits weights of any size."""
    size = ballots.ranks.shape[1]
    total = int(ballots.weights[rows].sum())
    step = max(256, _FLOAT_CELLS // size)
    bits = _SINGLE_BITS
    if total >= 2**_SINGLE_BITS:
        step = min(step, _MOST_LIMBS_SUMMED)
        bits = _LIMB_BITS
    limbs = _limbs(ballots.weights[rows], bits, np.float32)
    if limbs.shape[1] >= _LANES:
        limbs = np.pad(limbs, ((0, 0), (0, -limbs.shape[1] % _LANES)))
    are_short = 4 * np.count_nonzero(ballots.ranks) < 3 * ballots.ranks.size
    add = _add_short if are_short else _add_long
    limb_sums = np.zeros((size, limbs.shape[1], size))
    listed_sums = np.zeros((size, limbs.shape[1]))
    for start in range(0, len(rows), step):
        ranks = ballots.ranks.take(rows[start : start + step], axis=0)
        weights = limbs[start : start + step]
        is_listed = np.ascontiguousarray(ranks.T > 0)
        listed_sums += is_listed @ weights
        last = int(ranks.max()) + 1  # where an unlisted option comes
        ranks = np.where(ranks > 0, ranks, last).astype(np.int8 if last < 128 else np.int16)
        add(limb_sums, weights, ranks, is_listed)
    sums = joined_limbs(limb_sums.swapaxes(0, 1), bits, total)
    listed = joined_limbs(listed_sums.T, bits, total)[:, None]
    # Beside its lead, x has gained the ballots that list it and not y.
    lead_less_both = sums - listed
    if are_short:
        both = (lead_less_both + lead_less_both.T) // -2
        return np.array([lead_less_both + both, both])
    # It has also lost those that list y and not x.
    leads = np.triu(lead_less_both + listed.T, 1)
    neither = np.tril(sums) + np.tril(sums, -1).T
    return np.array([leads - leads.T, listed + (listed.T - total) + neither])


def _add_short(sums: Array, weights: Array, ranks: Array, is_listed: Array) -> None:
    """Add the lead of each x over every option, on the ballots that list x."""
    for x in range(len(sums)):
        listing = is_listed[x].nonzero()[0]
        others = ranks.take(listing, axis=0)
        sums[x] += _weighted(weights.take(listing, axis=0), np.sign(others - others[:, x, None]))


def _add_long(sums: Array, weights: Array, ranks: Array, is_listed: Array) -> None:
    """Add the lead of each x over later options. For the others, add what lists neither."""
    ranks = np.asfortranarray(ranks)  # whole columns are compared
    for x in range(len(sums) - 1):
        sums[x, :, x + 1 :] += _weighted(weights, np.sign(ranks[:, x + 1 :] - ranks[:, x, None]))
    is_unlisted = np.ascontiguousarray(~is_listed.T).view(np.int8)
    for x in np.flatnonzero(~is_listed.all(axis=1)).tolist():
        lacking = (~is_listed[x]).nonzero()[0]
        neither = is_unlisted.take(lacking, axis=0)[:, : x + 1]
        sums[x, :, : x + 1] += _weighted(weights.take(lacking, axis=0), neither)


def _weighted(weights: Array, signs: Array) -> Array:
    """For each limb and each column of `signs`, the sum of weights times signs."""
    signs = signs.astype(np.float32)
    if weights.shape[1] < _LANES:
        return np.array([limb @ signs for limb in weights.T])
    sums: Array = weights.T @ signs
    return sums


def float_limbs(weights: Array, total: int) -> tuple[Array, int]:
    """Cut weights into floats so short that their sums are exact: only floats multiply fast."""
    if total < 2**53:
        return weights.astype(np.float32 if total < 2**_SINGLE_BITS else np.float64)[:, None], 0
    bits = 53 - len(weights).bit_length()
    return _limbs(weights, bits, np.float64), bits


def _limbs(weights: Array, bits: int, kind: type) -> Array:
    """A row for each weight, with its digits in base 2 ** bits, from the lowest."""
    shifts = range(0, max(1, int(weights.max()).bit_length()), bits)
    return np.stack([((weights >> shift) & (2**bits - 1)).astype(kind) for shift in shifts], axis=1)


def joined_limbs(sums: Array, bits: int, total: int) -> Array:
    """Put sums of limbs together again, as exact integers."""
    whole = sums.astype(np.int64)
    # Python's integers are slow, so neighbouring limbs are first joined while 64 bits hold them.
    while len(whole) > 1 and int(np.abs(whole).max()).bit_length() + bits < 62:
        lower = whole[::2]
        lower[: len(whole) // 2] += whole[1::2] << bits
        whole = lower
        bits *= 2
    whole = integers(whole, 4 * total)
    return np.sum([part << (limb * bits) for limb, part in enumerate(whole)], axis=0)
