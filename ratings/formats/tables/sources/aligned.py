"""Columns that are aligned with spaces, as in a program's output or text copied from a PDF."""

import re
from collections import Counter

import numpy as np

from ratings.formats.line_templates import LineRule, rewrite_lines

# A plan's names for three ways to part such columns: at any white space, at two spaces or more,
# or at the positions where every line is blank. Only the last can show an empty cell.
DELIMITERS = ("gaps", "spaces", "positions")
_GAP = re.compile(r"[ \t]{2,}|\t")
_WORD = re.compile(r'"[^"]*"|\S+')
_MARKS = re.compile(r"(?:\s+\d\d?){3}(?!\S)")
_MOST_CHARACTERS = 1_000_000  # for positions, which pads every line


def likely_delimiters(text: str) -> list[str]:
    """Return the ways that give the first lines, after any title and headings, equal lengths."""
    top = text[:20_000]
    if " " not in top and "\t" not in top:
        return []
    lines = [line for line in top.split("\n")[:60] if line.strip()]
    body = lines[min(len(lines) // 3, 3) + 1 : -1 if len(text) > 20_000 else None]
    likely = []
    for delimiter in ("gaps", "spaces"):
        lengths = Counter(len(_cells(line, delimiter)) for line in body)
        in_blocks = Counter(len(_cells(line, delimiter)) for line in body if _MARKS.search(line))
        has_even_blocks = len(in_blocks) == 1 and 3 < in_blocks.total() < len(body)
        if (len(lengths) == 1 and min(lengths) > 1) or has_even_blocks:
            likely.append(delimiter)
    is_padded = any("  " in line for line in body) and "\t" not in text
    if is_padded and len(text) < _MOST_CHARACTERS:
        likely.append("positions")
    return likely


def with_tabs(text: str, delimiter: str) -> str:
    """Return the text with one tab between cells. Lines keep their numbers."""
    if delimiter == "positions":
        return "\n".join(_cut_at_blank_positions(text.split("\n")))
    return rewrite_lines(text, LineRule(lambda line: "\t".join(_cells(line, delimiter))))


def _cells(line: str, delimiter: str) -> list[str]:
    if line.lstrip().startswith("# ") and not _GAP.search(line.strip()):
        return [line.strip()]  # a comment
    return _GAP.split(line.strip()) if delimiter == "gaps" else _WORD.findall(line)


def _cut_at_blank_positions(lines: list[str]) -> list[str]:
    # A title has no wide gap, and may run across the columns.
    first = next((n for n, line in enumerate(lines) if "  " in line.rstrip()), 0)
    width = max(map(len, lines[first:]))
    if width * len(lines) > 10 * _MOST_CHARACTERS:
        return lines
    filled = np.zeros(width + 2, dtype=bool)
    for line in lines[first:]:
        if line.strip("-=_ "):
            filled[: len(line)] |= np.array(list(line)) != " "
    # One blank position may fall inside a name, so a column starts only after two.
    starts = [0, *(np.flatnonzero(~filled[:-2] & ~filled[1:-1] & filled[2:]) + 2).tolist()]
    spans = list(zip(starts, [*starts[1:], width], strict=True))
    rows = ("\t".join(line[start:end].strip() for start, end in spans) for line in lines[first:])
    return [*lines[:first], *rows]
