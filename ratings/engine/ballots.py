"""Ballots as arrays, with equal ones merged."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass
from fractions import Fraction
from itertools import count, pairwise
from math import gcd, lcm

import numpy as np

from ratings.engine.exact import (
    Array,
    Number,
    common_denominator,
    frozen,
    integers,
    looked_up,
    scaled,
)
from ratings.engine.merging import repeated_rows
from ratings.limits import DEFAULT_LIMITS, Limits

_BATCH = 2**19
_BLOCK_CELLS = 2**16  # so that the working arrays stay in the processor's cache
_MOST_KEPT_AS_CAST = 100
_MOST_CELLS_FOR_A_MARK = 8  # sparser ballots are merged without first filling a table
Weights = tuple[Array, int]  # whole numbers, and how many of them make one vote


@dataclass(frozen=True, eq=False)
class Ballots:
    """The distinct ballots of a vote, in the order of their first appearance.

    `ranks[b, x]` is 1 for the options that ballot b puts first, 2 for the next ones and so on
    without gaps, and 0 for those it leaves out. The ballot weighs `weights[b] / unit` votes.
    If only a few ballots were cast and some were merged, `unmerged` still has them one by one.
    """

    ranks: Array
    weights: Array
    unit: int = 1
    unmerged: "Ballots | None" = None

    def __post_init__(self) -> None:
        frozen(self.ranks)
        frozen(self.weights)

    def __len__(self) -> int:
        return len(self.weights)

    @property
    def total(self) -> Fraction:
        return Fraction(int(self.weights.sum()), self.unit)

    @property
    def truncated(self) -> bool:
        return not self.ranks.all()

    def as_cast(self) -> "Ballots":
        """The ballots one by one if they are few, as a judges' sheet shows them; else merged."""
        return self if self.unmerged is None else self.unmerged

    def weight(self, ballot: int) -> Fraction:
        return Fraction(int(self.weights[ballot]), self.unit)

    def groups(self, ballot: int) -> list[list[int]]:
        """The listed options of one ballot, best first, with tied ones together."""
        ranks = self.ranks[ballot].tolist()
        groups: list[list[int]] = [[] for _rank in range(max(ranks))]
        for option, rank in enumerate(ranks):
            if rank:
                groups[rank - 1].append(option)
        return groups

    def rankings(
        self, names: Sequence[str], above: str = " > ", tied: str = " = ", braces: str = ""
    ) -> Iterator[tuple[Number, str]]:
        """Each ballot's weight and its text, as in `A > B = C`, with any `braces` round ties."""
        opening = braces[:1]
        closing = braces[1:]
        # Four spellings of each name, by whether it ties with the one before and the one after.
        spellings = np.array(
            [
                [above + name, above + opening + name, tied + name + closing, tied + name]
                for name in names
            ],
            dtype=object,
        )
        step = max(1, 2**16 // len(names))
        for start in range(0, len(self), step):
            block = self.ranks[start : start + step]
            order = np.argsort(block, axis=1, kind="stable")
            ranks = np.take_along_axis(block, order, axis=1)
            ties = np.pad(ranks[:, 1:] == ranks[:, :-1], ((0, 0), (1, 1)))
            listed = ranks > 0
            ties_before = ties[:, :-1][listed]
            ties_after = ties[:, 1:][listed]
            by_ties = spellings.reshape(len(names), 2, 2)
            marks = by_ties[order[listed], ties_before.view("u1"), ties_after.view("u1")].tolist()
            bounds = pairwise([0, *np.cumsum(listed.sum(axis=1)).tolist()])
            weights = self.weights[start : start + step].tolist()
            for weight, (first, end) in zip(weights, bounds, strict=True):
                text = "".join(marks[first:end]).removeprefix(above)
                yield (weight if self.unit == 1 else Fraction(weight, self.unit)), text


@dataclass(frozen=True)
class Marks:
    """Unmerged ballots end to end, which takes no room for the options that they leave out.

    Ballot b owns the next `lengths[b]` entries of `options` and `ranks`. Its ranks count from 1
    without gaps.
    """

    lengths: Array
    options: Array
    ranks: Array


class RepeatedOptionError(ValueError):
    """A ballot lists one option twice."""

    def __init__(self, ballot: int, option: int) -> None:
        super().__init__(ballot, option)
        self.ballot = ballot
        self.option = option


def whole_weights(
    numbers: list[Number], limits: Limits = DEFAULT_LIMITS, which: Array | None = None
) -> Weights:
    """Scale `numbers`, or `numbers[which]`, to integers; also return the unit of one vote."""
    unit = common_denominator(numbers, limits)
    whole = scaled(numbers, unit)
    size = len(numbers if which is None else which)
    weights = integers(whole, max(whole, default=0) * max(size, 1))
    return (weights if which is None else looked_up(weights, which)), unit


def from_ranks(
    ranks: Array, weights: Array | None = None, unit: int = 1, limits: Limits = DEFAULT_LIMITS
) -> Ballots:
    """Merge a table of whole-number ranks: lower is better, gaps are allowed, 0 is unlisted."""
    if weights is None:
        weights = np.ones(len(ranks), dtype=np.int64)
    return _merged_rows(without_gaps(ranks), weights, unit, limits)


def pooled(several: Sequence[Ballots], limits: Limits = DEFAULT_LIMITS) -> Ballots:
    """Merge several sets of ballots on the same options."""
    unit = lcm(*(ballots.unit for ballots in several))
    limits.check_denominator(unit)
    total = int(sum(ballots.total for ballots in several) * unit)
    bound = max(total, unit)
    weights = [integers(ballots.weights, bound) * (unit // ballots.unit) for ballots in several]
    ranks = np.concatenate([ballots.ranks for ballots in several])
    return _merged_rows(ranks, np.concatenate(weights), unit, limits)


def merged_again(cast: Ballots) -> Ballots:
    """Undo `Ballots.as_cast`."""
    return cast if len(cast) > _MOST_KEPT_AS_CAST else pooled([cast])


def _marks_of(ranks: Array) -> Marks:
    listed = ranks > 0
    options = np.broadcast_to(np.arange(ranks.shape[1], dtype=np.int16), ranks.shape)
    return Marks(listed.sum(axis=1), options[listed], ranks[listed])


def without_gaps(ranks: Array) -> Array:
    """Renumber each row's ranks as 1, 2, 3…, keeping its ties and its zeros."""
    closed = np.empty(ranks.shape, dtype=np.int16)
    step = max(1, _BLOCK_CELLS // ranks.shape[1])
    for start in range(0, len(ranks), step):
        block = ranks[start : start + step]
        if _has_no_gaps(block):
            closed[start : start + step] = block
            continue
        order = np.argsort(block, axis=1, kind="stable")
        rises = np.diff(np.take_along_axis(block, order, axis=1), axis=1, prepend=0) > 0
        np.put_along_axis(closed[start : start + step], order, rises.cumsum(axis=1), axis=1)
    return closed


def _has_no_gaps(ranks: Array) -> bool:
    """Whether every row that has a rank also has the one before it. This needs no sorting."""
    width = int(ranks.max()) + 1
    if width > ranks.shape[1] + 1:
        return False
    is_used = np.zeros(len(ranks) * width, dtype=bool)
    is_used[ranks + np.arange(0, len(is_used), width)[:, None]] = True
    is_used[::width] = True
    follows_a_gap = is_used[1:] > is_used[:-1]
    follows_a_gap[width - 1 :: width] = False  # there a new row starts
    return not follows_a_gap.any()


def merge(
    marks: Marks, size: int, weights: Array, unit: int = 1, limits: Limits = DEFAULT_LIMITS
) -> Ballots:
    """Add up the weights of equal ballots on `size` options."""
    cells = len(weights) * size
    if cells <= min(_MOST_CELLS_FOR_A_MARK * len(marks.options), 2 * limits.cells):
        return _merged_rows(_table_of(marks, size), weights, unit, limits)
    if len(weights) > _BATCH:
        marks, weights = _merged_in_batches(marks, size, weights, limits)
    return _merged(marks, size, weights, unit, limits)


def _table_of(marks: Marks, size: int) -> Array:
    """Return the ranks with a row for each ballot, or raise RepeatedOptionError."""
    ranks = np.zeros((len(marks.lengths), size), dtype=np.int16)
    step = max(1, _BLOCK_CELLS // size)
    end = 0
    for first in range(0, len(ranks), step):
        block = ranks[first : first + step].reshape(-1)
        lengths = marks.lengths[first : first + step]
        cells = np.repeat(np.arange(0, len(block), size), lengths)
        own = slice(end, end + len(cells))
        end = own.stop
        cells += marks.options[own]
        block[cells] = marks.ranks[own]
        if np.count_nonzero(block) < len(cells):
            _refuse_repeats(Marks(lengths, marks.options[own], marks.ranks[own]), size, first)
    return ranks


def _merged_rows(ranks: Array, weights: Array, unit: int, limits: Limits) -> Ballots:
    """Add up the weights of equal rows of ranks."""
    if len(ranks) > _BATCH:
        ranks, weights = _rows_merged_in_batches(ranks, weights, limits)
    repeats, originals = repeated_rows(ranks)
    limits.check_cells(len(ranks) - len(repeats), ranks.shape[1])
    if not len(repeats):
        return Ballots(ranks, *_in_lowest_terms(weights, unit))
    totals = weights.copy()
    np.add.at(totals, originals, weights[repeats])
    firsts = np.delete(np.arange(len(ranks)), repeats)
    unmerged = None
    if len(ranks) <= _MOST_KEPT_AS_CAST:
        unmerged = Ballots(ranks, *_in_lowest_terms(weights, unit))
    return Ballots(ranks.take(firsts, axis=0), *_in_lowest_terms(totals[firsts], unit), unmerged)


def _rows_merged_in_batches(ranks: Array, weights: Array, limits: Limits) -> tuple[Array, Array]:
    """Merge each batch on its own first: millions of rows at once would take a gigabyte."""
    batches = [
        _merged_rows(ranks[first : first + _BATCH], weights[first : first + _BATCH], 1, limits)
        for first in range(0, len(ranks), _BATCH)
    ]
    merged_ranks = np.concatenate([batch.ranks for batch in batches])
    return merged_ranks, np.concatenate([batch.weights for batch in batches])


def _merged_in_batches(
    marks: Marks, size: int, weights: Array, limits: Limits
) -> tuple[Marks, Array]:
    """Merge each batch on its own first: millions of ballots at once would take a gigabyte."""
    batches = []
    end = 0
    for first in range(0, len(weights), _BATCH):
        lengths = marks.lengths[first : first + _BATCH]
        own = slice(end, end + int(lengths.sum()))
        end = own.stop
        try:
            batch = Marks(lengths, marks.options[own], marks.ranks[own])
            merged = _merged(batch, size, weights[first : first + _BATCH], 1, limits)
        except RepeatedOptionError as repeat:
            raise RepeatedOptionError(first + repeat.ballot, repeat.option) from None
        batches.append((*astuple(_marks_of(merged.ranks)), merged.weights))
    lengths, options, ranks, totals = map(np.concatenate, zip(*batches, strict=True))
    return Marks(lengths, options, ranks), totals


def _merged(marks: Marks, size: int, weights: Array, unit: int, limits: Limits) -> Ballots:
    """Merge equal ballots by their fingerprints, with another salt if two of those collide."""
    if marks.lengths.max() > size:
        _refuse_repeats(marks, size)
    for salt in count():
        firsts, kinds = _group(_fingerprints(marks, size, salt))
        limits.check_cells(len(firsts), size)
        ranks: Array = np.zeros(len(firsts) * size, dtype=np.int16)
        cells = np.repeat(kinds * size, marks.lengths)
        cells += marks.options
        ranks[cells] = marks.ranks
        ranks = ranks.reshape(-1, size)
        # Fingerprints only propose the groups; each merged ballot is then compared in full.
        lengths_agree = np.array_equal(np.count_nonzero(ranks, axis=1)[kinds], marks.lengths)
        all_differ = len(firsts) == len(kinds)
        if lengths_agree and (all_differ or np.array_equal(ranks.take(cells), marks.ranks)):
            break
        _refuse_repeats(marks, size)
    totals = np.zeros(len(firsts), dtype=weights.dtype)
    np.add.at(totals, kinds, weights)
    unmerged = None
    if len(firsts) < len(kinds) <= _MOST_KEPT_AS_CAST:
        unmerged = Ballots(ranks[kinds], *_in_lowest_terms(weights, unit))
    return Ballots(ranks, *_in_lowest_terms(totals, unit), unmerged)


def _in_lowest_terms(weights: Array, unit: int) -> Weights:
    common = gcd(unit, *weights.tolist()) if unit > 1 else 1
    is_reducible = common > 1 and weights.any()
    return (weights // common if is_reducible else weights.copy()), unit // common


def _refuse_repeats(marks: Marks, size: int, first: int = 0) -> None:
    """Raise RepeatedOptionError if a ballot lists an option twice. They count from `first`."""
    cells = np.sort(np.repeat(np.arange(len(marks.lengths)) * size, marks.lengths) + marks.options)
    repeats = cells[1:][cells[1:] == cells[:-1]]
    if len(repeats):
        raise RepeatedOptionError(*divmod(first * size + int(repeats[0]), size))


def _fingerprints(marks: Marks, size: int, salt: int) -> Array:
    """A 64-bit hash of each ballot, whatever the order in which its marks stand."""
    by_option, by_rank = np.random.default_rng(salt).integers(0, 2**64, (2, size + 1), np.uint64)
    terms = np.zeros(len(marks.options) + 1, dtype=np.uint64)
    np.multiply(by_option.take(marks.options), by_rank.take(marks.ranks), out=terms[1:])
    np.cumsum(terms, out=terms)
    return np.diff(terms[np.cumsum(marks.lengths)], prepend=np.uint64(0))


def _group(keys: Array) -> tuple[Array, Array]:
    """Where each distinct key first stands, and each key's number in that list."""
    order = np.argsort(keys)
    ordered = keys[order]
    new = np.ones(len(keys), dtype=bool)
    new[1:] = ordered[1:] != ordered[:-1]
    first_of_run = np.minimum.reduceat(order, np.flatnonzero(new))
    is_first = np.zeros(len(keys), dtype=bool)
    is_first[first_of_run] = True
    kinds = np.empty(len(keys), dtype=np.intp)
    kinds[order] = (np.cumsum(is_first) - 1)[first_of_run][np.cumsum(new) - 1]
    return np.flatnonzero(is_first), kinds
