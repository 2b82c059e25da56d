"""Rewrite lines of a known shape in the notation. Every line keeps its number."""

import re
from functools import cache
from itertools import islice
from typing import NamedTuple

from ratings.errors import InputError
from ratings.formats.line_templates import LineRule, keywords_in, rewrite_lines
from ratings.formats.names import Roster
from ratings.formats.plain import blocks, numbered_marks, pieces, rankings
from ratings.formats.plain.headers import Headers, take_headers
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.quoting import QUOTED_WITH_HASH_NUMBERS, Quotes, is_hidden
from ratings.wording import sentences, translate

_LONGEST_TAIL = 60
_LONGEST_LABEL = 120
_CLOCK = re.compile(r"\d\d?:\d\d(?!\d)")


class Cut(NamedTuple):
    """The pieces of a line. A piece that it lacks is empty."""

    number: str
    label: str
    weight: str
    ranking: str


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
            ranking = _unquoted(rankings.numbered_marks(ranking, shape), shape)
        return f"{parts.weight or 1}: {ranking}"

    has_tail = shape.label_after or shape.count == "after"
    longest = _LONGEST_TAIL if has_tail else _LONGEST_LABEL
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
    patterns = [WEIGHT, _CLOCK]
    for value in (*vars(pieces).values(), *vars(rankings).values()):
        values = value.values() if isinstance(value, dict) else [value]
        patterns += [pattern for pattern in values if isinstance(pattern, re.Pattern)]
    return keywords_in(patterns)


def is_empty(line: str, shape: LineShape) -> bool:
    """Whether the line is blank, or a rule such as -----."""
    return not line.strip() or (shape.decorated and bool(pieces.RULE.fullmatch(line)))


def cut(line: str, shape: LineShape, quotes: Quotes, rewrite: bool = True) -> Cut:
    """Return the pieces of a line, or raise an InputError that has no line number yet.

    The ranking comes in the notation, unless `rewrite` is false.
    """
    rest = line.strip()
    number = label = count = ""
    if shape.decorated:
        bullet = pieces.BULLET.match(rest)
        rest = _unwrapped(rest[bullet.end() :] if bullet else rest, quotes)
    if shape.full_stop:
        rest = rest.removesuffix(".").removesuffix("。").rstrip()
    if shape.numbered:
        numbering = pieces.NUMBERING.match(rest)
        if not numbering:
            raise _strays(translate("The other ballots are numbered, but this line is not."))
        number = numbering[1]
        rest = rest[numbering.end() :]
    if shape.label:
        label, rest = _without_label(rest, shape)
    if shape.label_after:
        label, rest = _without_label_after(rest, shape)
    if shape.count == "label":
        count = _count_in(label)
    elif label and (pieces.WORDED_COUNT.search(label) or WEIGHT.fullmatch(f"{label}:")):
        raise _strays(translate("This line has a count where the others have a voter's label."))
    elif pieces.SUMMARY.fullmatch(label):
        raise _strays(translate("This line seems to be about the vote, and not a voter's ballot."))
    else:
        count, rest = _without_count(rest, shape)
    if shape.decorated:
        rest = pieces.LATEX_TEXT.sub(r"\1", _unwrapped(rest, quotes))
    if shape.count and count and not rest and not WEIGHT.fullmatch(line.strip()):
        raise _strays(translate("This line has a count, but no ranking."))
    if not rewrite or not rest:
        return Cut(number, label, count, rest)
    return Cut(number, label, count, _unquoted(rankings.rewritten(rest, shape), shape))


def _unquoted(ranking: str, shape: LineShape) -> str:
    if shape.order != ">" and ("'" in ranking or '"' in ranking):
        return pieces.QUOTED_NAME.sub(lambda name: name[1] or name[2], ranking)
    return ranking


def _strays(cause: str) -> InputError:
    advice = translate("Write it like the other lines, or put # before it to leave it out.")
    return InputError(sentences(cause, advice))


def _unwrapped(text: str, quotes: Quotes) -> str:
    """Return the text without a closing comma, and without what encloses the whole of it."""
    text = text.removesuffix("\\\\").rstrip(",;，； \t")
    if is_hidden(text):
        return quotes.name(text).strip()
    if text[:1].isalnum():
        return text
    for opening, closing in pieces.ENCLOSURES:
        if text.startswith(opening) and text.endswith(closing):
            inside = text[len(opening) : -len(closing)]
            if opening == "|" or closing not in inside:
                return inside.strip()
    return text


def _without_label(text: str, shape: LineShape) -> tuple[str, str]:
    start = stop = 0
    for _field in range(min(max(shape.label_fields, 1), _LONGEST_LABEL)):
        end = pieces.LABEL_ENDS[shape.label].search(text, start, start + _LONGEST_LABEL)
        if not end or pieces.ORDER_SIGNS["arrows"].search(text, 0, end.start()):
            raise _strays(
                translate("The other ballots start with a voter's label, but this line does not.")
            )
        stop, start = end.span()
    return text[:stop].strip(), text[start:].lstrip()


def _without_label_after(text: str, shape: LineShape) -> tuple[str, str]:
    label = pieces.LABELS_AFTER[shape.label_after].search(text, max(1, len(text) - _LONGEST_TAIL))
    if not label:
        raise _strays(
            translate("The other ballots end with a voter's label, but this line does not.")
        )
    return (label[1] or label[2]).strip(), text[: label.start()]


def _count_in(label: str) -> str:
    if worded := pieces.WORDED_COUNT.search(label):
        return pieces.number_in(worded)
    numbers = list(pieces.NUMBER_IN_LABEL.finditer(label))
    if len(numbers) != 1:
        raise _strays(
            translate("The other ballots have one count in their label, but this line has not.")
        )
    return pieces.number_in(numbers[0])


def _without_count(text: str, shape: LineShape) -> tuple[str, str]:
    """Return the count and the rest. Only a marked count may be left out, for a single voter."""
    if shape.count == "before":
        if count := pieces.COUNT_BEFORE[shape.count_form].match(text):
            return pieces.number_in(count), text[count.end() :]
    elif shape.count == "after":
        tail = max(1, len(text) - _LONGEST_TAIL)
        if count := pieces.COUNT_AFTER[shape.count_form].search(text, tail):
            if WEIGHT.match(text) and not _CLOCK.match(text):
                raise _strays(
                    translate("This line has a count at its start and another at its end.")
                )
            return pieces.number_in(count), text[: count.start()]
    if shape.count and shape.count_form != "marked":
        raise _strays(translate("This line lacks a count like those of the other ballots."))
    weight = WEIGHT.match(text)
    if weight and not _CLOCK.match(text) and shape.order != "places":
        return weight[1], text[weight.end() :].lstrip()
    return "", text
