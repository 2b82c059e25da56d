"""Inputs that are built to strain a reader or the engine: at the site's limits, and past each."""

from collections.abc import Callable, Iterator
from datetime import timedelta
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
        room -= len(text.encode()) + 1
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
    yield from common_formats()
    yield from typed_lines()
    yield from long_rankings()
    yield from tables()
    yield from tables_of_names()


def common_formats() -> Iterator[tuple[str, bytes]]:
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


def letters(number: int) -> list[str]:
    """The number-th ranking of two or more of nine letters, in no order of length."""
    return [chr(ord("A") + int(digit) - 1) for digit in digits(10 + number * 7919 % 986_000, "")]


def word(number: int) -> str:
    """A different capitalised word for each number."""
    return "Q" + f"{number:x}".translate(str.maketrans("0123456789", "ghijklmnop"))


def typed_lines() -> Iterator[tuple[str, bytes]]:
    """As many different short ballots as fit, in shapes that are not the notation."""

    def shaped(line: str, sign: str, name: str = "{}") -> bytes:
        def ballot(n: int) -> str:
            ranking = sign.join(map(name.format, letters(n)))
            return line.format(ranking=ranking, count=n % 7 + 1, voter=word(n), number=n + 1)

        return filled("", ballot)

    def lists(item: str, heading: str = "") -> bytes:
        def ballot(n: int) -> str:
            items = [item.format(place=at, name=name) for at, name in enumerate(letters(n), 1)]
            return heading.format(voter=word(n)) + "\n".join(items) + "\n"

        return filled("", ballot)

    def numbered(item: str, sign: str) -> bytes:
        return filled(
            "",
            lambda n: sign.join(
                [item.format(place=at, name=name) for at, name in enumerate(letters(n), 1)]
            ),
        )

    yield "voters' labels", shaped("{voter}: {ranking}", ">")
    yield "numbered lines, with arrows", shaped("{number}. {ranking}", "->")
    yield "counts at the end", shaped("{ranking} x{count}", ">")
    yield "letters run together", shaped("{count}: {ranking}", "")
    yield "labels above the rankings", shaped("{voter}\n{ranking}", ">")
    yield "rankings in quotes", shaped('{count}: "{ranking}"', ">")
    yield "names in quotes and brackets", shaped("[{ranking}],", ",", '"{}"')
    yield "rankings in LaTeX", shaped("${ranking}$", r"\succ", r"\text{{{}}}")
    yield "lists", lists("{name}")
    yield "numbered lists under labels", lists("{place}. {name}", "{voter}\n")
    yield "places in a line", numbered("{place}. {name}", " ")
    yield "names with ranks", numbered("{name}={place}", ",")


def long_rankings() -> Iterator[tuple[str, bytes]]:
    """Truncated ballots of 300 options, which also need the largest turnout fit."""

    def ballots(head: str, lead: Callable[[int], str], name: str, sign: str, length: int) -> bytes:
        return filled(
            head,
            lambda n: lead(n) + sign.join([name.format(NAMES[x]) for x in some(length)]),
            most=66_000,
        )

    yield "300 options, weights to 15", ballots("", lambda n: f"{n % 15 + 1}:", "{}", ">", 99)
    yield "300 options, weights to 66,000", ballots("", lambda n: f"{n + 1}:", "{}", ">", 98)
    yield "300 options, 30-digit weights", ballots("", lambda n: f"{10**29 + n}:", "{}", ">", 90)
    yield "300 options, with arrows", ballots("", lambda n: "", "{}", "->", 75)
    yield "300 options, in quotes", ballots("", lambda n: "", '"{}"', ">", 60)
    yield "300 options, in ABIF's brackets", ballots("=aa:[aa]", lambda n: "1:", "[{}]", ">", 60)
    yield (
        "300 options, in FORMAT 1 with stars",
        ballots(f"ITEMS = 300 : {' '.join(NAMES)}\nFORMAT = 1", lambda n: "1: *>", "{}", ">", 3),
    )
    yield (
        "300 options, in one cell",
        ballots("ID,Ranking", lambda n: f"{n + 1},", "{}", ";", 98),
    )
    accented = filled("", lambda n: ">".join(f"é{NAMES[x]}" for x in some(60)), most=66_000)
    yield "300 options, in Windows-1252", accented.decode().encode("cp1252")


def tables() -> Iterator[tuple[str, bytes]]:
    """As many short rows as fit, each with a cell that no other row has."""

    def rows(heading: str, label: Callable[[int], str]) -> bytes:
        return filled(f"{heading},a,b", lambda n: label(n) + (",1,2", ",2,1", ",1,2")[n % 3])

    yield "rows with voters' names", rows("Name", word)
    yield "rows with accented names", rows("Name", lambda n: "É" + word(n))
    yield "rows with hexadecimal ids", rows("Voter", lambda n: f"{n * 2654435761 % 2**32:08x}")
    yield "rows with durations", rows("Duration", lambda n: f"{n / 100:.2f}")
    yield "rows with percentages", rows("Progress", lambda n: f"{n / 100:.2f}%")
    yield (
        "rows with times",
        rows("Timestamp", lambda n: f"1/{n // 86400 + 1}/2026 {timedelta(seconds=n % 86400)}"),
    )
    yield (
        "a million rankings in FORMAT 2",
        filled("ITEMS = 7\nFORMAT = 2", lambda n: " ".join(f"{n + 1_111_111}".replace("0", "*"))),
    )


def tables_of_names() -> Iterator[tuple[str, bytes]]:
    """As many short ballots as fit, in cells that hold names."""
    places = ",".join(f"Choice {place}" for place in range(1, 10))
    yield (
        "choices, with repeats and blanks",
        filled(places, lambda n: ",".join([*letters(n), "A", "-"][:9])),
    )
    yield (
        "choices, with ids",
        filled("ID,First,Second,Third", lambda n: f"{n}," + ",".join(letters(n)[:3])),
    )
    yield (
        "a million rankings in one cell",
        filled("ID,Ranking", lambda n: f"{n % 10}," + ";".join(letters(n))),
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
