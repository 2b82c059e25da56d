"""Split delimited text into a Sheet."""

import csv
import io
import re
from array import array
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import accumulate, chain, count, islice

import numpy as np

from ratings.engine.exact import Array, looked_up, tallies, true_positions
from ratings.errors import InputError, LimitError
from ratings.formats.decoding import line_at
from ratings.formats.names import clean
from ratings.formats.tables.sheet import Sheet, classify
from ratings.formats.tables.sources import aligned
from ratings.formats.tokens import NEWLINE, tokenise
from ratings.limits import Limits
from ratings.wording import quoted, translate

MOST_COLUMNS = 16_384  # as in spreadsheets
_SIGNS = "\t;,|"
_SEPARATOR_HINT = re.compile(r'\s*"?sep=([^"\s]|\t)"?[ \t,;]*(?=\n)', re.I)  # Excel's own
_BLOCK = 2**10  # cells that are cleaned as one text
_BETWEEN = "`"  # any rare sign would do
_UNTIDY = re.compile("[^ -~]|^ | $|  ")
_LINE_BREAK = re.compile("[\n\u2028]")  # a workbook's cells have the second


@dataclass
class _Pieces:
    """Rows end to end: row r starts on `lines[r]` and has the next `lengths[r]` of `cells`."""

    cells: Array
    lengths: Array
    lines: Array


def likely_delimiters(text: str) -> list[str]:
    """Return the signs that could part the cells, those that give the most even rows first."""
    if hint := _SEPARATOR_HINT.match(text):
        return [hint[1]]
    end = text.find("\n", 4000)
    lines = text[: end if 0 < end < 200_000 else 200_000].splitlines(keepends=True)
    lines = lines if len(lines) > 5 else text[:200_000].splitlines(keepends=True)[:12]

    def even_rows(delimiter: str) -> int:
        lengths: Counter[int] = Counter()
        with suppress(csv.Error):
            lengths.update(len(row) for row in csv.reader(lines, delimiter=delimiter) if row)
        single_cells = lengths.pop(1, 0)
        is_stray = lengths.total() * 4 < single_cells
        return 0 if is_stray else max(lengths.values(), default=0)

    evenness = {sign: even_rows(sign) for sign in _SIGNS if any(sign in line for line in lines)}
    return sorted(filter(evenness.get, evenness), key=lambda sign: -evenness[sign])


def split(text: str, delimiter: str, limits: Limits) -> Sheet:
    """Return the cells of `text`, without its empty rows and columns and its comment lines."""
    if hint := _SEPARATOR_HINT.match(text):
        text = "\n" * hint[0].count("\n") + text[hint.end() :]
    if delimiter in aligned.DELIMITERS:
        text = aligned.with_tabs(text, delimiter)
        delimiter = "\t"
    if len(delimiter) != 1 or delimiter in '"\n\r\0' or not delimiter.isascii():
        raise InputError(
            translate("{text} cannot part a table's cells.", text=quoted(ascii(delimiter)))
        )

    # Only the lines up to the last quote need the csv module; arrays are far quicker on the rest.
    last_quote = text.rfind('"')
    if last_quote < 0:
        return _sheet(*_split_plain(text, delimiter, 1), limits)
    quoted_end = text.find("\n", last_quote) + 1 or len(text)
    if text.count('"', 0, quoted_end) % 2:
        quoted_end = len(text)
    numbering: defaultdict[str, int] = defaultdict(count().__next__)
    numbering[""]
    head = _split_quoted(text[:quoted_end], delimiter, numbering)
    rest, texts = _split_plain(text[quoted_end:], delimiter, text.count("\n", 0, quoted_end) + 1)
    numbers = np.fromiter(map(numbering.__getitem__, texts), np.int32, len(texts))
    pieces = _Pieces(
        np.concatenate([head.cells, looked_up(numbers, rest.cells)]),
        np.concatenate([head.lengths, rest.lengths]),
        np.concatenate([head.lines, rest.lines]),
    )
    texts = list(numbering)
    del numbering, head, rest
    return _sheet(pieces, texts, limits)


def _split_plain(text: str, delimiter: str, first_line: int) -> tuple[_Pieces, list[str]]:
    """Return the rows of a text without quotes, and its distinct cells. The first is empty."""
    no_limit = Limits(values=len(text) + 2)  # ids and times differ in every row
    tokens = tokenise("\n" + text, delimiter.encode(), no_limit)
    ends = true_positions(tokens.separators[1:] == NEWLINE) + 1
    lines = np.arange(first_line, first_line + len(ends), dtype=np.int32)
    lengths = np.diff(ends, prepend=np.int32(0))
    return _Pieces(tokens.kinds[1:].astype(np.int32), lengths, lines), tokens.texts


def _split_quoted(text: str, delimiter: str, numbering: dict[str, int]) -> _Pieces:
    cells = array("i")
    lengths = array("i")
    lines = array("i")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    line = 1
    last_row: list[str] = []
    try:
        while rows := list(islice(reader, 500)):
            cells.fromlist([*map(numbering.__getitem__, chain.from_iterable(rows))])
            lengths.fromlist([*map(len, rows)])
            if reader.line_num - line + 1 == len(rows):
                lines.fromlist([*range(line, line + len(rows))])
            else:  # some cells span lines
                spans = (1 + "".join(row).count("\n") for row in rows[:-1])
                lines.extend(accumulate(spans, initial=line))
            line = reader.line_num + 1
            last_row = rows[-1]
    except csv.Error:
        read_so_far = len(text) - len(text.split("\n", reader.line_num)[-1])
        raise _open_quote(line_at(text, max(text.rfind('"', 0, read_so_far), 0))) from None
    if last_row and "\n" in last_row[-1] and text.count('"') % 2:
        raise _open_quote(lines[-1])
    return _Pieces(*(np.array(part, dtype=np.int32) for part in (cells, lengths, lines)))


def _open_quote(line: int) -> InputError:
    return InputError(translate("A quote opens on this line and is never closed."), line)


def _sheet(pieces: _Pieces, texts: list[str], limits: Limits) -> Sheet:
    if _tidy(texts):
        pieces = replace(pieces, cells=looked_up(_first_equals(texts), pieces.cells))
    pieces = _without_empty_rows(pieces, texts)

    width = int(pieces.lengths.max(initial=1))
    if width > MOST_COLUMNS:
        raise LimitError(
            translate("The table has more than {limit:,} columns.", limit=MOST_COLUMNS)
        )
    limits.check_size(width * len(pieces.lengths))
    if len(pieces.cells) == width * len(pieces.lengths):
        cells = pieces.cells.reshape(-1, width)
    else:
        cells = np.zeros((len(pieces.lengths), width), dtype=np.int32)
        cells[np.arange(width) < pieces.lengths[:, None]] = pieces.cells
    if not cells[:30].any(axis=0).all():
        cells = cells[:, cells.any(axis=0)]
    return Sheet(texts, *classify(texts), cells, pieces.lines, pieces.lengths)


def _tidy(texts: list[str]) -> bool:
    """Clean each line of each text, in place, and return whether any changed."""
    has_changed = False
    for start in range(0, len(texts), _BLOCK):
        block = texts[start : start + _BLOCK]
        together = _BETWEEN.join(block)
        tidied = [*map(str.strip, clean(together).split(_BETWEEN))]
        if len(tidied) > len(block) or "\n" in together or "\u2028" in together:
            tidied = [*map(_tidied, block)]
        if tidied != block:
            texts[start : start + _BLOCK] = tidied
            has_changed = True
    return has_changed


def _first_equals(texts: list[str]) -> Array:
    """Return for each text the position of the first that reads the same."""
    firsts: dict[str, int] = {}
    return np.fromiter(map(firsts.setdefault, texts, count()), np.int32, len(texts))


def _tidied(text: str) -> str:
    if not _UNTIDY.search(text):
        return text
    return "\n".join(filter(None, map(clean, _LINE_BREAK.split(text))))


def _without_empty_rows(pieces: _Pieces, texts: list[str]) -> _Pieces:
    """Drop the rows that hold nothing, and comments. With a second cell, a # starts a row."""
    written = pieces.lengths > 0
    lengths = pieces.lengths[written]
    starts = np.cumsum(lengths) - lengths
    kept = pieces.cells.take(starts) > 0
    if not kept[lengths > 1].all():
        kept = np.maximum.reduceat(pieces.cells, starts) > 0
    alone = np.flatnonzero(kept & (lengths == 1))
    lone_cells = pieces.cells[starts[alone]]
    distinct = np.flatnonzero(tallies(lone_cells, len(texts))).tolist()  # np.unique is far slower
    comments = [cell for cell in distinct if texts[cell].startswith(("# ", "```"))]
    kept[alone[np.isin(lone_cells, comments)]] = False
    if kept[:-1].all():  # at most the last row goes, as after a last newline
        cells = pieces.cells[: lengths[kept].sum()]
    else:
        cells = pieces.cells[np.repeat(kept, lengths)]
    return _Pieces(cells, lengths[kept], pieces.lines[written][kept])
