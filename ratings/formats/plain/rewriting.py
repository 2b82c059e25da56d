"""Rewrite lines of a known shape in the notation. Every line keeps its number."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import islice

from ratings.errors import InputError
from ratings.formats.line_templates import LineRule, keywords_in, rewrite_lines
from ratings.formats.names import Roster, clean
from ratings.formats.plain import blocks, numbered_marks, pieces, rankings
from ratings.formats.plain.cutting import (
    CLOCK,
    LONGEST_LABEL,
    LONGEST_TAIL,
    cut,
    is_empty,
    unquoted,
)
from ratings.formats.plain.headers import HEADER, Headers, take_headers
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.quoting import QUOTED_WITH_HASH_NUMBERS, Quotes

_PROBED = 2**13  # characters, by which a text's use of quotes is judged


def body(text: str, shape: LineShape, roster: Roster) -> tuple[str, Headers, Quotes]:
    """Return the text without comments and header lines, and with its quoted pieces hidden."""
    quotes = _new_quotes(shape)
    text, headers = take_headers(quotes.hide(_tidied(text, shape)), quotes, roster)
    return text, headers, quotes


def in_notation(text: str, shape: LineShape, roster: Roster) -> tuple[str, Headers, Quotes]:
    """Return what `body` does, but with the ballots in the notation and any title line taken."""
    if _has_rankings_in_quotes(text, shape):
        # Once hidden they would have no outline in common, so each line is hidden in its turn.
        quotes = _new_quotes(shape)
        text = HEADER.sub(lambda header: quotes.hide(header[0]), "\n" + _tidied(text, shape))[1:]
        text, headers = take_headers(text, quotes, roster)
        text, title = _without_title(text, shape, quotes, quotes.hide)
        rule = _rule_for_typed_lines(shape, quotes)
    else:
        text, headers, quotes = body(text, shape, roster)
        if shape.blocks:
            text = blocks.joined(text, quotes)
        elif shape.lead_above:
            text = blocks.with_leads_from_above(text)
        text, title = _without_title(text, shape, quotes)
        rule = _rule_for_hidden_lines(shape, quotes)
    headers.title = headers.title or clean(title)
    text = rewrite_lines(text, rule)
    if shape.order in rankings.NUMBERED_ORDERS:
        text = numbered_marks.in_order(text, shape)
    return text, headers, quotes


def _new_quotes(shape: LineShape) -> Quotes:
    return Quotes(QUOTED_WITH_HASH_NUMBERS) if shape.hash_numbers else Quotes()


def _tidied(text: str, shape: LineShape) -> str:
    if "`" in text:  # the fence of a block copied from a chat or a page
        text = re.sub(r"(?m)^```\w*$", "", text)
    if text.startswith(("sep=,\n", "sep=;\n")):  # Excel's hint
        text = text[len("sep=,") :]
    if shape.options_line:
        text = pieces.OPTIONS_LINE.sub("options:", text, count=1)
    return text


def _has_rankings_in_quotes(text: str, shape: LineShape) -> bool:
    """Whether most of the last lines have one pair of quotes round their whole ranking."""
    if not shape.decorated or shape.blocks or shape.lead_above:
        return False
    lines = [line for line in _new_quotes(shape).hide(text[-_PROBED:]).split("\n") if line]
    return sum(_opens_quotes(line, shape) for line in lines) * 2 > len(lines)


def _without_title(
    text: str, shape: LineShape, quotes: Quotes, hide: Callable[[str], str] = str
) -> tuple[str, str]:
    """Return the text with its title lines emptied, and the title."""
    filled = (line for line in re.finditer(".+", text) if not is_empty(hide(line[0]), shape))
    lines = list(islice(filled, shape.title_lines))
    if not lines:
        return text, ""
    first = hide(lines[0][0])
    # Several lines, or several cells, are rather headings than a title.
    is_title = len(lines) == 1 and not re.search(r"[\t|]|,\S", first.strip())
    title = quotes.restore(first).strip(" \t:*,;") if is_title else ""
    end = lines[-1].end()
    return "\n" * text.count("\n", 0, end) + text[end:], title


def _rule_for_hidden_lines(shape: LineShape, quotes: Quotes) -> LineRule:
    has_tail = shape.label_after or shape.count == "after"
    return LineRule(
        lambda line: _rewritten(line, shape, quotes),
        _keywords(),
        LONGEST_TAIL if has_tail else LONGEST_LABEL,
        by_letter=shape.order == "letters",
        has_template=lambda line: not _opens_quotes(line, shape),
    )


def _rule_for_typed_lines(shape: LineShape, quotes: Quotes) -> LineRule:
    def rewritten(line: str) -> str:
        return _rewritten(quotes.hide(line), shape, quotes)

    return replace(
        _rule_for_hidden_lines(shape, quotes),
        rewrite=rewritten,
        # A piece that stays hidden has another placeholder in each line.
        has_template=lambda line: "\x02" not in rewritten(line),
    )


def _rewritten(line: str, shape: LineShape, quotes: Quotes) -> str:
    """Return a line in the notation, with its weight. Numbered names are yet to be sorted."""
    if is_empty(line, shape):
        return ""
    is_numbered = shape.order in rankings.NUMBERED_ORDERS
    parts = cut(line, shape, quotes, rewrite=not is_numbered)
    ranking = parts.ranking
    if is_numbered and ranking:
        ranking = unquoted(rankings.numbered_marks(ranking, shape), shape)
    return f"{parts.weight or 1}: {ranking}"


class _QuotesOpened(Exception):
    pass


class _ClosedQuotes(Quotes):
    """Stops whatever asks for the text between two quotes."""

    def name(self, text: str, line: int | None = None) -> str:
        raise _QuotesOpened


def _opens_quotes(line: str, shape: LineShape) -> bool:
    """Whether `cut` brings out the text of a hidden piece, which the line's outline lacks."""
    if "\x02" not in line:
        return False
    try:
        cut(line, shape, _ClosedQuotes(), rewrite=False)
    except _QuotesOpened:
        return True
    except InputError:
        pass  # it stopped before any quote
    return False


@cache
def _keywords() -> frozenset[str]:
    """Return the words that `cut` may look for: those of every pattern within its reach."""
    patterns = [WEIGHT, CLOCK]
    for value in (*vars(pieces).values(), *vars(rankings).values()):
        values = value.values() if isinstance(value, dict) else [value]
        patterns += [pattern for pattern in values if isinstance(pattern, re.Pattern)]
    return keywords_in(patterns)
