"""Leave out the rows beneath the headings that are no ballots: rules, totals and samples."""

import re

import numpy as np

from ratings.engine.exact import Array
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.shapes import sums_up
from ratings.formats.tables.sheet import TEXT, Sheet
from ratings.wording import listing, ngettext

_FOOTER_ROWS = 6


def ballot_rows(body: Sheet) -> tuple[Sheet, list[str]]:
    if not body.cells.size:
        return body, []
    leads = body.cells[np.arange(len(body)), (body.cells != 0).argmax(axis=1)]
    leading = np.flatnonzero(
        (np.bincount(leads, minlength=len(body.texts)) > 0) & (body.kinds == TEXT)
    )
    seen = [c for c in leading.tolist() if body.texts[c][0] in "-=_:*gGsStTaAmM"]
    ruled = np.isin(leads, _matching(body, seen, words.RULED_ROW))
    totals = np.isin(leads, _matching(body, seen, words.SUMMARY_ROW))
    # These words could name an option anywhere else.
    for rows, pattern in ((slice(-_FOOTER_ROWS, None), words.FOOTER_ROW), (slice(2), words.SAMPLE)):
        totals[rows] |= np.isin(leads[rows], _matching(body, leads[rows].tolist(), pattern))
    cells = body.cells[totals]
    totals[totals] = ((body.kinds[cells] == TEXT).sum(axis=1) == 1) & ((cells != 0).sum(axis=1) > 1)
    totals |= _sums(body)
    if "Survey Preview" in body.texts:  # Qualtrics' mark on the author's own trials
        totals |= (body.cells == body.texts.index("Survey Preview")).any(axis=1)
    if not totals.any():
        return (body.rows(~ruled) if ruled.any() else body), []
    lines = [str(line) for line in body.lines[totals][:50]]
    note = ngettext(
        "Line {lines} holds totals or a sample, not a ballot, and was left out.",
        "Lines {lines} hold totals or samples, not ballots, and were left out.",
        len(lines),
        lines=listing(lines),
    )
    return body.rows(~(totals | ruled)), [note]


def _matching(body: Sheet, cells: list[int], pattern: re.Pattern[str]) -> list[int]:
    return [cell for cell in cells if pattern.fullmatch(body.texts[cell])]


def _sums(body: Sheet) -> Array:
    """The last rows that add up those above, whatever their label or its language."""
    found = np.zeros(len(body), dtype=bool)
    if body.cells.size < 100_000:
        numbers = body.numbers[body.cells]
        end = len(body)
        for row in range(max(len(body) - _FOOTER_ROWS, 0), len(body)):
            found[row] = sums_up(numbers[row], numbers[: min(row, end)])
            end = min(end, row) if found[row] else end
    return found
