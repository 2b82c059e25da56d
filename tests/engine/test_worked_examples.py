from fractions import Fraction

import pytest

from ratings.engine.majority import a_cycle, condorcet_winner, smith_set
from tests.votes import BLACKPOOL, rated


def test_blackpool_as_in_section_2_8_of_the_paper():
    rating = rated(BLACKPOOL)
    assert [rating.options[x] for x in rating.order] == ["122", "4", "264", "3", "31", "238"]
    assert [rating.llull.votes(gap) for gap in rating.gaps] == [1, 1, 1, 3, 6]
    assert [round(rating.rates[x], 4) for x in rating.order] == [
        3.3636, 3.3864, 3.4091, 3.4318, 3.5682, 3.8409,
    ]  # fmt: skip
    margins = rating.llull.margins
    assert condorcet_winner(margins) is None
    assert [rating.options[x] for x in smith_set(margins)] == ["3", "4", "122", "264"]
    assert [rating.options[x] for x in a_cycle(margins, rating.order)] == ["122", "264", "3"]


@pytest.mark.parametrize(
    ("ballots", "rates"),
    [
        ("10: a>b>c>d\n3: b>c>d>a\n3: c>d>b>a\n2: d>b>c>a", "7/3 22/9 23/9 8/3"),
        ("2: a>b>d>c\n1: c>a>b>d\n3: d>a>c>b\n3: b>c>d>a", "22/9 22/9 8/3 22/9"),
        ("2: a>b>c\n2: b>c>a", "2 2 2"),
        ("b>c>a>d\n2: d>a>c>b\nb>a>d>c", "5/2 5/2 5/2 5/2"),
        ("c>b>a>d\n2: d>a>c>b\nb>a>d>c", "9/4 23/8 21/8 9/4"),
        ("0.1: a>b\n0.2: a>b\n0.3: b>a", "3/2 3/2"),
        ("a", "1"),
    ],
)
def test_exact_rates(ballots, rates):
    rating = rated(ballots)
    by_name = sorted(zip(rating.options, rating.exact_rates, strict=True))
    assert [rate for _name, rate in by_name] == [Fraction(rate) for rate in rates.split()]


def test_one_vote_decides_among_thirty_digits():
    rating = rated(f"{10**29 + 1}: a > b\n{10**29}: b > a")
    assert rating.places == (1, 2)
    assert rating.exact_rates[0] == 2 - Fraction(10**29 + 1, 2 * 10**29 + 1)


def test_shares_near_unanimity_and_with_no_comparisons():
    rating = rated(f"{10**12}: a > b > c\n1: c > b > a")
    assert rating.shares[0] == pytest.approx(1, abs=1e-10)
    assert rated("options: a, b\n3:").shares == (0.5, 0.5)


def test_a_profile_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        rated("a > b").profile.ballots.ranks[0, 0] = 2
