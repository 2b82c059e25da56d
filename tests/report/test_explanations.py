"""Every explanation is true."""

import re
from fractions import Fraction
from itertools import pairwise, permutations

import pytest
from hypothesis import given

from ratings.engine import evidence
from ratings.report.explanations import explain
from ratings.report.labels import as_text
from ratings.report.steps import steps
from ratings.report.tables import Square
from tests import reference
from tests.votes import BLACKPOOL, rated, votes


def pairs(rating):
    return permutations(range(len(rating.options)), 2)


def numbers(cell):
    return tuple(map(int, cell.split("-")[1:]))


def shown_cells(rating, fractions=False):
    cells = {}
    for step in steps(rating, fractions):
        for table in step.tables:
            if isinstance(table, Square):
                for x, row in zip(table.order, table.texts(), strict=True):
                    cells |= {
                        f"{table.key}-{x}-{y}": text
                        for y, text in zip(table.order, row, strict=True)
                        if text
                    }
            else:
                cells |= {cell: row[-1] for cell, row in zip(table.cells, table.rows, strict=True)}
    return cells


@given(votes(most=4))
def test_each_cell_is_explained_with_its_own_number_from_cells_on_the_page(vote):
    rating = vote.rating()
    for fractions in (False, True):
        cells = shown_cells(rating, fractions)
        for cell, text in cells.items():
            explanation = explain(rating, cell, fractions)
            assert explanation.title.replace("−", "-").endswith(text)
            assert set(explanation.decisive) <= set(explanation.sources) <= cells.keys()


@given(votes(least=2))
def test_the_sums_written_out_add_up(vote):
    rating = vote.rating()
    for cell in shown_cells(rating):
        said = " ".join(explain(rating, cell).sentences).replace("−", "-")
        for working, result in re.findall(r"([\d(][\d./ ()+-]*) = (-?[\d/]+(?:\.\d+)?)", said):
            exact = re.sub(r"\d[\d./]*", lambda number: f"Fraction('{number[0]}')", working)
            assert eval(exact) == pytest.approx(Fraction(result), abs=0.02), said


@given(votes(least=2))
def test_the_ballots_named_make_up_the_llull_score(vote):
    rating = vote.rating()
    ballots = rating.profile.ballots
    for x, y in pairs(rating):
        named = [numbers(cell)[0] for cell in explain(rating, f"llull-{x}-{y}").sources]
        parts = [
            reference.llull(vote.size, [(1, ballots.ranks[b])], vote.unlisted)[x, y] for b in named
        ]
        assert all(parts)
        total = sum(ballots.weight(b) * part for b, part in zip(named, parts, strict=True))
        assert total == rating.llull.votes(rating.llull.scores[x, y])


@given(votes(least=2))
def test_the_path_exists_has_that_strength_and_is_shortest(vote):
    rating = vote.rating()
    scores = rating.llull.scores

    def strength(path):
        return min(scores[link] for link in pairwise(path))

    for x, y in pairs(rating):
        explanation, best = (
            explain(rating, f"indirect_scores-{x}-{y}"),
            rating.indirect_scores[x, y],
        )
        strongest = [path for path in reference.paths(vote.size, x, y) if strength(path) == best]
        assert tuple(explanation.path) in strongest
        assert len(explanation.path) == min(map(len, strongest))
        assert scores[numbers(explanation.decisive[0])] == best


@given(votes(least=2))
def test_the_named_cell_is_the_minimum_of_the_rectangle(vote):
    rating = vote.rating()
    for cut, gap in enumerate(rating.gaps):
        explanation = explain(rating, f"gaps-{cut}")
        assert len(explanation.sources) == (cut + 1) * (vote.size - cut - 1)
        rectangle = [rating.indirect_margins[numbers(cell)] for cell in explanation.sources]
        assert min(rectangle) == gap == rating.indirect_margins[numbers(explanation.decisive[0])]


@given(votes(least=2))
def test_the_deciding_gap_gives_the_projected_score(vote):
    rating = vote.rating()
    for x, y in pairs(rating):
        run = evidence.run_between(rating, x, y)
        assert run.offers[run.cuts.index(run.deciding)] == pytest.approx(
            rating.projected_scores[x, y], abs=1e-6
        )
        if rating.complete:
            assert rating.gaps[run.deciding] == abs(rating.projected_margins[x, y])


@given(votes(least=3))
def test_a_projected_turnout_keeps_its_bounds_and_moves_only_if_one_holds_it(vote):
    rating = vote.rating()
    slack = 1e-6 * rating.llull.total
    for x, y in pairs(rating):
        now = rating.projected_turnouts[x, y]
        for bound in evidence.turnout_bounds(rating, x, y):
            assert now >= bound.value - slack if bound.lower else now <= bound.value + slack
        if abs(now - rating.llull.turnouts[x, y]) > slack:
            assert explain(rating, f"projected_turnouts-{x}-{y}").items


def test_blackpool_in_words():
    rating = rated(BLACKPOOL)
    said = as_text(explain(rating, "rates-3").sentences[0], rating.options)
    assert "22.5 + 22.5 + 22.5 + 23.5 + 25 = 116. The rate is 6 − 116 / 44 = 3.3636" in said


@pytest.mark.parametrize(
    "cell", ["", "llull-0-0", "llull-0-6", "llull-1", "gaps-5", "ballots-0", "x-1"]
)
def test_a_cell_that_does_not_exist(cell):
    assert explain(rated(BLACKPOOL), cell) is None
