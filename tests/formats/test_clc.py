import pytest

from ratings.errors import LimitError
from ratings.formats import InputError, read
from ratings.limits import Limits
from tests.votes import ballots_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ITEMS = 4\nFORMAT = 1\n3: a>b c>d\nd > c > *", {"a > b = c > d": 3, "d > c": 1}),
        ("format=1 items=3:x y z\nprofilelength=2\nx=y\nx = y", {"x = y": 2}),
        ("ITEMS = 3\nFORMAT = 1\n* > a\n2: *", {"b = c > a": 1, "": 2}),
        ("ITEMS = 3\nFORMAT = 2\n2: 7 * 0.5\n1 1 9", {"c > a": 2, "a = b > c": 1}),
        ("ITEMS = 3\nFORMAT = 3\n0 5 -1", {"b > a > c": 1}),
        ('ITEMS = 2 : "New York" "a:b"\nFORMAT = 1\n"a:b" > "New York"', {"a:b > New York": 1}),
    ],
)
def test_ballots(text, expected):
    assert ballots_of(read(text)) == expected


def test_format_3_says_how_it_was_read():
    assert "higher is better" in read("ITEMS = 2\nFORMAT = 3\n1 2").notes[0]


def test_a_matrix_takes_its_labels_from_its_rows_and_its_scale_from_the_largest_turnout():
    profile = read("ITEMS = 3\nFORMAT = 0\nx: * 9.5 4\ny: 6,5 * 10\nz: 8 3 *")
    assert (profile.options, profile.voters) == (("x", "y", "z"), 16)
    assert profile.matrix.score(1, 0) == 6.5


def test_labelled_rows_may_come_in_any_order():
    profile = read("ITEMS = 2 : x y\nSCALE = 9\nFORMAT = 0\ny: 2 *\nx: * 5")
    assert (profile.matrix.score(0, 1), profile.voters) == (5, 9)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("ITEMS = 2\nPROFILE LENGTH = 3\nFORMAT = 1\na > b", 2, "PROFILE LENGTH"),
        ("ITEMS = 2\nSCALE = 10\nFORMAT = 0\n* 8\n5 *", 4, "SCALE"),
        ("ITEMS = 2\nSCALE = 1\nFORMAT = 1\n2: a > b", 2, "SCALE"),
        ("ITEMS = 2\nFORMAT = 0\n8 *\n5 *", 3, "itself"),
        ("ITEMS = 2\nFORMAT = 0\n* 8", 3, "needs 2 rows"),
        ("ITEMS = 2\nFORMAT = 2\n1 2 3", 3, "3 entries"),
        ("ITEMS = 2\nFORMAT = 2\n0 1", 3, "positive"),
        ("ITEMS = 2\nFORMAT = 1\na > c", 3, "not one of"),
        ("ITEMS = 3 : a b\nFORMAT = 1\na", 1, "2 labels"),
        ("ITEMS = 2\nFORMAT = 4\na", 2, "0, 1, 2 or 3"),
        ("ITEMS = 2\na > b", None, "FORMAT is missing"),
    ],
)
def test_mistakes(text, line, words):
    with pytest.raises(InputError, match=words) as caught:
        read(text)
    assert caught.value.line == line


def test_a_star_costs_one_mark_and_no_cell_of_the_limit():
    text = "ITEMS = 4\nFORMAT = 1\na > * > b\n2: a > c = d > b\nd = * > a\na > b > c > * > d"
    profile = read(text, limits=Limits(cells=16))
    assert ballots_of(profile) == {"a > c = d > b": 3, "b = c = d > a": 1, "a > b > c > d": 1}
    with pytest.raises(LimitError, match="4 distinct ballots × 4 options"):
        read(text, limits=Limits(cells=15))


def test_a_star_that_stands_for_nobody_ties_nobody():
    assert ballots_of(read("ITEMS = 2\nFORMAT = 1\na > * = b")) == {"a > b": 1}


def test_thousands_of_ranks_keep_their_weights_and_their_lines():
    rows = [f"{weight}: {('1 2 *', '3, 1; 1')[weight % 2]}" for weight in range(1, 10_001)]
    head = "ITEMS = 3\nFORMAT = 2\n\n"
    assert ballots_of(read(head + "\n".join(rows))) == {
        "a > b": 25_005_000,
        "b = c > a": 25_000_000,
    }
    for mistake, cause in (("1 2", "2 entries"), ("1 0 2", "positive"), ("x: 1 2 3", "votes")):
        with pytest.raises(InputError, match=cause) as refusal:
            read(head + "\n".join([*rows, mistake, *rows]))
        assert refusal.value.line == 10_004
