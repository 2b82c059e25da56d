"""A program that turns the workbook on its input into a JSON list of [sheet name, CSV text].

It runs apart because a few kilobytes of workbook can describe billions of cells, and calamine
then ends its whole process. The one argument is the most bytes that the cells may take.
"""

import csv
import io
import json
import sys
from contextlib import suppress
from decimal import Decimal

TOO_LARGE, UNREADABLE = 3, 4


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{Decimal(f'{cell:.15g}'):f}"  # the digits that a spreadsheet shows
    return " ".join(str(cell).split())


def main(limit: int) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with suppress(ImportError, ValueError, OSError):  # not every system can cap memory
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (150_000_000 + 20 * limit,) * 2)
    sheets, size = [], 0
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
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
            for row in sheet.iter_rows():  # from the sheet's first row, so lines are row numbers
                size += writer.writerow(map(_text, row) if any(c != "" for c in row) else [])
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
