"""List the shapes whose pieces some lines show. Whether they make a vote is judged elsewhere."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, get_args

from ratings.errors import InputError
from ratings.formats.plain import pieces
from ratings.formats.plain.cutting import Cut, cut, is_empty
from ratings.formats.plans.line_shape import CountForm, LineShape, Order
from ratings.formats.quoting import Quotes

_PROBES = 12  # lines on which a piece is looked for
_MOST_TITLE_LINES = 3
_NOTATION_SIGN = re.compile("[>≻]")
_LETTERS = re.compile(r"[A-Z=~ ]{1,52}|[a-z=~]{1,26}")


def shapes(base: LineShape, lines: list[str], quotes: Quotes) -> Iterator[LineShape]:
    """Yield the shapes to try on the lines, from the plainest."""
    probes = lines[-_PROBES:]
    found = [base]
    for widen in (_decorations, _numberings, _labels, _tails, _counts):
        found = [wider for shape in found for wider in widen(_Probe(shape, probes, lines, quotes))]
    for shape in found:
        for order in _orders(_Probe(shape, lines[-50:], lines, quotes), shape):
            yield replace(shape, order=order)


def titled(shape: LineShape, lines: list[str]) -> Iterator[LineShape]:
    """Yield the shape with each number of first lines that could be a title."""
    filled = [line for line in lines[:10] if not is_empty(line, shape)]
    for count, line in enumerate(filled[:-1][:_MOST_TITLE_LINES], start=1):
        if _NOTATION_SIGN.search(line):
            return
        yield replace(shape, title_lines=count)


class _Probe:
    """What is left of a few lines once a shape's leads and tails are cut off."""

    def __init__(
        self, shape: LineShape, probes: list[str], lines: list[str], quotes: Quotes
    ) -> None:
        self.shape = shape
        self.lines = lines
        self._probes = [line for line in probes if not is_empty(line, shape)]
        self._quotes = quotes

    def cuts(self, **changes: Any) -> list[Cut]:
        cuts = []
        shape = replace(self.shape, **changes)
        for line in self._probes:
            try:
                cuts.append(cut(line, shape, self._quotes, rewrite=False))
            except InputError:
                continue
        return cuts

    def widened(self, **changes: Any) -> list[LineShape]:
        """Return the changed shape, if it fits half the lines and cuts more off them."""
        cuts = self.cuts(**changes)
        fits = len(cuts) * 2 >= len(self._probes) and cuts != self.cuts()
        return [replace(self.shape, **changes)] if fits else []

    def any_line(self, shows: Callable[[str], object]) -> bool:
        return any(map(shows, self.lines))

    def most_lines(self, shows: Callable[[str], object]) -> bool:
        return sum(bool(shows(line)) for line in self._probes) * 2 >= len(self._probes)


def _decorations(probe: _Probe) -> list[LineShape]:
    found = [probe.shape]
    if probe.any_line(_may_be_decorated):
        found.append(replace(probe.shape, decorated=True))
    if probe.any_line(lambda line: line.endswith((".", "。"))):
        found += [replace(shape, full_stop=True) for shape in found]
    return found


def _may_be_decorated(line: str) -> bool:
    return not (line[0].isalnum() and line[-1].isalnum()) or "$" in line or "\x03" in line


def _numberings(probe: _Probe) -> list[LineShape]:
    return [probe.shape, *probe.widened(numbered=True)]


def _labels(probe: _Probe) -> list[LineShape]:
    found = [probe.shape]
    for end, pattern in pieces.LABEL_ENDS.items():
        if not probe.most_lines(pattern.search):
            continue
        most_fields = 3 if end in ("tab", ",", ";", "|", "space") else 1
        for fields in range(1, most_fields + 1):
            found += probe.widened(label=end, label_fields=fields)
        found += probe.widened(label=end, count="label")
    return found


def _tails(probe: _Probe) -> list[LineShape]:
    if probe.shape.label:
        return [probe.shape]
    found = [probe.shape]
    for form in pieces.LABELS_AFTER:
        found += probe.widened(label_after=form)
    return found


def _counts(probe: _Probe) -> list[LineShape]:
    found = [probe.shape]
    if probe.shape.count:
        return found
    has_number = probe.any_line(lambda line: pieces.ANY_NUMBER.search(line[:130] + line[-30:]))
    for place in ("before", "after") if has_number else ():
        for form in get_args(CountForm):
            found += probe.widened(count=place, count_form=form)
    # A marked count may be rare, since a single voter needs none.
    rare = replace(probe.shape, count="after")
    if has_number and rare not in found and probe.any_line(_ends_in_worded_count):
        found.append(rare)
    return found


def _ends_in_worded_count(line: str) -> bool:
    return bool(pieces.WORDED_TAIL.search(line[-30:]))


def _orders(probe: _Probe, shape: LineShape) -> Iterator[Order]:
    rankings = [parts.ranking for parts in probe.cuts()]
    text = "\n".join(rankings)
    has_sign = bool(_NOTATION_SIGN.search(text))
    if has_sign or "," not in text or shape.blocks:  # or else the notation takes the commas
        yield ">"
    if shape.blocks:
        return
    if set(pieces.ORDER_SIGNS["arrows"].findall(text)) - {">", "≻"}:
        yield "arrows"
    with_arrows = filter(pieces.ORDER_SIGNS["arrows"].search, rankings)
    if len(list(with_arrows)) * 2 <= len(rankings):
        for order, sign in pieces.ORDER_SIGNS.items():
            is_needless = order == ", and" and not re.search(", .* (?:and|&) ", text[:2000])
            if order not in (">", "arrows", "-") and sign.search(text) and not is_needless:
                yield order
        if re.search("[-–—]", text):
            yield "-"
        if all(
            map(_LETTERS.fullmatch, filter(None, rankings[_MOST_TITLE_LINES:] or rankings[-1:]))
        ):
            yield "letters"
        if len(pieces.PAIR.findall(text[-2000:].replace("\n", " "))) > len(rankings[-20:]):
            yield "pairs"
    if pieces.PLACE_IN_LINE.search(text):
        yield "places"
