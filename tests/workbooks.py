"""Workbooks as spreadsheets save them, from {sheet name: rows}."""

import io

import openpyxl
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P


def xlsx(sheets, far_corner=False):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        if far_corner:
            sheet["XFD1048576"] = 1
    book.save(out := io.BytesIO())
    return out.getvalue()


def ods(sheets, repeats=1):
    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for values in rows:
            table.addElement(row := TableRow(numberrowsrepeated=repeats))
            for value in values or [None]:
                number = {"valuetype": "float", "value": value} if isinstance(value, int) else {}
                row.addElement(
                    cell := TableCell(numbercolumnsrepeated=min(repeats, 1000), **number)
                )
                if isinstance(value, str):
                    cell.setAttribute("valuetype", "string")
                    cell.addElement(P(text=value))
    book.write(out := io.BytesIO())
    return out.getvalue()
