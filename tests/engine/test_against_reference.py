from fractions import Fraction
from math import inf
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from ratings.engine import ballots, pair_counts
from ratings.engine.ballots import Ballots
from tests import reference
from tests.votes import Vote, votes

huge = st.sampled_from([1, 3, 2**24 + 1, 2**53 + 1, 2**63, 10**29 + 7, Fraction(1, 10**25 + 9)])


def fractions(rating, matrix):
    size, total = len(matrix), rating.llull.total
    values = matrix.tolist()
    return {
        (x, y): Fraction(values[x][y]) / total for x in range(size) for y in range(size) if x != y
    }


@settings(max_examples=300)
@given(votes() | votes(complete=True) | votes(weights=huge))
def test_every_step_equals_the_literal_formulas(vote):
    rating = vote.rating()
    v = reference.llull(vote.size, vote.ballots, vote.unlisted)
    expected = reference.rate(vote.size, v)
    assert fractions(rating, rating.llull.scores) == v
    assert fractions(rating, rating.indirect_scores) == expected["indirect"]
    assert list(rating.order) == expected["order"]
    assert [Fraction(gap, rating.llull.total) for gap in rating.gaps.tolist()] == expected["gaps"]
    if rating.complete:
        assert fractions(rating, rating.projected_scores) == expected["projected"]
        assert list(rating.exact_rates) == expected["rates"]
    assert rating.rates == pytest.approx([float(rate) for rate in expected["rates"]], abs=1e-5)


@given(votes(least=2))
def test_shares_solve_zermelos_equations(vote):
    rating = vote.rating()
    assert sum(rating.shares) == pytest.approx(1)
    leaders = [x for x in range(vote.size) if rating.shares[x] > 0]
    v, phi = fractions(rating, rating.projected_scores), rating.shares
    for x in leaders:
        rivals = [y for y in leaders if y != x]
        expected = sum((v[x, y] + v[y, x]) * phi[x] / (phi[x] + phi[y]) for y in rivals)
        assert float(sum(v[x, y] for y in rivals)) == pytest.approx(expected, abs=1e-8)
    assert all(v[y, x] < 1e-8 for x in leaders for y in range(vote.size) if y not in leaders)


def test_many_ballots_are_tallied_across_blocks():
    ranks = np.random.default_rng(1).integers(0, 9, (30_000, 8))
    rating = Vote([(1, row) for row in ranks.tolist()], "unknown").rating()
    a, b = ranks[:, 0], ranks[:, 5]
    both = (a > 0) & (b > 0)
    expected = (both & (a < b)).sum() + (both & (a == b)).sum() / 2
    assert rating.llull.votes(rating.llull.scores[0, 5]) == expected


def test_colliding_fingerprints_never_merge_different_ballots(monkeypatch):
    real = ballots._fingerprints
    monkeypatch.setattr(
        ballots,
        "_fingerprints",
        lambda marks, size, salt: real(marks, size, salt) * np.uint64(salt > 0),
    )
    merged = ballots.from_ranks(np.array([[1, 2], [2, 1], [1, 0], [1, 2]]))
    assert merged.ranks.tolist() == [[1, 2], [2, 1], [1, 0]]
    assert merged.weights.tolist() == [2, 1, 1]


@given(votes(most=7, weights=st.integers(0, 2**20 - 1)), st.integers(1, 1500))
def test_pairs_are_counted_alike_in_bits_and_in_floats(vote, times):
    ballots = vote.profile().ballots if any(weight for weight, _ in vote.ballots) else None
    assume(ballots is not None)
    many = Ballots(np.tile(ballots.ranks, (times, 1)), np.tile(ballots.weights, times))
    with patch.multiple(pair_counts, _BLOCK_CELLS=1, _LEAST_CELLS_FOR_BITS=0):
        in_bits = pair_counts.count_pairs(many)
    with patch.multiple(pair_counts, _FLOAT_CELLS=1, _LEAST_CELLS_FOR_BITS=inf):
        in_floats = pair_counts.count_pairs(many)
    assert np.array_equal(in_bits, in_floats)


@pytest.mark.parametrize("heavy", [16, 2**30, 2**56, 2**59, 10**80])
@pytest.mark.parametrize("size", [5, 126, 127, 255, 256])
def test_common_and_rare_weights_are_counted_apart_and_added_exactly(heavy, size):
    chance = np.random.default_rng(size)
    ranks = chance.random((260, size)).argsort(axis=1) + 1
    ranks[1::2] = ranks[1::2] // 2  # ties, and an unlisted option
    weights = [heavy + row if row % 52 < 2 else row % 16 for row in range(260)]
    merged = ballots.from_ranks(ranks, *ballots.whole_weights(weights))
    with patch.object(pair_counts, "_LEAST_CELLS_FOR_BITS", 3 * size):
        leads, both = pair_counts.count_pairs(merged)
    for x, y in chance.integers(0, size, (40, 2)).tolist():
        rows = zip(weights, ranks[:, x].tolist(), ranks[:, y].tolist(), strict=True)
        together = [(weight, one, other) for weight, one, other in rows if one and other]
        assert both[x, y] == sum(weight for weight, _, _ in together)
        assert leads[x, y] == sum(w * ((one < other) - (one > other)) for w, one, other in together)


@pytest.mark.parametrize("share_listed", [0.1, 0.7, 0.8, 0.99, 1])
@pytest.mark.parametrize("lightest", [1, 10**40])
def test_rare_weights_are_counted_exactly_at_any_length_of_ballot(share_listed, lightest):
    chance = np.random.default_rng(0)
    ranks = chance.integers(1, 5, (600, 9)) * (chance.random((600, 9)) < share_listed)
    weights = np.array([lightest + 7 * row for row in range(600)], dtype=object)
    merged = ballots.from_ranks(ranks, *ballots.whole_weights(weights.tolist()))
    with patch.object(pair_counts, "_FLOAT_CELLS", 1):
        leads, both = pair_counts.count_pairs(merged)
    for x, y in np.ndindex(9, 9):
        together = weights * (ranks[:, x] * ranks[:, y] > 0)
        assert both[x, y] == together.sum()
        assert leads[x, y] == together @ np.sign(ranks[:, y] - ranks[:, x]).astype(object)


@pytest.mark.parametrize(("first", "last"), [(1, 1), (1, 2**40), (2**50, 2**50), (1, 10**40)])
@pytest.mark.parametrize("least_for_bits", [0, inf])
def test_two_threads_count_as_one_does(first, last, least_for_bits):
    ranks = np.random.default_rng(0).integers(0, 5, (1_501, 7)).astype(np.int16)
    many = Ballots(ranks, ballots.whole_weights([first] * 800 + [last] * 701)[0])
    alone = pair_counts.count_pairs(many)
    with patch.multiple(
        pair_counts, _LEAST_PAIRS_FOR_THREADS=0, _LEAST_CELLS_FOR_BITS=least_for_bits
    ):
        assert np.array_equal(pair_counts.count_pairs(many), alone)


def test_short_ballots_on_many_options_are_counted_as_long_ones_are():
    ranks = np.random.default_rng(0).random((3_000, 100)).argsort(axis=1) // 2
    short = ballots.from_ranks(np.where(ranks < 8, ranks, 0))
    with patch.object(pair_counts, "_MANY_OPTIONS", inf):
        in_bits = pair_counts.count_pairs(short)
    assert np.array_equal(pair_counts.count_pairs(short), in_bits)


@pytest.mark.parametrize("bits", [12, 13, 24, 26, 39, 104])
@pytest.mark.parametrize("ranking", [[1, 2, 3], [1, 2, 0]])
def test_weights_whose_every_bit_is_set_are_summed_exactly(bits, ranking):
    weights = [2**bits - 1] * 5_000 + [2**bits - 2]
    alike = Ballots(np.array([ranking] * len(weights), np.int16), ballots.whole_weights(weights)[0])
    leads, both = pair_counts.count_pairs(alike)
    assert leads[0, 1] == both[0, 1] == sum(weights)
