"""Inputs that are built to strain a reader or the engine: at the site's limits, and past each."""

from collections.abc import Callable, Iterator
from itertools import count

import numpy as np

from tests.workbooks import ods, xlsx

LIMIT = 20_000_000
# What must be stated, or the reader would rightly ask or refuse before it came to the work.
QUERIES = {"a table of 300 columns": "?best=low"} | dict.fromkeys(
    ("options", "ballots × options", "a number"), "?format=plain"
)
chance = np.random.default_rng(0)
NAMES = [a + b for a in "abcdefghijklmnopqr" for b in "abcdefghijklmnopq"][:300]


def filled(head: str, line: Callable[[int], str], tail: str = "", most: int = 10**8) -> bytes:
    """As many lines as fit in the limit."""
    lines, room = [head], LIMIT - len(head) - len(tail) - 2
    for number in count():
        text = line(number)
        room -= len(text) + 1
        if room < 0 or number == most:
            break
        lines.append(text)
    return "\n".join([*lines, tail]).encode()


def some(length: int, size: int = 300) -> list[int]:
    """A noisy ranking with a trend, so that the gaps differ and the turnout fit is hard."""
    return (np.arange(size) / size + chance.normal(0, 2, size)).argsort()[:length].tolist()


def ranks(separator: str, blank: str) -> str:
    marks = np.clip(np.arange(300) / 100 + chance.normal(3.5, 2.5, 300), 1, 9).astype(int)
    shown = chance.random(300) < 0.5 + (np.arange(300) * 7 % 10) / 20
    return separator.join(
        [str(m) if s else blank for m, s in zip(marks.tolist(), shown.tolist(), strict=True)]
    )


def digits(number: int, separator: str) -> str:
    """The number-th ranking of some of nine options."""
    left, order = list("123456789"), []
    while number and left:
        number, pick = divmod(number - 1, len(left))
        order.append(left.pop(pick))
    return separator.join(order or "1")


def huge(number: int) -> str:
    return f"{10**29 + number}/{(10**29 + 7, 10**29 + 9)[number % 2]}"


def in_parts(parts: int, size: int) -> bytes:
    """Truncated ballots that fill the input, so that each part needs its own turnout fit."""
    length = size // 3
    each = min(LIMIT // (3 * length + 1), LIMIT // size) // parts - 10

    def line(number: int) -> str:
        ballot = ">".join(NAMES[x] for x in some(length, size))
        return ballot if number % each else f"part: {number}"

    return filled("", line, most=parts * each)


def within() -> Iterator[tuple[str, bytes]]:
    yield (
        "66,000 × 300, truncated",
        filled("", lambda n: ">".join(NAMES[x] for x in some(100)), most=66_000),
    )
    yield (
        "300 options, 30-digit fractions",
        filled("ITEMS = 300\nFORMAT = 2", lambda n: f"{huge(n)}: {ranks(' ', '*')}"),
    )
    yield (
        "a table of 300 columns",
        filled(",".join(f"o{x}" for x in range(300)), lambda n: ranks(",", ""), most=66_000),
    )
    for parts, size in ((100, 31), (10, 95), (2, 182)):
        yield f"{parts} parts of {size} options", in_parts(parts, size)
    yield "10 million lines", b"a\nb\n" * (LIMIT // 4)
    yield "199,000 different weights", filled("", lambda n: f"{n % 199_000}:a")
    yield "199,000 different decimals", filled("", lambda n: f"1.{n % 199_000}:a")
    yield (
        "a million rankings with commas",
        filled("", lambda n: f"{n % 2 + 1}: {digits(n // 2, ',')}"),
    )
    yield (
        "a million rankings in BLT",
        filled("9 1", lambda n: f"{n % 2 + 1} {digits(n // 2, ' ')} 0", "0\na b c d e f g h i"),
    )
    yield (
        "a million rankings in ABIF",
        filled("=1:[a]", lambda n: f"{n % 2 + 1}:{digits(n // 2, '>')}"),
    )
    yield (
        "a million rankings in .cvotes",
        filled("#/Weight Allowed: true", lambda n: f"{digits(n // 2, '>')}*{n % 2 + 1}"),
    )
    yield (
        "a million rankings in FORMAT 1",
        filled(
            "ITEMS = 9 : 1 2 3 4 5 6 7 8 9\nFORMAT = 1",
            lambda n: f"{n % 2 + 1}:{digits(n // 2, '>')}",
        ),
    )
    yield (
        "300 options in ABIF, with scores",
        filled(
            "=aa:[aa]",
            lambda n: "1:" + ",".join(f"{NAMES[x]}/{i // 7}" for i, x in enumerate(some(55))),
            most=66_000,
        ),
    )
    yield (
        "a million rankings with spaces",
        filled("options: 1,2,3,4,5,6,7,8,9", lambda n: f"{n % 2 + 1}: {digits(n // 2, ' ')}"),
    )
    yield "5 million table rows", b"a,b\n" + b"1,2\n2,1\n" * (LIMIT // 8 - 1)
    yield (
        "a row for each mark, with ids",
        filled("ballot,rank,choice", lambda n: f"x{n},1,{'ab'[n % 2]}"),
    )
    yield (
        "a workbook of 1.5 million cells",
        xlsx({"S": [list("abcdefghij"), *([x + 1 for x in some(10, 10)] for _ in range(150_000))]}),
    )


def beyond() -> Iterator[tuple[str, bytes]]:
    yield "input size", b"a\n" * (LIMIT // 2 + 1)
    yield "options", filled("", lambda n: f"n{n}")
    yield "a name", b"a" * LIMIT
    yield (
        "ballots × options",
        filled(
            "",
            lambda n: (
                f"{NAMES[n % 298]}>{NAMES[298 + n % 2]}"
                if n < 600
                else ">".join(NAMES[x] for x in some(3))
            ),
            most=80_000,
        ),
    )
    yield "different values", filled("", lambda n: f"{n}:a")
    yield "a number", b"9" * (LIMIT - 9) + b": a"
    yield "the common denominator", filled("", lambda n: f"1/{n + 1}:a", most=200_000)
    yield "an XLSX that unpacks", xlsx({"S": [[1]]}, far_corner=True)
    yield "an ODS that unpacks", ods({"S": [[1, 2]]}, repeats=40_000)
