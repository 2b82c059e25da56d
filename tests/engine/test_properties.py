"""What the method promises, one test for each promise."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratings.engine import Profile, rate
from ratings.engine.ballots import whole_weights
from ratings.engine.exact import fraction
from ratings.engine.order import is_admissible
from ratings.engine.profile import Matrix
from ratings.engine.rating import rate_matrix
from tests.votes import Vote, votes, weights


def close(values):
    return pytest.approx(values, abs=1e-5)


def splits(size):
    for count in range(1, size):
        for top in combinations(range(size), count):
            yield top, [y for y in range(size) if y not in top]


@given(votes(), weights | st.just(10**25))
def test_scale_invariance(vote, factor):
    before = vote.rating()
    after = replace(vote, ballots=[(w * factor, ranks) for w, ranks in vote.ballots]).rating()
    assert (after.places, after.exact_rates) == (before.places, before.exact_rates)
    assert after.rates + after.shares == close(before.rates + before.shares)


@given(votes(), st.data())
def test_neutrality(vote, data):
    moved = data.draw(st.permutations(range(vote.size)))
    before, after = vote.rating(), vote.mapped(lambda ranks: [ranks[x] for x in moved]).rating()
    assert list(after.places) == [before.places[x] for x in moved]
    assert after.rates == close([before.rates[x] for x in moved])
    assert after.shares == close([before.shares[x] for x in moved])


@given(votes(most=4))
def test_choice_of_order(vote):
    rating = vote.rating()
    orders = [
        o for o in permutations(range(vote.size)) if is_admissible(o, rating.indirect_margins)
    ]
    assert rating.order in orders
    for order in orders:
        other = rate_matrix(rating.profile, rating.llull, order)
        total = rating.llull.total
        assert other.projected_scores / total == close(rating.projected_scores / total)


@given(votes(least=2))
def test_projection(vote):
    once = vote.rating()
    shares = [round(fraction(score) / once.llull.total, 12) for score in once.projected_scores.flat]
    scores, unit = whole_weights(shares)
    matrix = Matrix(scores.reshape(vote.size, vote.size), unit)
    twice = rate(Profile(once.options, max(Fraction(1), matrix.largest_turnout), matrix=matrix))
    assert twice.projected_scores / twice.llull.total == close(
        once.projected_scores / once.llull.total
    )


@given(votes(), st.data())
def test_continuity(vote, data):
    ranks = data.draw(st.lists(st.integers(0, 5), min_size=vote.size, max_size=vote.size))
    nudged = replace(vote, ballots=[*vote.ballots, (Fraction(1, 10**7), ranks)])
    assert nudged.rating().rates == pytest.approx(vote.rating().rates, abs=1e-4)


@given(votes(least=2))
def test_condorcet_smith(vote):
    rating = vote.rating()
    majority, rates = 2 * rating.llull.scores > rating.llull.total, rating.rate_fractions
    for top, rest in splits(vote.size):
        if majority[np.ix_(top, rest)].all():
            assert max(rates[x] for x in top) < min(rates[y] for y in rest)


@given(votes())
def test_order(vote):
    rating = vote.rating()
    reaches = np.linalg.matrix_power(rating.indirect_margins >= 0, vote.size)
    for x, y in permutations(range(vote.size), 2):
        assert (rating.rate_fractions[x] <= rating.rate_fractions[y]) == reaches[x, y]
        assert (rating.places[x] <= rating.places[y]) == reaches[x, y]
        if rating.places[x] == rating.places[y]:
            assert (rating.rates[x], rating.shares[x]) == (rating.rates[y], rating.shares[y])


@given(votes(complete=True))
def test_rank_like_form(vote):
    rates = vote.rating().exact_rates
    assert all(1 <= rate <= vote.size for rate in rates)
    assert sum(rates) / vote.size == Fraction(vote.size + 1, 2)


@given(votes(complete=True, least=2), st.integers(0, 3))
def test_decomposition(vote, lifted):
    vote = vote.mapped(lambda ranks: [r + 10 * (x >= lifted) for x, r in enumerate(ranks)])
    rates = vote.rating().exact_rates
    for top, rest in splits(vote.size):
        unanimous = all(r[x] < r[y] for _w, r in vote.ballots for x in top for y in rest)
        alone = vote.mapped(lambda ranks, top=top: [ranks[x] for x in top]).rating().exact_rates
        assert (tuple(rates[x] for x in top) == alone) == unanimous
        if len(top) == 1:
            assert (rates[top[0]] == 1) == unanimous


@given(votes(complete=True, ties=False, least=2, most=4), st.data())
def test_clones(vote, data):
    sides = st.sampled_from([-1, 0, 1])
    cloned = vote.mapped(lambda ranks: [*(3 * r for r in ranks), 3 * ranks[0] + data.draw(sides)])
    before, after = vote.rating().exact_rates, cloned.rating().exact_rates
    others = range(1, vote.size)
    for x, y in permutations(others, 2):
        assert (before[x] <= before[y]) == (after[x] <= after[y])
    low, high = sorted([after[0], after[-1]])
    for y in others:
        assert not low < after[y] < high
        assert (before[0] < before[y]) == (high < after[y])
        assert (before[0] > before[y]) == (low > after[y])


@given(votes(complete=True, least=2), st.data())
def test_weak_monotonicity(vote, data):
    lift = st.integers(0, 10)
    raised = vote.mapped(lambda r: [20 + 2 * r[0] - data.draw(lift), *(20 + 2 * y for y in r[1:])])
    before, after = vote.rating(), raised.rating()
    for y in range(1, vote.size):
        if before.exact_rates[0] < before.exact_rates[y]:
            assert after.exact_rates[0] <= after.exact_rates[y]
    if before.winners == [0]:
        assert after.winners == [0]


@given(votes(complete=True, least=3))
def test_ultrametric(vote):
    rating = vote.rating()
    m = rating.projected_margins
    for x, y, z in combinations(rating.order, 3):
        assert m[x, z] == max(m[x, y], m[y, z])


@given(st.lists(st.integers(0, 50), min_size=1, max_size=7).filter(any))
def test_single_choice(counts):
    size = len(counts)
    rating = Vote([(n, [int(x == y) for y in range(size)]) for x, n in enumerate(counts)]).rating()
    f = [n / sum(counts) for n in counts]
    assert rating.rates == close([size - (size - 1) * part for part in f])
    assert rating.shares == close(f)
