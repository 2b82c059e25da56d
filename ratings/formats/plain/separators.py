"""Rewrite the ways to separate names as `>` and `=`."""

import re
from itertools import islice

from ratings.errors import InputError
from ratings.formats.decoding import distinct_lines, line_at
from ratings.formats.line_templates import LineRule, keywords_in, rewrite_lines
from ratings.formats.names import Roster
from ratings.formats.plain.weights import BARE_COUNT, WEIGHT
from ratings.formats.quoting import Quotes
from ratings.wording import translate

# A comma inside a weight, as in `1,5:`, separates nothing.
_DECIMAL_COMMA = re.compile(
    r"""
    \n [^\S\n]*+
    [-+−]? [\d.]*+ , [\d.,]++           # a number with a comma
    [^\S\n]*+ (?: [:×] | [xX*]\s )      # the sign that makes it a weight
    """,
    re.VERBOSE,
)
_SPACED_SIGN = re.compile(r"(?<= )[-–—/|;](?= )")


def standardise(text: str, quotes: Quotes, roster: Roster) -> tuple[str, list[str]]:
    """Return the text with only > and = between names, and notes on any guess."""
    for other, standard in (("≻", ">"), ("~", "=")):
        if other in text:
            text = text.replace(other, standard)
    if ">" in text or "=" in text:
        return (text.replace(" ->", " >") if "-" in text else text), []
    arrow = re.search("[<≺→]", text)
    if arrow:
        raise _wrong_sign(arrow)

    if "," in text and "," in _DECIMAL_COMMA.sub("", "\n" + text):
        return _commas_as_order(text), []
    if " " not in text and "\t" not in text:
        return text, []

    distinct = list(dict.fromkeys(row for row, _line, _times in islice(distinct_lines(text), 2000)))
    weighted = _split_after(distinct, WEIGHT)
    counted = _split_after(distinct, BARE_COUNT)
    readings = {WEIGHT: weighted}
    if all(count for count, _rest in counted):
        readings[BARE_COUNT] = counted
    start = next((p for p, cut in readings.items() if _are_words(cut, quotes, roster)), None)
    if start is None:
        return text, _overlapping_words(weighted) if not roster.declared else []
    sign = None if roster.declared else _SPACED_SIGN.search(text, 0, 9999)
    if sign:
        raise _wrong_sign(sign)

    def rewritten(line: str) -> str:
        weight = start.match(line)
        if weight:
            return f"{weight[1]}: {'>'.join(line[weight.end() :].split())}"
        return ">".join(line.split())

    note = translate("Spaces were read as the order of preference, best first.")
    return rewrite_lines(text, LineRule(rewritten, keywords_in([start]))), [note]


def _commas_as_order(text: str) -> str:
    """Return the text with > for each comma, except those in weights and at the ends of lines."""
    shielded = _DECIMAL_COMMA.sub(lambda weight: weight[0].replace(",", "\x01"), "\n" + text)
    trimmed = re.sub(r",[, \t]*+(?=\n|$)", "", shielded[1:])
    return trimmed.replace(",", ">").replace("\x01", ",")


def _wrong_sign(sign: re.Match[str]) -> InputError:
    message = translate(
        "Write the best option first, with > between options, in place of {sign}. "
        "If {sign} is part of a name, put the name in quotes.",
        sign=sign[0],
    )
    return InputError(message, line_at(sign.string, sign.start()))


def _split_after(lines: list[str], start: re.Pattern[str]) -> list[tuple[str, str]]:
    """Return each line as the part that `start` matches, which may be empty, and the rest."""
    ends = (found.end() if found else 0 for found in map(start.match, lines))
    return [(line[:end], line[end:]) for line, end in zip(lines, ends, strict=True)]


def _are_words(lines: list[tuple[str, str]], quotes: Quotes, roster: Roster) -> bool:
    """Whether the lines rearrange the same words, or string declared options together."""
    rests = {rest.strip() for _weight, rest in lines} - {""}
    if roster.declared:
        if all(roster.knows(quotes.name(rest)) for rest in rests if rest[0] not in '"“'):
            return False
        words = {word for rest in rests for word in rest.split() if word[0] not in '"“'}
        return all(roster.knows(quotes.name(word)) for word in words)
    orders = {tuple(rest.casefold().split()) for rest in rests}
    return len(orders) > 1 and len({tuple(sorted(order)) for order in orders}) == 1


def _overlapping_words(lines: list[tuple[str, str]]) -> list[str]:
    """Return a note if lines that each count as one name could be partial rankings with spaces."""
    names = {rest.strip().casefold() for _weight, rest in lines[:200]}
    words = [set(name.split()) for name in names if name]
    nested = any(a <= b and len(b) > 1 for a in words for b in words if a is not b)
    if nested or (len(words) == 1 and len(words[0]) > 1):
        return [
            translate(
                "Each line was read as a vote for one option. To rank several, put > between them."
            )
        ]
    return []
