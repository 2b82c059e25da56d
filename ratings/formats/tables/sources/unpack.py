"""A program that turns the workbook on its input into a JSON list of [sheet name, CSV text].

It runs apart because a few kilobytes of workbook can describe billions of cells, and calamine
then ends its whole process. The one argument is the most bytes that the cells may take.
"""

import csv
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import product
from typing import Any
from xml.etree.ElementTree import Element, fromstring, iterparse

TOO_LARGE, UNREADABLE = 3, 4
_LINE_BREAK = "\u2028"  # within a cell, so that the lines of the CSV text stay row numbers

_RANK = re.compile(
    r"""
    [=\#T]? -? \d+ ([.,]\d+)?        # a number, perhaps marked as tied
    (st|nd|rd|th|[.=ºª])?            # its ordinal ending
    (\ (choice|place))?
    """,
    re.X | re.I,
)
_ODS_ERROR = re.compile(r"\#[A-Z/0]+[!?]?|Err:\d+")
_ODS_SIGNS = re.compile(rb'>\#[A-Z]|>Err:|"error"|-spanned="(?!1")')
_ODS_MANY_ROWS = re.compile(rb'number-rows-repeated="(\d{3,20})"')
_ODS_COLUMNS = re.compile(rb'number-columns-repeated="(\d{1,20})"')

Position = tuple[int, int]  # a row and a column, from 0


@dataclass
class Extras:
    """What calamine does not tell of a sheet. It gives an error cell as empty, or even as 0."""

    errors: dict[Position, str] = field(default_factory=dict)
    merges: list[tuple[Position, Position]] = field(default_factory=list)


@lru_cache(2**12, typed=True)
def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{Decimal(f'{cell:.15g}'):f}"  # the digits that a spreadsheet shows
    text = str(cell)
    if text.isalnum():
        return text
    lines = (" ".join(line.split()) for line in text.splitlines())
    return _LINE_BREAK.join(filter(None, lines))


def _extras_by_sheet(data: bytes, limit: int) -> dict[str, Extras]:
    if not data.startswith(b"PK"):
        return _xls_extras(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if "content.xml" in archive.namelist():
        return _ods_extras(archive.read("content.xml"), limit)
    return _xlsx_extras(archive) if "xl/workbook.xml" in archive.namelist() else {}


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _rows_of(markup: bytes, tags: tuple[str, ...]) -> Iterator[Element]:
    """Yield each element with one of these tags as it ends, and then forget its content."""
    for _event, element in iterparse(io.BytesIO(markup)):
        if _local(element.tag) in tags:
            yield element
            element.clear()


def _xls_extras(data: bytes) -> dict[str, Extras]:
    import xlrd  # type: ignore[import-untyped]

    book = xlrd.open_workbook(
        file_contents=data, logfile=sys.stderr, ragged_rows=True, ignore_workbook_corruption=True
    )
    extras = {}
    for sheet in book.sheets():
        errors = {
            (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        extras[sheet.name] = Extras(errors)
    return extras


def _xlsx_extras(archive: zipfile.ZipFile) -> dict[str, Extras]:
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    parts = {name.lower(): name for name in archive.namelist()}
    extras = {}
    for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(_attributes(sheet).get("id"), "")
        part = parts.get("xl/" + target.lower().removeprefix("/").removeprefix("xl/"))
        markup = archive.read(part) if part else b""
        if b't="e"' in markup or b"t='e'" in markup:
            extras[sheet.get("name", "")] = Extras(dict(_xlsx_errors(markup)))
    return extras


def _xlsx_errors(markup: bytes) -> Iterator[tuple[Position, str]]:
    number = 0
    for row in _rows_of(markup, ("row",)):
        number = int(row.get("r", number + 1))
        column = 0
        for cell in row:
            column = _column_number(cell.get("r", "")) or column + 1
            if cell.get("t") == "e":
                yield (number - 1, column - 1), cell.findtext("{*}v") or "#N/A"


def _column_number(reference: str) -> int:
    """Return 28 for “AB7”, and 0 for no reference."""
    number = 0
    for letter in filter(str.isalpha, reference.upper()):
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def _check_ods_repeats(data: bytes, limit: int) -> None:
    """Refuse rows that repeat past the limit, before calamine fills the memory with them."""
    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    if archive is None or "content.xml" not in archive.namelist():
        return
    markup = archive.read("content.xml")
    for rows in _ODS_MANY_ROWS.finditer(markup):
        row = markup[rows.end() : markup.find(b"table-row", rows.end())]
        filled = [cell for cell in row.split(b"<") if b"value-type=" in cell]
        repeats = (_ODS_COLUMNS.search(cell) for cell in filled)
        if int(rows[1]) * sum(int(found[1]) if found else 1 for found in repeats) > limit:
            raise MemoryError


def _ods_extras(markup: bytes, limit: int) -> dict[str, Extras]:
    if not _ODS_SIGNS.search(markup):
        return {}
    by_sheet = {}
    extras = Extras()
    top = 0
    for element in _rows_of(markup, ("table-row", "table")):
        attributes = _attributes(element)
        if _local(element.tag) == "table":
            by_sheet[attributes.get("name", "")] = extras
            extras = Extras()
            top = 0
        else:
            rows = range(top, top + int(attributes.get("number-rows-repeated", 1)))
            _add_ods_row(element, rows, extras, limit)
            top = rows.stop
    return by_sheet


def _add_ods_row(element: Element, rows: range, extras: Extras, limit: int) -> None:
    left = 0
    for cell in element:
        attributes = _attributes(cell)
        columns = range(left, left + int(attributes.get("number-columns-repeated", 1)))
        left = columns.stop
        shown = "".join(text for line in cell.iterfind("{*}p") for text in line.itertext())
        is_error = attributes.get("value-type") == "error" or _ODS_ERROR.fullmatch(shown)
        down = int(attributes.get("number-rows-spanned", 1)) - 1
        across = int(attributes.get("number-columns-spanned", 1)) - 1
        if not is_error and not (shown and (down or across)):
            continue
        if len(rows) * len(columns) > limit:
            raise MemoryError
        for row, column in product(rows, columns):
            if is_error:
                extras.errors[row, column] = shown or "#N/A"
            else:
                extras.merges.append(((row, column), (row + down, column + across)))


def _cells_of(sheet: Any, extras: Extras, limit: int) -> Iterable[list[str]]:
    """Return the texts of a sheet, from its first row and its first column that is in use."""
    rows = ([*map(_text, row)] if row.count("") < len(row) else [] for row in sheet.iter_rows())
    merges = [*extras.merges, *(sheet.merged_cell_ranges or ())]
    if not merges and not extras.errors:
        return rows
    corners = [sheet.start, sheet.end, *extras.errors]
    left = min(column for _row, column in corners)
    width = max(column for _row, column in corners) - left + 1
    height = max(row for row, _column in corners) + 1
    if width * height > limit:
        raise MemoryError
    grid = [[""] * width for _row in range(height)]
    indent = sheet.start[1] - left
    for cells, row_of_grid in zip(rows, grid, strict=False):
        row_of_grid[indent : indent + len(cells)] = map(sys.intern, cells)
    for (row, column), error in extras.errors.items():
        grid[row][column - left] = error
    blocks = [
        (range(top, min(bottom + 1, height)), range(first - left, min(last - left + 1, width)))
        for (top, first), (bottom, last) in merges
        if top < height and left <= first < left + width
    ]
    _repeat_merged(grid, blocks)
    return (cells if any(cells) else [] for cells in grid)


def _repeat_merged(grid: list[list[str]], blocks: list[tuple[range, range]]) -> None:
    """Give each cell of a merged rank or upright label its text. A title stays in its first."""
    first_rows: dict[int, int] = {}
    starts = {(rows.start, columns.start) for rows, columns in blocks}
    unmerged = set()
    for row, cells in enumerate(grid):
        for column, text in enumerate(cells):
            if text:
                first_rows.setdefault(column, row)
                if (row, column) not in starts:
                    unmerged.add((column, text))
    for rows, columns in blocks:
        text = grid[rows.start][columns.start]
        under_headings = all(first_rows.get(column, len(grid)) < rows.start for column in columns)
        is_mark = _RANK.fullmatch(text) or any((column, text) in unmerged for column in columns)
        if text and (len(columns) == 1 or (under_headings and is_mark)):
            for row, column in product(rows, columns):
                grid[row][column] = text


def main(limit: int) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with suppress(ImportError, ValueError, OSError):  # not every system can cap memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (150_000_000 + 20 * limit,) * 2)
    sheets, size = [], 0
    try:
        data = sys.stdin.buffer.read()
        _check_ods_repeats(data, limit)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        extras = _extras_by_sheet(data, limit)
        for about in workbook.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
                continue
            sheet = workbook.get_sheet_by_name(about.name)
            if sheet.start is None:
                continue
            if size + sheet.height * sheet.width > limit:
                return TOO_LARGE
            out = io.StringIO()
            writer = csv.writer(out, lineterminator="\n")
            for cells in _cells_of(sheet, extras.get(about.name, Extras()), limit):
                size += writer.writerow(cells)
                if size > limit:
                    return TOO_LARGE
            sheets.append([about.name, out.getvalue()])
    except MemoryError:
        return TOO_LARGE
    except BaseException as fault:  # a panic in calamine is no Exception
        return TOO_LARGE if "limit exceeded" in str(fault) else UNREADABLE
    json.dump(sheets, sys.stdout)
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
