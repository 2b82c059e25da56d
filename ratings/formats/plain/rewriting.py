"""Rewrite lines of a known shape in the notation. Every line keeps its number."""

import re
from functools import cache
from itertools import islice

from ratings.errors import InputError
from ratings.formats.line_templates import LineRule, keywords_in, rewrite_lines
from ratings.formats.names import Roster
from ratings.formats.plain import blocks, numbered_marks, pieces, rankings
from ratings.formats.plain.cutting import (
    CLOCK,
    LONGEST_LABEL,
    LONGEST_TAIL,
    cut,
    is_empty,
    unquoted,
)
from ratings.formats.plain.headers import Headers, take_headers
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.quoting import QUOTED_WITH_HASH_NUMBERS, Quotes


def body(text: str, shape: LineShape, roster: Roster) -> tuple[str, Headers, Quotes]:
    """Return the text without comments and header lines, and with its quoted pieces hidden."""
    if "`" in text:  # the fence of a block copied from a chat or a page
        text = re.sub(r"(?m)^```\w*$", "", text)
    if text.startswith(("sep=,\n", "sep=;\n")):  # Excel's hint
        text = text[len("sep=,") :]
    if shape.options_line:
        text = pieces.OPTIONS_LINE.sub("options:", text, count=1)
    quotes = Quotes(QUOTED_WITH_HASH_NUMBERS) if shape.hash_numbers else Quotes()
    text, headers = take_headers(quotes.hide(text), quotes, roster)
    return text, headers, quotes


def rewritten(text: str, shape: LineShape, quotes: Quotes) -> tuple[str, str]:
    """Return the ballots of a body in the notation, each with its weight, and the title."""
    if shape.blocks:
        text = blocks.joined(text, quotes)
    elif shape.lead_above:
        text = blocks.with_leads_from_above(text)
    text, titles = _without_titles(text, shape)
    # Several lines, or several cells, are rather headings than a title.
    is_title = len(titles) == 1 and not re.search(r"[\t|]|,\S", titles[0].strip())
    title = quotes.restore(titles[0]).strip(" \t:*,;") if is_title else ""
    text = rewrite_lines(text, _line_rule(shape, quotes))
    if shape.order in rankings.NUMBERED_ORDERS:
        text = numbered_marks.in_order(text, shape)
    return text, title


def _without_titles(text: str, shape: LineShape) -> tuple[str, list[str]]:
    """Return the text with its title lines emptied, and those lines."""
    filled = (line for line in re.finditer(".+", text) if not is_empty(line[0], shape))
    titles = list(islice(filled, shape.title_lines))
    end = titles[-1].end() if titles else 0
    return "\n" * text.count("\n", 0, end) + text[end:], [title[0] for title in titles]


def _line_rule(shape: LineShape, quotes: Quotes) -> LineRule:
    is_numbered = shape.order in rankings.NUMBERED_ORDERS  # such lines are sorted afterwards

    def in_notation(line: str) -> str:
        if is_empty(line, shape):
            return ""
        parts = cut(line, shape, quotes, rewrite=not is_numbered)
        ranking = parts.ranking
        if is_numbered and ranking:
            ranking = unquoted(rankings.numbered_marks(ranking, shape), shape)
        return f"{parts.weight or 1}: {ranking}"

    has_tail = shape.label_after or shape.count == "after"
    longest = LONGEST_TAIL if has_tail else LONGEST_LABEL
    return LineRule(
        in_notation,
        _keywords(),
        longest,
        by_letter=shape.order == "letters",
        has_template=lambda line: not _opens_quotes_or_braces(line, shape),
    )


class _QuotesOpened(Exception):
    pass


class _ClosedQuotes(Quotes):
    """Stops whatever asks for the text between two quotes."""

    def name(self, text: str, line: int | None = None) -> str:
        raise _QuotesOpened


def _opens_quotes_or_braces(line: str, shape: LineShape) -> bool:
    """Whether `cut` brings out the text of a quote or a LaTeX command, which no outline shows."""
    if not shape.decorated:
        return False
    try:
        cut(line, shape, _ClosedQuotes(), rewrite=False)
    except _QuotesOpened:
        return True
    except InputError:
        pass  # it stopped before any quote
    return "\\" in line and "{" in line


@cache
def _keywords() -> frozenset[str]:
    """Return the words that `cut` may look for: those of every pattern within its reach."""
    patterns = [WEIGHT, CLOCK]
    for value in (*vars(pieces).values(), *vars(rankings).values()):
        values = value.values() if isinstance(value, dict) else [value]
        patterns += [pattern for pattern in values if isinstance(pattern, re.Pattern)]
    return keywords_in(patterns)
