"""Tables: CSV, TSV, pasted cells and workbooks, in seven layouts.

`sheet` splits the text, which `workbook` may supply. `layouts` finds the headings, each layout's
module offers the Questions that it sees there, and `reader` picks one and reports how.
"""

from ratings.formats.tables.question import LAYOUTS
from ratings.formats.tables.reader import looks_like, read, read_workbook
from ratings.formats.tables.workbook import is_workbook

__all__ = ["LAYOUTS", "is_workbook", "looks_like", "read", "read_workbook"]
