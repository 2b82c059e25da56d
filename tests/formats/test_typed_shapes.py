"""Votes as people type them read back as the same vote, or as a question, never as another."""

import random
from collections import Counter
from contextlib import suppress

import pytest

from ratings.formats import InputError, read
from ratings.formats.plans.questions import AmbiguousError
from tests.votes import ballots_of

ORDERS = [("Tea", "Milk", "Soda"), ("Milk", "Soda", "Tea"), ("Soda", "Tea", "Milk")]
VOTERS = ["Ann", "Bo Li", "Cy", "Dee", "Eli", "Flo", "Gus", "Hal"]
NAMES = [
    *["Tea", "Fish and chips", "Apollo 13", "Alien: Romulus", "Jean-Luc", "O'Neil", "7 Up"],
    *["Dune (1984)", "Søren", "寿司", "C++", "Plan B", "Total", "St. Ives", "Puig, Anna"],
]
LINES = [
    *["{n}: {r}", "{n} x {r}", "{n}*{r}", "{n}, {r}", "{n};{r}", "{n} - {r}", "{n}\t{r}"],
    *["({n}) {r}", "x{n} {r}", "{n} voters: {r}", "({n} votes) {r}", "{n} {r}", "{r} x{n}"],
    *["{r} ({n})", "{r} ({n} votes)", "{r}\t{n}", "{r} {n}", "{r}: {n}", "{p}: {r}", "{p}\t{r}"],
    *["{p}, {r}", "{p} - {r}", "Voter #{i}: {r}", "- {r}", "{i}. {r}", "{i}) {p}: {r}", "{r}."],
    *["{r};", "{n}: ${r}$", "• {p}: {r} x{n}.", "- {n}: {r}", "Group {i} ({n} voters): {r}"],
]
SIGNS = [" > ", ">", " >> ", " ≻ ", r" \succ ", "->", " --> ", " → ", " &gt; ", "; ", ", ", "＞"]


def typed(line, sign, orders, counts):
    """Return the text of a vote, and the ballots that it means."""
    lines = []
    ballots = Counter()
    for at, (order, count) in enumerate(zip(orders, counts, strict=True)):
        lines.append(line.format(n=count, r=sign.join(order), p=VOTERS[at], i=at + 1))
        ballots[" > ".join(order)] += count if "{n}" in line else 1
    return "\n".join(lines), ballots


@pytest.mark.parametrize("line", LINES)
@pytest.mark.parametrize("sign", [" > ", "->", ", "])
def test_ordinary_lines_are_read(line, sign):
    text, ballots = typed(line, sign, ORDERS, [4, 7, 2])
    assert ballots_of(read(text)) == ballots


def random_vote(chance):
    """Return a vote whose first two ballots are each other's reverse, so that it can be told."""
    sign = chance.choice(SIGNS)
    names = chance.sample(NAMES[:-1] if sign == ", " else NAMES, chance.randint(3, 6))
    orders = [names, names[::-1]]
    for _ballot in range(chance.randint(1, 6)):
        orders.append(chance.sample(names, chance.choice([2, len(names), len(names)])))
    counts = [chance.randint(1, 40) for _order in orders]
    return typed(chance.choice(LINES), sign, orders, counts)


def test_random_votes_are_never_misread():
    chance = random.Random(12)
    unread = 0
    for _vote in range(200):
        text, ballots = random_vote(chance)
        try:
            assert ballots_of(read(text)) == ballots, text
        except InputError:
            unread += 1
    assert unread < 20


@pytest.mark.parametrize(
    ("text", "ballots", "note"),
    [
        ("A > B x4\nA > B x4", {"A > B": 8}, "after a ranking"),
        ("A > B x4\nB > A", {"A > B": 4, "B > A": 1}, "after a ranking"),
        ("4: AB=C\n2: CBA", {"A > B = C": 4, "C > B > A": 2}, "letter"),
        ("Lunch\n4: A > B\n3: B", {"A > B": 4, "B": 3}, "title"),
        ("1. A\n2. B\n\n1. B\n1. A", {"A > B": 1, "A = B": 1}, "list"),
        ("3 voters\n1. A\n2. B\n2 voters\n1. B\n2. A", {"A > B": 3, "B > A": 2}, "list"),
        ("Ann\nA > B\nBo\nB > A", {"A > B": 1, "B > A": 1}, "line above"),
        ("A=2, B=1\nA=1, B=2", {"B > A": 1, "A > B": 1}, "rank"),
        ("options: A, B\n# c\nAnn: A -> B\nBo: B", {"A > B": 1, "B": 1}, "label"),
    ],
)
def test_a_shape_leaves_a_note(text, ballots, note):
    profile = read(text)
    assert ballots_of(profile) == ballots
    assert note in " ".join(profile.notes)


def test_labels_are_not_kept():
    profile = read("Annika: A > B\nBorja: B > A")
    assert "Annika" not in repr((profile.options, profile.notes, profile.plan, profile.title))


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("A < B", [{"A > B": 1}, {"B > A": 1}]),
        ("A > B 4\nA > B 3", [{"A > B": 7}, {"A > B 4": 1, "A > B 3": 1}]),
        ("4) A > B\n3) B > A", [{"A > B": 4, "B > A": 3}, {"A > B": 1, "B > A": 1}]),
    ],
)
def test_each_answer_to_a_question_is_obeyed(text, readings):
    with pytest.raises(AmbiguousError) as asked:
        read(text)
    assert [ballots_of(read(text, plan=answer.plan)) for answer in asked.value.answers] == readings


def test_a_stated_format_is_read_literally():
    assert read("A > B x4", format="plain").options == ("A", "B x4")


@pytest.mark.parametrize("line", ["{r}", "{n}: {r}", "{p}: {r}"])
@pytest.mark.parametrize(
    "stray", ["Tea > Milk x4", "Tea < Milk", "Total: 12", "Tea > Milk (4)", "Tea, Milk, Soda"]
)
def test_a_late_change_of_shape_is_refused_with_its_line(line, stray):
    text, _ballots = typed(line, " > ", ORDERS, [4, 7, 2])
    with pytest.raises(InputError) as caught:
        read(f"{text}\n" * 1700 + stray)
    assert caught.value.line == 5101


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"a": [1, 2],\n "b": 3}', "JSON"),
        ("<html><p>Tea</p></html>", "web page"),
        ("<vote><name>Tea</name></vote>", "XML"),
        ("if a > b:\n    print(a)", "code"),
        ("We met on Monday, in the hall.\nNothing was decided, as ever.", "prose"),
        ("milk\neggs\nbread", "list"),
        ("- milk\n- eggs\n- bread", "list"),
    ],
)
def test_what_is_no_vote_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_weight_and_a_first_choice_are_no_label_even_if_that_would_hide_a_mistake():
    with pytest.raises(InputError, match="on this ballot twice"):
        read("4: C > A > B\n3: A > B > A")


def test_a_list_numbered_from_0_under_a_heading_keeps_its_names_apart():
    plan = {"format": "plain", "line": {"blocks": True, "label": ":"}}
    text = "Ann:\n0. A\n1. B\nBo:\n1. B\n2. A"
    assert ballots_of(read(text, plan=plan)) == {"A > B": 1, "B > A": 1}


@pytest.mark.parametrize("line", [line for line in LINES if "{n}" in line and line != "{n} {r}"])
def test_counts_that_happen_to_run_3_4_5_are_not_dropped_in_silence(line):
    text, ballots = typed(line, " > ", ORDERS, [3, 4, 5])
    with suppress(AmbiguousError):
        assert ballots_of(read(text)) == ballots


@pytest.mark.parametrize("lead", ["{n} voters: ", "{n} voters:\n", "{n} prefer ", "{n} x "])
@pytest.mark.parametrize("first", [1, 3])
def test_a_count_in_words_is_never_numbering(lead, first):
    text, ballots = typed(lead + "{r}", " > ", ORDERS, range(first, first + 3))
    assert ballots_of(read(text)) == ballots


@pytest.mark.parametrize("item", ["{name}", "{place}. {name}", "- {name}"])
@pytest.mark.parametrize("heading", ["", "Voter {number}:\n"])
@pytest.mark.parametrize(
    "names",
    [("2001: A Space Odyssey", "Alien", "Heat"), ("7 Up", "10 am", "14"), ("A-", "O+", "4 x 4")],
)
def test_the_options_of_a_list_are_no_counts(names, heading, item):
    orders = [names, names[::-1], names[1:], names]
    lists = [
        heading.format(number=number)
        + "\n".join(item.format(place=place, name=name) for place, name in enumerate(order, 1))
        for number, order in enumerate(orders, 1)
    ]
    assert ballots_of(read("\n\n".join(lists))) == Counter(map(" > ".join, orders))


@pytest.mark.parametrize(
    ("last_list", "line", "words"),
    [
        ("1. Soda\n2.\n3.", 10, "no option"),
        ("1. Soda\n2. #1", 10, "no option"),
        ("2. Soda\n3. Tea", 9, "does not start at 1"),
        ("1. Soda\n2. Soda", 9, "twice"),
    ],
)
def test_the_places_of_spoilt_lists_are_not_rated_as_weights(last_list, line, words):
    with pytest.raises(InputError, match=words) as refusal:
        read("1. Tea\n2. Milk\n3. Soda\n\n1. Milk\n2. Tea\n3. Soda\n\n" + last_list)
    assert refusal.value.line == line


def test_a_latex_command_does_not_run_into_the_name_after_it():
    lines = [r"$\text{tea}\succ\text{eq}$", r"$\text{eq}\succ\text{tea}$"]
    lines.append(r"$\text{tea}\sim\text{eq}$")
    assert ballots_of(read("\n".join(lines))) == {"tea > eq": 1, "eq > tea": 1, "tea = eq": 1}


def test_a_name_in_quotes_stays_whole_among_letters():
    profile = read('ABC\nB "Dan" A', plan={"line": {"order": "letters"}})
    assert ballots_of(profile) == {"A > B > C": 1, "B > Dan > A": 1}
