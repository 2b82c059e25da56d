"""BLT files of STV counts, and Tideman's .HIL files, which have the same shape."""

import re

from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import BallotBox, ballot_profile
from ratings.formats.decoding import distinct_lines, line_at
from ratings.formats.names import Roster, clean
from ratings.formats.numbers import amount, whole_number
from ratings.formats.request import Request
from ratings.wording import _, listing, quoted

_START = re.compile(r"(?:\s*+#.*)*+\s*+(\d+)[ \t]+\d+[ \t]*(?:#.*)?\n")
_END = re.compile(r"\n[ \t]*0[ \t]*(?=[#\"\n]|$)")
_ID = re.compile(r"\([^)]*\)\s*")
_NAME = re.compile(r'"((?:[^"]|"")*+)"|“([^”]*)”|#.*|(\S+)')


def looks_like(sample: str) -> bool:
    start = _START.match(sample)
    return bool(start and re.search(r"\d[ \t]+0[ \t]*(#.*)?$", sample[start.end() :], re.M))


def read(text: str, request: Request) -> Profile:
    limits = request.limits
    start = _START.match(text)
    if not start:
        raise InputError(_("A BLT file starts with two numbers: the options and the seats."), 1)
    first = line_at(text, start.end())
    size = whole_number(start[1], limits, first - 1)
    limits.check_options(size, first - 1)
    end = _END.search(text, start.end() - 1)
    if not end:
        message = _(
            "The line with a lone 0 after the ballots is missing. The file may be cut short."
        )
        raise InputError(message, line_at(text, len(text.rstrip())))
    names, title = _names(text[end.end() :], size, line_at(text, end.end()))

    rows: list[tuple[str, int, int]] = []
    withdrawn: set[int] = set()
    for row, line, times in distinct_lines(text[start.end() : end.start()], first):
        row = row.partition("#")[0].strip()
        if re.fullmatch(r"(-\d+\s*)+0?|\[withdrawn[\d\s]*\]", row):
            if not row.startswith("[") and rows:
                raise InputError(_("A ballot's weight cannot be negative."), line)
            withdrawn |= {whole_number(n, limits, line) for n in re.findall(r"[1-9]\d*", row)}
            if max(withdrawn, default=0) > size:
                raise _unknown(str(max(withdrawn)), size, line)
        elif row and not row.startswith("["):  # brackets hold settings for the count
            rows.append((row, line, times))

    roster = Roster(limits)
    option_of: dict[str, int | None] = {"-": None}
    for number, (name, line) in enumerate(names, 1):
        option_of[str(number)] = (
            None if number in withdrawn else roster.declare_numbered(name, line)
        )
    box = BallotBox(roster, keep_best=True)
    for row, line, times in rows:
        _cast(box, row, option_of, line, times)
    notes = box.notes()
    if withdrawn:
        gone = listing([quoted(names[number - 1][0]) for number in sorted(withdrawn)])
        notes.append(_("Withdrawn, and so left out: {names}.", names=gone))
    return ballot_profile(roster, box.ballots(), notes, title)


def _cast(
    box: BallotBox, row: str, option_of: dict[str, int | None], line: int, times: int
) -> None:
    if identity := _ID.match(row):
        row = row[identity.end() :]
    tied = "=" in row
    marks = (re.sub(r"\s*=\s*", "=", row) if tied else row).split()
    if len(marks) < 2 or marks[-1] != "0":
        raise InputError(_("A ballot is a weight, then options by number, then a final 0."), line)
    weight = amount(marks[0], box.roster.limits, line)
    try:
        if tied:
            groups = ([option_of[number] for number in mark.split("=")] for mark in marks[1:-1])
            box.add(([x for x in group if x is not None] for group in groups), weight, line, times)
        else:
            order = [x for mark in marks[1:-1] if (x := option_of[mark]) is not None]
            box.add_order(order, weight, line, times)
    except KeyError as unknown:
        raise _unknown(unknown.args[0], len(option_of) - 1, line) from None


def _unknown(mark: str, size: int, line: int) -> InputError:
    message = _("{mark} is not an option's number, from 1 to {size}.", mark=quoted(mark), size=size)
    return InputError(message, line)


def _names(text: str, size: int, first: int) -> tuple[list[tuple[str, int]], str]:
    """The names with their lines, and the title."""
    rows = [(row.strip(), line) for line, row in enumerate(text.split("\n"), first)]
    rows = [(row, line) for row, line in rows if row and not row.startswith("#")]
    names = [(_whole_line(row), line) for row, line in rows[: size + 1]]
    # Unquoted names on several lines are one a line, even if some are missing.
    if (len(rows) < size and (len(rows) == 1 or re.search('["“]', text))) or _all_on_a_line(
        rows, size
    ):
        names = [
            ((piece[1] or piece[2] or piece[3] or "").replace('""', '"'), line)
            for row, line in rows
            for piece in _NAME.finditer(row)
            if not piece[0].startswith("#")
        ]
    if len(names) < size:
        message = _(
            "{size} options are announced, but {found} are named.", size=size, found=len(names)
        )
        raise InputError(message, rows[-1][1] if rows else first)
    return names[:size], clean(names[size][0]) if len(names) > size else ""


def _all_on_a_line(rows: list[tuple[str, int]], size: int) -> bool:
    return 0 < len(rows) <= 2 and len(re.findall(r'"(?:[^"]|"")*+"', rows[0][0])) >= max(size, 2)


def _whole_line(row: str) -> str:
    if enclosed := re.fullmatch(r'"(.*?)"\s*(?:#.*)?|“(.*?)”\s*(?:#.*)?', row):
        return (enclosed[1] or enclosed[2] or "").replace('""', '"')
    return re.sub(r"\s+#\s.*", "", row)
