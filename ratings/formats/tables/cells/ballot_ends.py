"""Find what sticks to the first or last name of most ballots, as the braces do in `{A,B,C}`."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ratings.errors import InputError
from ratings.formats.tables.sheet import Sheet
from ratings.formats.tables.table import Table
from ratings.wording import quoted, translate

_SAMPLE_BALLOTS = 60
_FIRST, _LAST = 0, -1
_TOKEN = re.compile(r"[^\W_]++|\S")
_WITHOUT_OUTER_SIGNS = re.compile(r"[^\W_](?:.*[^\W_])?")
_LONE_BRACKET = re.compile(r"[(\[{]$|^[)\]}]")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_LONGEST_NAME = 300


class _Stuck(NamedTuple):
    """A name as it was typed, what is left without one of its ends, and its line."""

    typed: str
    remainder: str
    line: int
    leaves_an_option: bool


def check_ends(table: Table, ballots_in: Callable[[Sheet], list[list[str]]]) -> None:
    """Refuse ballots that mostly start, or mostly end, with one same thing joined to an option.

    `ballots_in` gives the names on each of some rows, from the best.
    """
    if table.stated.columns:
        return
    top = table.body.rows(slice(_SAMPLE_BALLOTS))
    rankings = {
        line: names
        for line, names in zip(top.lines.tolist(), ballots_in(top), strict=True)
        if len(names) > 1 and max(map(len, names)) <= _LONGEST_NAME
    }
    for end in (_FIRST, _LAST):
        for extra, found in _extras(rankings, end).items():
            # On one name alone it may be chance, as with C and C++.
            is_no_name = len({stuck.typed for stuck in found}) > 1 or _LONE_BRACKET.search(extra)
            telling = [stuck for stuck in found if stuck.leaves_an_option]
            if telling and is_no_name and len(found) * 2 > len(rankings):
                raise _refusal(extra, telling[0], end)


def _extras(rankings: dict[int, list[str]], end: int) -> dict[str, list[_Stuck]]:
    """Return the names that stand only at one end of ballots, by each piece at that end of them."""
    rest = slice(1, None) if end == _FIRST else slice(None, -1)
    elsewhere = {name for names in rankings.values() for name in names[rest]}
    options = set(map(_bare, elsewhere))
    extras = defaultdict(list)
    for line, names in rankings.items():
        if names[end] in elsewhere:
            continue
        unlisted = options.difference(map(_bare, names[rest]))
        for extra, remainder in _partings(names[end], end):
            is_opened = end == _FIRST and _opens_round_the_ballot(extra, names)
            bare = _bare(remainder)
            extras[extra].append(_Stuck(names[end], bare, line, is_opened or bare in unlisted))
    return extras


def _opens_round_the_ballot(extra: str, names: list[str]) -> bool:
    """Whether `extra` ends in a bracket that closes only with the last name."""
    closing = _CLOSING.get(extra[-1])
    return closing is not None and closing not in names[0] and names[-1].endswith(closing)


def _bare(name: str) -> str:
    """Return a name without its outer signs, since both ends of a ballot may hold some."""
    bare = _WITHOUT_OUTER_SIGNS.search(name)
    return bare[0] if bare else name


def _partings(name: str, end: int) -> Iterator[tuple[str, str]]:
    """Yield each way to part a name into something at that end and the rest."""
    for token in list(_TOKEN.finditer(name))[1:]:
        before = name[: token.start()].rstrip()
        after = name[token.start() :]
        yield (before, after) if end == _FIRST else (after, before)


def _refusal(extra: str, stuck: _Stuck, end: int) -> InputError:
    values = {
        "name": quoted(stuck.typed),
        "option": quoted(stuck.remainder),
        "extra": quoted(extra),
    }
    if end == _FIRST:
        message = translate(
            "{name} seems to be the option {option}, since most ballots start with {extra}. "
            "Remove what stands before and after the names.",
            **values,
        )
    else:
        message = translate(
            "{name} seems to be the option {option}, since most ballots end with {extra}. "
            "Remove what stands before and after the names.",
            **values,
        )
    return InputError(message, stuck.line)
