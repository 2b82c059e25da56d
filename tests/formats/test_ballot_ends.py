"""What stands round a table's ballots never becomes part of a name, or costs a first choice."""

import random

import pytest

from ratings.formats import InputError, read
from tests.votes import ballots_of

NAMES = ["Tea", "Milk", "Soda", "Fruit juice"]
WRAPPINGS = ["{%s}", "- {%s}", "c(%s)", "[[%s]]", "'%s'", "「%s」", "*%s*", "%s!"]


def rankings(count, is_truncated):
    chance = random.Random(count)
    sizes = [chance.randint(2, 4) if is_truncated else 4 for _ballot in range(count)]
    return [chance.sample(NAMES, size) for size in sizes]


def bare_rows(lines):
    return "\n".join(lines)


def under_places(lines):
    return "\n".join(["First,Second,Third,Fourth", *lines])


def in_one_cell(lines):
    return "\n".join(["Name,Ranking", *(f'P{at},"{line}"' for at, line in enumerate(lines))])


@pytest.mark.parametrize("table", [bare_rows, under_places, in_one_cell])
@pytest.mark.parametrize("wrapping", WRAPPINGS)
def test_wrapped_ballots_are_refused(wrapping, table):
    for count in (5, 20, 200):
        for is_truncated in (False, True):
            lines = [wrapping % ",".join(names) for names in rankings(count, is_truncated)]
            with pytest.raises(InputError, match=r"most ballots (start|end) with"):
                read(table(lines))


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("First,Second\n{A,B}\n{B,A}", 2, "“{A” .* “A”.* start with “{”"),
        ("First,Second\nYes,No.\nNo,Yes.\nYes,No.", 2, "“No.” .* “No”.* end with “.”"),
        (in_one_cell(["('A', 'B')", "('B', 'A')", "('A', 'B')"]), 2, r"“A”.* start with “\(”"),
        ("First,Second\nA,B thanks\nB,A thanks", 2, "“B thanks” .* “B”.* end with “thanks”"),
        (in_one_cell(["(Yes > No)"] * 4), 2, r"“Yes”.* start with “\(”"),
    ],
)
def test_the_refusal_names_the_line_the_option_and_what_sticks_to_it(text, line, words):
    with pytest.raises(InputError, match=words) as refusal:
        read(text)
    assert refusal.value.line == line


@pytest.mark.parametrize(
    "rows",
    [
        ["Go,C++", "Rust,C++", "C,Go"],
        ["Lee (D),Ray (R)", "Ray (D),Lee (R)", "Lee (R),Ray (D)"],
        ["Plan A,Plan A (amended)", "Plan B,Plan B (amended)"],
        ["(none),Tea", "(none),Milk", "Tea,Milk"],
        ["a) Tea,b) Milk", "c) Soda,b) Milk"],
    ],
)
def test_names_that_only_look_wrapped_are_read_whole(rows):
    profile = read("\n".join(["First,Second", *rows]))
    assert ballots_of(profile) == {row.replace(",", " > "): 1 for row in rows}


def test_judges_named_after_the_options_are_still_labels():
    rows = ["Judge A,B,C,D", "Judge B,C,D,A", "Judge C,D,A,B", "Judge D,B,A,C", "Judge A,C,B,D"]
    assert sorted(read("\n".join(rows), layout="choices").options) == list("ABCD")


def test_with_the_roles_stated_the_signs_are_part_of_the_names():
    columns = [{"role": "choice", "place": place} for place in (1, 2)]
    plan = {"layout": "choices", "heading_rows": 1, "columns": columns}
    profile = read("First,Second\nYes,No!\nNo,Yes!", plan=plan)
    assert ballots_of(profile) == {"Yes > No!": 1, "No > Yes!": 1}
