"""The `list` layout: a whole ranking in one cell, as in `B;A;C;`."""

import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np

from ratings.engine.exact import Array
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster, likely_misspellings
from ratings.formats.plans.measure import Fit, agreement
from ratings.formats.plans.plan import Plan
from ratings.formats.profile_builder import BLANK, BallotCollector, ballot_profile
from ratings.formats.tables import vocabulary
from ratings.formats.tables.cells.ballot_ends import check_ends
from ratings.formats.tables.cells.names import names_only
from ratings.formats.tables.cells.rank_words import place_in_heading
from ratings.formats.tables.cells.weights import row_weights
from ratings.formats.tables.columns import ColumnKinds
from ratings.formats.tables.layout import Layout, Proposal, propose, with_role
from ratings.formats.tables.sheet import UNRANKED, Sheet
from ratings.formats.tables.table import Table
from ratings.wording import quoted, translate

Groups = list[list[str]]  # names from the best, with tied ones together

# With equal fits the first wins: a name may hold a comma, and a line a whole list.
_SEPARATORS = ("\n", ";", "->", "→", ">", "|", ",", " ")
# No input holds these, so they can part a ballot's marks, and stand for a line break inside one.
_BETWEEN = "\x05"
_LINE_BREAK = "\x06"
_NUMBERED = {
    "before": re.compile(r"#?(?P<rank>\d{1,4})(?:st|nd|rd|th)?(?: ?[.:)=–-] ?| )(?P<name>.+)"),
    "after": re.compile(r"(?P<name>.+?) ?[:=(] ?(?P<rank>\d{1,4})\)?"),
}
_NEXT_NUMBER = re.compile(r" (?=\d{1,4}[.:)] )")
_BRACKETED_LIST = re.compile(r"\[(.*)\]", re.S)  # as Python and JSON write one
_SAMPLE_CELLS = 60
_BLOCK = 2**14  # cells


def _pieces(cell: str, separator: str, numbering: str) -> list[str]:
    """Return what stands between the cell's separators, stripped."""
    bracketed = _BRACKETED_LIST.fullmatch(cell) if separator == "," else None
    if bracketed:
        pieces = [piece.strip().strip("'\"") for piece in bracketed[1].split(",")]
    elif separator == " " and numbering == "before":
        pieces = _NEXT_NUMBER.split(cell)
    else:
        pieces = cell.split(separator)
    return list(filter(None, map(str.strip, pieces)))


def _groups(cell: str, separator: str, numbering: str) -> Groups | None:
    """Return the ranking in a cell, or None if a piece of it lacks its number."""
    pieces = _pieces(cell, separator, numbering)
    if numbering == "none":
        has_ties = separator in ("->", "→", ">")
        return [[name.strip() for name in p.split("=")] if has_ties else [p] for p in pieces]
    ranked: dict[int, list[str]] = {}
    for piece in pieces:
        found = _NUMBERED[numbering].fullmatch(piece)
        if not found:
            return None
        ranked.setdefault(int(found["rank"]), []).append(found["name"])
    return [ranked[rank] for rank in sorted(ranked)] if min(ranked, default=1) == 1 else None


def _marks(cell: str, separator: str, numbering: str) -> str | None:
    """Return the ranking in a cell as a BallotCollector takes it, or None as `_groups` does.

    A leading = ties a mark with the one before, and a space keeps a name's own = from it.
    """
    if numbering == "none" and "=" not in cell:
        is_bracketed = separator == "," and cell.startswith("[") and cell.endswith("]")
        marks = cell[1:-1] if is_bracketed else cell
        marks = marks.replace(separator, _BETWEEN).removesuffix(_BETWEEN)
        around = f"{_BETWEEN}{marks}{_BETWEEN}".replace(" ", "").replace("\n", "")
        has_quotes = is_bracketed and ("'" in marks or '"' in marks)
        if _BETWEEN * 2 not in around and not has_quotes:
            return marks  # no piece is empty, and the roster strips each
        return f"{_BETWEEN} ".join(["", *_pieces(cell, separator, numbering)])[1:]
    groups = _groups(cell, separator, numbering)
    if groups is None:
        return None
    return _BETWEEN.join([" " + f"{_BETWEEN}= ".join(group) for group in groups])


def _find(table: Table, kinds: ColumnKinds) -> Iterator[Proposal]:
    """Propose each column of text, cut in the way that fits it best."""
    # “Rank the ideas for a name” looks like a column of names, but only by its heading.
    long_headings = [column for column, words in enumerate(table.words) if words.count(" ") > 2]
    for column in sorted({*kinds.open, *long_headings})[:500]:
        if not table.is_textual(column) and not table.stated.layout:
            continue
        fit, separator, numbering = _best_cut(table, column)
        yield propose(
            table,
            "list",
            with_role([column], "ranking") | with_role(kinds.weights, "weight"),
            fit,
            translate(
                "Each cell under {heading} is a ranking.", heading=quoted(table.headings[column])
            ),
            title=table.headings[column],
            separator=separator,
            numbering=numbering,
        )


def _best_cut(table: Table, column: int) -> tuple[Fit, str, str]:
    """Return the separator and the numbering under which the column's cells fit best."""
    sample = table.sample.cells[:, column]
    filled = sample[(sample != 0) & (table.sheet.kinds[sample] != UNRANKED)]
    filled = filled[:: max(len(filled) // _SAMPLE_CELLS, 1)]
    cells = [table.sheet.texts[cell] for cell in filled.tolist()]
    cuts: list[tuple[Fit, str, str]] = [
        (Fit(order=0), table.plan.separator or ";", table.plan.numbering or "none")
    ]
    for separator in [table.plan.separator] if table.plan.separator else _SEPARATORS:
        if sum(separator in cell for cell in cells) * 3 < max(len(cells), 1):
            continue
        for numbering in [table.plan.numbering] if table.plan.numbering else (*_NUMBERED, "none"):
            rankings = [_groups(cell, separator, numbering) for cell in cells]
            whole = [ranking for ranking in rankings if ranking]
            if len(whole) >= 0.9 * len(cells):
                fit = _fit(table.headings[column], cells, whole, separator, numbering)
                cuts.append((fit, separator, numbering))
                break
    best = max(fit.score for fit, _separator, _numbering in cuts)
    return next(cut for cut in cuts if cut[0].score >= 0.9 * best)


def _fit(
    heading: str, cells: list[str], rankings: list[Groups], separator: str, numbering: str
) -> Fit:
    """Return the fit of lists. Ticked boxes and “Puig, Anna” never change their order."""
    lists = [[name for group in ranking for name in group] for ranking in rankings]
    names = {name for own in lists for name in own}
    if max(map(len, lists)) < 2:
        return Fit(order=0)
    is_a_ballot = heading in names or re.search("[>=]|;$", re.sub(r"\([^()]*\)", "", heading))
    if is_a_ballot or all(re.fullmatch(r"\d+,\d+", cell) for cell in cells):
        return Fit(order=0)
    pairs = {pair for own in lists for pair in combinations(own[:12], 2)}
    reversed_pairs = sum((second, first) in pairs for first, second in pairs)
    are_complete = len(Counter(map(frozenset, lists))) == 1
    is_one_place = place_in_heading(heading) and max(map(len, lists)) < 4
    asks_for_ranks = bool(vocabulary.ASKS_FOR_A_RANKING.search(heading)) and not is_one_place
    shows_order = numbering != "none" or separator in ("->", "→", ">")
    ends_each_name = separator == ";" and all(cell.endswith(";") for cell in cells)
    if separator == " " and numbering == "none":
        # Names of several words would come apart, and their words would never change places.
        is_ranking = (
            are_complete and reversed_pairs > 0.5 * len(pairs) and not _stay_together(lists)
        )
    else:
        is_ranking = shows_order or asks_for_ranks or reversed_pairs > 0.1 * len(pairs)
        is_ranking = is_ranking or (ends_each_name and are_complete)
    order = sum(len(set(own)) == len(own) for own in lists) / len(lists) if is_ranking else 0
    agreed = agreement(lists)
    announced = (asks_for_ranks or shows_order or ends_each_name) and agreed * order > 0.2
    return Fit(agreed, order, announced=announced)


def _stay_together(lists: list[list[str]]) -> bool:
    """Whether some word is followed by the same word in every list."""
    neighbours = [set(pairwise(own)) for own in lists]
    return bool(set.intersection(*neighbours))


def _settle(table: Table) -> Plan:
    """Return the plan with the separator and the numbering of its column."""
    columns = table.plan.columns_with("ranking")
    if len(columns) != 1:
        raise InputError(translate("One column must hold the rankings. Give just one that role."))
    if table.plan.separator and table.plan.numbering:
        return table.plan
    _fit, separator, numbering = _best_cut(table, columns[0])
    return table.plan.completed(separator=separator, numbering=numbering)


def _read(table: Table) -> Profile:
    """Return the vote, with a ballot for each cell."""
    body = table.body
    separator = table.plan.separator or ";"
    numbering = table.plan.numbering or "none"
    column = table.plan.columns_with("ranking")[0]
    check_ends(table, lambda rows: _names(rows.column(column), separator, numbering))
    cells = body.cells[:, column]
    weights, unit = row_weights(table, body)
    totals = np.zeros(len(body.texts), dtype=weights.dtype)
    np.add.at(totals, cells, weights)

    roster = Roster(table.limits)

    def option_of(mark: str, line: int) -> int:
        name = mark.replace(_LINE_BREAK, "\n")
        _check_for_another_separator(name, roster, line)
        return roster.option(name, line)

    def weight_of(total: str, _line: int) -> Fraction:
        return Fraction(int(total), unit)

    collector = BallotCollector(roster, option_of, weight_of, keep_best=True, separator=_BETWEEN)
    for text, total, line in _distinct_rankings(body, cells, totals):
        ranking = _marks(text, separator, numbering)
        if ranking is None:
            message = translate(
                "{cell} does not number its options as the other rows do.", cell=quoted(text)
            )
            raise InputError(message, line)
        collector.add(ranking.replace("\n", _LINE_BREAK) or BLANK, str(total), line)
    ballots = collector.ballots()
    notes = collector.notes + likely_misspellings(roster.names, ballots)
    if table.plan.numbering != "none":
        notes.append(translate("The numbers beside the names were read as their ranks."))
    elif separator == " ":
        notes.append(translate("Spaces were read as the order of preference, best first."))
    elif ballots.truncated and separator in ";,|\n":
        notes.append(
            translate("Each list was read as a ranking from the best, not as boxes ticked.")
        )
    return ballot_profile(roster, ballots, notes)


def _distinct_rankings(body: Sheet, cells: Array, totals: Array) -> Iterator[tuple[str, int, int]]:
    """Yield the text, total weight and first line of each distinct cell. “n/a” is empty."""
    found, lines = body.first_uses(cells)
    for start in range(0, len(found), _BLOCK):
        block = slice(start, start + _BLOCK)
        texts = map(body.texts.__getitem__, names_only(body, found[block]).tolist())
        yield from zip(texts, totals[found[block]].tolist(), lines[block].tolist(), strict=True)


def _names(cells: list[str], separator: str, numbering: str) -> list[list[str]]:
    """Return the names in each cell, from the best."""
    rankings = [_groups(cell, separator, numbering) or [] for cell in cells]
    return [[name for group in groups for name in group] for groups in rankings]


def _check_for_another_separator(name: str, roster: Roster, line: int) -> None:
    """Refuse a new name that strings known ones together, or puts a number beside one."""
    if not len(roster) or roster.knows(name):
        return
    parts = [part for part in re.split(r"[;,>|=\n]|->|→", name) if part.strip()]
    numbered = _NUMBERED["before"].fullmatch(name.strip())
    has_number = numbered and not name.strip()[len(numbered["rank"])].isspace()
    is_several = len(parts) > 1 and all(map(roster.knows, parts))
    if is_several or (numbered and has_number and roster.knows(numbered["name"])):
        message = translate("{cell} is not written like the rankings above it.", cell=quoted(name))
        raise InputError(message, line)


LAYOUT = Layout(
    "list",
    lambda: translate("list: the whole ranking in one cell"),
    ("ranking", "weight", "part"),
    _find,
    _settle,
    _read,
)
