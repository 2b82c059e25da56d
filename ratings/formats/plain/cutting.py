"""Cut one line of a known shape into its number, label, count and ranking."""

import re
from typing import NamedTuple

from ratings.errors import InputError
from ratings.formats.plain import pieces, rankings
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.quoting import Quotes, is_hidden
from ratings.wording import sentences, translate

LONGEST_TAIL = 60
LONGEST_LABEL = 120
CLOCK = re.compile(r"\d\d?:\d\d(?!\d)")
_JOIN_OF_WORDS = re.compile(r"(?<=[^\W\d_]|\\)\0(?=[^\W\d_])")


class Cut(NamedTuple):
    """The pieces of a line. A piece that it lacks is empty."""

    number: str
    label: str
    weight: str
    ranking: str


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
        rest = _without_latex_text(_unwrapped(rest, quotes))
    if shape.count and count and not rest and not WEIGHT.fullmatch(line.strip()):
        raise _strays(translate("This line has a count, but no ranking."))
    if not rewrite or not rest:
        return Cut(number, label, count, rest)
    return Cut(number, label, count, unquoted(rankings.rewritten(rest, shape), shape))


def unquoted(ranking: str, shape: LineShape) -> str:
    """Return the ranking without quotes round its names, as in `'A', 'B'`."""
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


def _without_latex_text(text: str) -> str:
    r"""Return the text without commands such as `\text{}`. The words that they part stay apart.

    >>> print(_without_latex_text(r"\mathbf{c}_1\succ\text{tea}"))
    c_1\succ tea
    """
    if "{" not in text:
        return text
    parts = filter(None, pieces.LATEX_TEXT.split(text))
    return _JOIN_OF_WORDS.sub(" ", "\0".join(parts)).replace("\0", "")


def _without_label(text: str, shape: LineShape) -> tuple[str, str]:
    start = stop = 0
    for _field in range(min(max(shape.label_fields, 1), LONGEST_LABEL)):
        end = pieces.LABEL_ENDS[shape.label].search(text, start, start + LONGEST_LABEL)
        if not end or pieces.ORDER_SIGNS["arrows"].search(text, 0, end.start()):
            raise _strays(
                translate("The other ballots start with a voter's label, but this line does not.")
            )
        stop, start = end.span()
    return text[:stop].strip(), text[start:].lstrip()


def _without_label_after(text: str, shape: LineShape) -> tuple[str, str]:
    label = pieces.LABELS_AFTER[shape.label_after].search(text, max(1, len(text) - LONGEST_TAIL))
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
        tail = max(1, len(text) - LONGEST_TAIL)
        if count := pieces.COUNT_AFTER[shape.count_form].search(text, tail):
            if WEIGHT.match(text) and not CLOCK.match(text):
                raise _strays(
                    translate("This line has a count at its start and another at its end.")
                )
            return pieces.number_in(count), text[: count.start()]
    if shape.count and shape.count_form != "marked":
        raise _strays(translate("This line lacks a count like those of the other ballots."))
    weight = WEIGHT.match(text)
    if weight and not CLOCK.match(text) and shape.order != "places":
        return weight[1], text[weight.end() :].lstrip()
    return "", text
