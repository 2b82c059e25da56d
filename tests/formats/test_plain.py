from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratings.formats import InputError, read, tokens
from tests.votes import ballots_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4: A > B = C\nB ≻ A ~ C\nA>B=C", {"A > B = C": 5, "B > A = C": 1}),
        ("4 x A > B\n2×B > A\n3xB > A", {"A > B": 4, "B > A": 5}),
        ("1,5: A > B\n1/3: B > A\n.25 : A", {"A > B": 1.5, "B > A": Fraction(1, 3), "A": 0.25}),
        ("A > B\n4:\n0: B", {"A > B": 1, "": 4, "B": 0}),
        ('"x>y" > “E=mc2” > "say ""hi""" # why', {'x>y > E=mc2 > say "hi"': 1}),
        ('5" nail > 6" nail > C#', {'5" nail > 6" nail > C#': 1}),
        ('"a # b" > Bo "Blue" Kim', {'a # b > Bo "Blue" Kim': 1}),
        ("Alien: Covenant > Up", {"Alien: Covenant > Up": 1}),
        ("10:30 > 11:00\n2: 11:00 > 9:15", {"10:30 > 11:00": 1, "11:00 > 9:15": 2}),
        ("4 x 100 m > Shot\nShot > 4 x 100 m", {"4 x 100 m > Shot": 1, "Shot > 4 x 100 m": 1}),
        ("7 Up > Cola\nCola > 7 Up", {"7 Up > Cola": 1, "Cola > 7 Up": 1}),
        ("2: 10 > 2\n2 > 10", {"10 > 2": 2, "2 > 10": 1}),
        ("4 C > A\n3 A > C", {"C > A": 4, "A > C": 3}),
        ("4 x > y\n3 y > x", {"x > y": 4, "y > x": 3}),
        ("4 x y z\n3 y x z", {"x > y > z": 4, "y > x > z": 3}),
        ("4 A, B\n3 B, A", {"A > B": 4, "B > A": 3}),
        ("1,5: A, B\nB, A,", {"A > B": 1.5, "B > A": 1}),
        ("2: A B C\nC B A", {"A > B > C": 2, "C > B > A": 1}),
        ("options: A, B, C\nA B\nC", {"A > B": 1, "C": 1}),
        ("5: Red team\n2: Blue team", {"Red team": 5, "Blue team": 2}),
        ("Puig, Anna > Bo", {"Puig, Anna > Bo": 1}),
        ("A -> B\nB -> A", {"A > B": 1, "B > A": 1}),
        ("options: a, A\na > A", {"a > A": 1}),
        ("Zoé > Max\nmax >  Zoe\u0301\xa0", {"Zoé > Max": 1, "Max > Zoé": 1}),
        ("title: x > y\nA, B", {"A > B": 1}),
    ],
)
def test_ballots(text, expected):
    assert ballots_of(read(text)) == expected


def test_header_lines():
    profile = read('Title: Lunch\nOPTIONS: B, "Fish, chips", A\nvoters: 9\nunlisted: tied last\nA')
    assert (profile.title, profile.voters, profile.unlisted) == ("Lunch", 9, "tied-last")
    assert profile.options == ("B", "Fish, chips", "A")
    assert read("unlisted: unknown\nA > B", unlisted="below").unlisted == "below"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("1,000: A > B", 1, "ambiguous"),
        ("A > B\n1,000,000: B > A", 2, "not a number of votes"),
        ("A > B\n1 000: B > A", 2, "not a number of votes"),
        ("60%: A > B", 1, "not a number of votes"),
        ("A > B\n\n-2: B > A", 3, "negative"),
        ("1/0: A", 1, "zero"),
        ("# c\nA > B\nA > B > a", 3, "twice"),
        ("A > B > C\nA > A", 2, "twice"),
        ("A > B\nA > > B", 2, "missing"),
        ("A > B >", 1, "missing"),
        ('A > B\nB > "A', 2, "quote"),
        ("options: Apple, Banana\nApple > Bananna", 2, "Did you mean “Banana”"),
        ("options: A, A\nA", 1, "Two options"),
        ("voters: 2\n3: A > B", 1, "add up to 3"),
        ("unlisted: last\nA > B", 1, "tied-last"),
        ("title: a\ntitle: b\nA", 2, "second"),
        ("A < B < C", None, "Which is meant"),
        ("A > B > C\nB, C, A", 2, "several options"),
        ("54 Red\n22 Blue", None, "Which is meant"),
        ("A > B\nB >= A", 2, "preference or a tie"),
        ("4: A > B\n3 B > A", 2, "colon"),
        ("# nobody", None, "no ballots"),
        ("0: A > B", None, "weight 0"),
        ("3:", None, "blank"),
    ],
)
def test_mistakes(text, line, words):
    with pytest.raises(InputError, match=words) as caught:
        read(text)
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A > B\nb > A", "“b” as “B”"),
        ("A B\nB A", "Spaces"),
        ("A B C\nB A", "Spaces"),
        ("3 A > B\n2 B > A", "weight"),
        ("1.000: A > B", "not as thousands"),
        ("Apple > Banana\nBanana > Apple\nBananna > Apple", "“Bananna” looks like “Banana”"),
        ("José > Max\nJosé\nMax > Jose", "“Jose” looks like “José”"),
    ],
)
def test_guesses_leave_a_note(text, words):
    assert words in " ".join(read(text).notes)


@pytest.mark.parametrize(
    "text", ["Plan 1 > Plan 2\nPlan 3", "Team A\nTeam B", "Maria > Mario\nMaria"]
)
def test_clean_input_has_no_note(text):
    assert read(text).notes == ()


@given(
    st.lists(st.text("ab é>=\n", max_size=9) | st.text("ab", min_size=45, max_size=52)).map(
        ">".join
    )
)
def test_the_tokeniser_equals_a_plain_split(text):
    found = tokens.tokenise(text, b">=")
    pieces = text.replace("=", ">").replace("\n", ">").split(">")
    assert [found.texts[kind] for kind in found.kinds] == pieces
    assert found.texts == list(dict.fromkeys(pieces))


def test_lines_are_counted_across_chunks():
    text = "".join(f"{n}: Alpha > Beta\n" for n in range(1, 30_001))
    assert ballots_of(read(text)) == {"Alpha > Beta": 30_000 * 30_001 // 2}
    with pytest.raises(InputError) as caught:
        read("options: Alpha, Beta\n" + text + "Gamma > Beta")
    assert caught.value.line == 30_002


def test_a_repeat_far_down_is_reported_with_its_line():
    lines = ["A > B > C", "C > A > B"] * 30_000
    lines[50_000] = "B > C > B"
    with pytest.raises(InputError, match=r"“B”.*twice") as refusal:
        read("\n".join(lines))
    assert refusal.value.line == 50_001
