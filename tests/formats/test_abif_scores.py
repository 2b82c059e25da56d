"""ABIF's scores, sorted on arrays, held to a plain sort."""

from collections import Counter
from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratings.formats import InputError, read
from ratings.formats.elections import abif
from tests.votes import ballots_of

HEAD = "=A:[A]\n=B:[B]\n=C:[C]\n=D:[D]\n"
scores = st.sampled_from(["0", "1", "1.0", "2", "10", "-3", "2.5", "1/3"])
ballots = st.lists(st.dictionaries(st.sampled_from("ABCD"), scores, min_size=2), min_size=1)
stretches = st.sampled_from([1, 30, 2**19])


def written(vote, sign):
    lines = (sign.join(f"{name}/{score}" for name, score in marks.items()) for marks in vote)
    return HEAD + "\n".join(f"1: {line}" for line in lines)


def sorted_plainly(marks):
    levels = sorted(set(map(Fraction, marks.values())), reverse=True)
    ties = (sorted(name for name in marks if Fraction(marks[name]) == level) for level in levels)
    return " > ".join(map(" = ".join, ties))


@given(ballots, stretches)
def test_with_commas_the_scores_give_the_order(vote, stretch):
    with patch.object(abif, "_STRETCH", stretch):
        profile = read(written(vote, ", "))
    assert ballots_of(profile) == Counter(map(sorted_plainly, vote))


@given(ballots, stretches)
def test_a_note_tells_when_scores_go_against_the_signs(vote, stretch):
    with patch.object(abif, "_STRETCH", stretch):
        profile = read(written(vote, " > "))
    given_scores = [list(map(Fraction, marks.values())) for marks in vote]
    disagree = any(own != sorted(own, reverse=True) for own in given_scores)
    assert any("disagree" in note for note in profile.notes) == disagree


def test_a_missing_score_is_reported_with_its_line():
    with pytest.raises(InputError, match="needs a score") as refusal:
        read(HEAD + "1: A/1, B/2\n2: A > B\n\n3: A/1, C\n4: D, B/2")
    assert refusal.value.line == 8
