"""Templates rewrite a line exactly as the function that they stand in for does."""

import random
from dataclasses import replace
from typing import get_args
from unittest.mock import patch

import pytest

from ratings.formats import InputError, Limits, line_templates, read
from ratings.formats.line_templates import LineRule, rewrite_lines
from ratings.formats.names import Roster
from ratings.formats.plain import cutting, pieces, rankings, rewriting
from ratings.formats.plans.line_shape import (
    CountForm,
    CountPlace,
    LabelAfter,
    LabelEnd,
    LineShape,
    Order,
)
from ratings.formats.quoting import Quotes
from tests.formats.test_typed_shapes import LINES, SIGNS
from tests.votes import ballots_of

WORDS = [
    *[
        "A",
        "b",
        "Tea",
        "Søren",
        "寿司",
        "가",
        "Fish and chips",
        "c12",
        "7 Up",
        "Max",
        "Xi",
        "x",
        "n",
    ],
    *["W", "e", "E", "votes", "Voters", "ſix", "WÄHLER", "of us", "then", "to", "by", "Total"],
    *["twice", "prefer", "voted for", "count", "é", "succ", "e.g.", "人", "٣", "½", "'A'", "_"],
    *["12:30", "1,5", "2e3", "4x", "4xAB", "ABx4", "50%", "Wolfeschlegelsteinhausen" * 3, '"q"'],
]
MORE_LINES = ["{n} {p} {r}", "{r} {p} {n}", "{r} ({p})", "{r} by {p}", "{n}{r}", "{r}x{n}", "{r}"]
MORE_LINES += ['- "{r}"', '{p}: "{r}",', '["{p}", {r}],', "{{{r}}}", r"{r}\succ\text{{{p}}}"]
MORE_LINES += [r"\text{{t}}{r}\\text{{{p}}}", r"$\mathrm{{{p}}}\text{{hen}} {r}$"]
MORE_SIGNS = [" ", "", "\t", " to ", " - ", "<", "|", "/", "=", " ~ ", r"\to", " and "]


def random_shape(chance):
    def seldom(kind):
        return chance.choice(get_args(kind)) if chance.random() < 0.3 else get_args(kind)[0]

    return LineShape(
        decorated=chance.random() < 0.3,
        full_stop=chance.random() < 0.2,
        numbered=chance.random() < 0.1,
        label=seldom(LabelEnd),
        count=chance.choice(get_args(CountPlace)[:3]) if chance.random() < 0.9 else "label",
        count_form=seldom(CountForm),
        label_after=seldom(LabelAfter),
        order=chance.choice(get_args(Order)),
        best_last=chance.random() < 0.2,
    )


def random_line(chance):
    sign = chance.choice(SIGNS + MORE_SIGNS)
    return chance.choice(LINES + MORE_LINES * 2).format(
        n=chance.choice(["4", "12", "305", "1,5", "six", "n=2"]),
        i=chance.randint(1, 120),
        p=chance.choice(WORDS),
        r=sign.join(chance.sample(WORDS, chance.randint(1, 4))),
    )


def in_notation(text, shape):
    """Return the text, with its hidden pieces marked and put back, and its headers."""
    text, headers, quotes = rewriting.in_notation(text, shape, Roster(Limits()))
    return quotes.restore(text.replace("\x02", "¦\x02")), headers


def rewritten(lines, shape, by_templates):
    """Return the rewritten text, or the error's message and line."""
    least = 0 if by_templates else 10**9
    with patch.multiple(line_templates, _LEAST_CHARACTERS=least, _LEAST_ALIKE=1, _STRETCH=2000):
        try:
            return in_notation("\n".join(lines), shape)
        except InputError as error:
            return error.message, error.line


def fits(line, shape):
    return not isinstance(rewritten([line], shape, by_templates=False)[1], int)


@pytest.mark.parametrize("seed", range(4))
def test_every_shape_is_rewritten_alike_with_templates_and_without(seed):
    chance = random.Random(seed)
    compared = 0
    for _shape in range(60):
        shape = random_shape(chance)
        lines = [random_line(chance) for _line in range(150)]
        for at in chance.sample(range(len(lines)), 10):
            lines[at:at] = [""] * chance.randint(1, 3)
        fitting = [line for line in lines if fits(line, shape)]
        compared += len(fitting)
        for some in (fitting, fitting + lines):
            assert rewritten(some, shape, True) == rewritten(some, shape, False), shape
    assert compared > 3200


@pytest.mark.parametrize("seed", range(2))
def test_lines_are_hidden_one_by_one_as_they_are_together(seed):
    chance = random.Random(seed)
    wrappings = ['"{}"', "“{}”", '- "{}",', '4: "{}"', 'Ann: "{}"', '"{}" # so', '"{}" x3', "{}"]
    heads = ['# "a', 'title: "A # B" # C', 'part: "Final"', '"Lunch, 2026"', "Lunch # today", ""]
    compared = 0
    for _shape in range(40):
        shape = replace(random_shape(chance), decorated=True, hash_numbers=chance.random() < 0.3)
        lines = [chance.choice(wrappings).format(random_line(chance)) for _line in range(150)]
        fitting = [line for line in lines if fits(line, shape)]
        compared += len(fitting)
        titled = replace(shape, title_lines=chance.randint(0, 2))
        for some in (chance.sample(heads, 3) + fitting, fitting + lines):
            results = []
            for by_line in (False, True):
                with patch.object(rewriting, "_has_rankings_in_quotes", return_value=by_line):
                    results.append(rewritten(some, titled, by_templates=by_line))
            assert results[0] == results[1], titled
    assert compared > 1500


def random_numbered_line(chance):
    mark = chance.choice(["{n}={r}", "{n}: {r}", "{n} ({r})", "{r}. {n}", "{r}st {n}", "#{r} {n}"])
    numbers = ["1", "1", "2", "2", "3", "01", "10", "2.5", "0", "٣"]
    names = chance.sample(
        [word for word in WORDS if word not in ('"q"', "Voters")], chance.randint(1, 5)
    )
    marks = [mark.format(n=name, r=chance.choice(numbers)) for name in names]
    return chance.choice(["", "", "3: "]) + chance.choice([", ", "; ", " "]).join(marks)


@pytest.mark.parametrize("best_last", [False, True])
@pytest.mark.parametrize("order", ["pairs", "places"])
def test_numbered_names_are_sorted_on_arrays_as_they_are_line_by_line(order, best_last):
    chance = random.Random(order)
    shape = LineShape(order=order, best_last=best_last, hash_numbers=True)
    expected = {"": ""}
    errors = {}
    for line in [random_numbered_line(chance) for _line in range(1500)]:
        try:
            parts = cutting.cut(line, shape, Quotes())
        except InputError as error:
            errors[line] = (error.message, 2)
        else:
            expected[line] = f"{parts.weight or 1}: {parts.ranking}"
    assert len(expected) > 150
    assert {line: rewriting_error(line, shape) for line in errors} == errors
    lines = chance.choices(list(expected), k=3000)
    with patch.multiple(line_templates, _LEAST_CHARACTERS=0, _LEAST_ALIKE=1):
        text, _headers = in_notation("\n".join(lines), shape)
    assert text.split("\n") == [expected[line] for line in lines]


def rewriting_error(line, shape):
    with pytest.raises(InputError) as refusal:
        in_notation("\n" + line, shape)
    return refusal.value.message, refusal.value.line


def test_arrows_of_one_kind_are_replaced_as_those_of_several_are():
    chance = random.Random(0)
    parts = ["a", "b", "c ", "-", "=", ">", "&gt;", "&", "→", "\ufe0f", r"\to", "\\", "–"]
    for _ranking in range(20_000):
        arrow = chance.choice(["->", "-->", ">>", "→", "&gt;", "=>", r"\to", "➡\ufe0f"])
        names = ["".join(chance.choices(parts, [9, 9, 9, *[1] * 10], k=2)) for _name in range(3)]
        ranking = arrow.join(name[: chance.randint(0, 9)] for name in names)
        assert rankings._without_arrows(ranking) == pieces.ORDER_SIGNS["arrows"].sub(">", ranking)


def test_one_call_serves_all_the_lines_of_an_outline():
    calls = []

    def reverse(line):
        calls.append(line)
        return " < ".join(reversed(line.split(">")))

    lines = [f"{number}>{'ab' * (number % 7 + 1)}>Søren" for number in range(10_000, 20_000)]
    result = rewrite_lines("\n".join(lines), LineRule(reverse))
    assert len(calls) == 1
    assert result.split("\n") == [reverse(line) for line in lines]


def test_a_line_past_the_longest_is_not_taken_for_its_short_outline():
    rule = replace(LineRule(lambda line: line if len(line) <= 5 else "long"), longest=5)
    lines = ["ab"] * 30_000 + ["abcde", "abcdef"]
    assert rewrite_lines("\n".join(lines), rule).split("\n")[-3:] == ["ab", "abcde", "long"]


def test_a_stray_line_among_thousands_is_reported_with_its_number():
    lines = [f"{at}. {('Tea -> Milk', 'Milk -> Tea')[at % 4 > 0]}" for at in range(1, 20_001)]
    assert ballots_of(read("\n".join(lines))) == {"Tea > Milk": 5_000, "Milk > Tea": 15_000}
    lines[17_000] = "Tea -> Milk"
    with pytest.raises(InputError, match="numbered") as refusal:
        read("\n".join(lines))
    assert refusal.value.line == 17_001
