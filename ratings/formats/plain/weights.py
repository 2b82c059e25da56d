"""Tell the weight at the start of a line from the name that follows it."""

import re
from collections.abc import Callable

from ratings.engine.exact import Number
from ratings.errors import InputError
from ratings.formats.numbers import amount
from ratings.limits import Limits
from ratings.wording import quoted, sentences, translate

# Wider than a valid number, so that `1,000,000:` and `50%:` are refused, not taken for names.
_NUMERIC = r"[-+−]?\s?[.,]?\d(?>(?:[\d.,/'’]++|\s(?=[\d/])|(?<=/)\s|[eE][-+]?\d)*)\s?%?"
WEIGHT = re.compile(rf"\s*({_NUMERIC})\s*+(?:(:)|×|[xX*](?=\s|$))")
BARE_COUNT = re.compile(r"\s*([-−]?\d[\d.,/]*+)\s+(?=\S)")
_TIGHT_TIMES = re.compile(r"\s*(\d+)[xX](?=\S)")
_CLOCK = re.compile(r"\s*\d\d?:\d\d(?!\d)")


def split_weights(
    heads: dict[int, str],
    names: set[str],
    line_of: Callable[[int], int],
    folded: Callable[[str], str],
    limits: Limits,
) -> tuple[dict[int, tuple[Number, str]], list[str]]:
    """Return the weight and first name of each distinct start of a line, and notes on guesses.

    `names` are those known for sure, because they are declared or stand later in a line, in the
    form that `folded` gives.
    """
    if _are_bare_counts(heads, names, folded):
        note = translate("The number at the start of each line was read as its weight.")
        found = {kind: BARE_COUNT.match(head) for kind, head in heads.items()}
        return {
            kind: (amount(count[1], limits, line_of(kind)), heads[kind][count.end() :])
            for kind, count in found.items()
            if count
        }, [note]

    clock_times = any(map(_CLOCK.match, names))
    has_numeric_names = not all(name[0].isalpha() for name in names if name)
    split: dict[int, tuple[Number, str]] = {}
    notes: dict[str, str] = {}
    for kind, head in heads.items():
        weight = WEIGHT.match(head)
        tight = None if weight else _TIGHT_TIMES.match(head)
        if tight and folded(head[tight.end() :]) in names:
            weight = tight
        if weight:
            rest = head[weight.end() :]
            certain = weight[0].endswith(":") and not rest[:1].strip()
            if (
                certain
                or not has_numeric_names
                or not (folded(head) in names or (clock_times and _CLOCK.match(head)))
            ):
                split[kind] = amount(weight[1], limits, line_of(kind)), rest
                if weight[1].endswith("00") and re.fullmatch(r"[1-9]\d{0,2}\.\d00", weight[1]):
                    notes["point"] = translate(
                        "The weight {weight} was read as a decimal, not as thousands.",
                        weight=quoted(weight[1]),
                    )
                continue
        elif (count := BARE_COUNT.match(head)) and folded(head) not in names:
            advice = translate(
                "If {count} is a weight, put a colon after it; if not, put the name in quotes.",
                count=count[1],
            )
            if folded(head[count.end() :]) in names:
                unclear = translate("The line starts with a number but has no colon.")
                raise InputError(sentences(unclear, advice), line_of(kind))
            if "count" not in notes:
                taken = translate(
                    "The number on line {line} was read as part of a name.", line=line_of(kind)
                )
                notes["count"] = sentences(taken, advice)
        split[kind] = 1, head
    return split, list(notes.values())


def _are_bare_counts(heads: dict[int, str], names: set[str], folded: Callable[[str], str]) -> bool:
    """Whether every line starts with a number, and the names agree better without them."""
    with_numbers = set()
    without_numbers = set()
    for head in heads.values():
        count = BARE_COUNT.match(head)
        if not count:
            return False
        weight = WEIGHT.match(head)
        is_marked_as_weight = weight and (weight[2] or head[weight.end() :].strip())
        if is_marked_as_weight:
            return False
        with_numbers.add(folded(head))
        without_numbers.add(folded(head[count.end() :]))
    return len(names | without_numbers) < len(names | with_numbers)
