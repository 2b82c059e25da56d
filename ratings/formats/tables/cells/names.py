"""What the layouts whose cells hold names share: their fit, their blanks, and their marks."""

import re
from dataclasses import dataclass

import numpy as np

from ratings.engine.ballots import Weights
from ratings.engine.exact import Array, looked_up
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.names import Roster, likely_misspellings
from ratings.formats.plans.measure import Fit, agreement
from ratings.formats.plans.plan import Plan
from ratings.formats.plans.questions import AmbiguousError, Answer
from ratings.formats.profile_builder import ballot_profile, merge_marks, repeats_note
from ratings.formats.tables import vocabulary
from ratings.formats.tables.sheet import NUMBER, UNRANKED, Sheet
from ratings.formats.tables.table import Table
from ratings.wording import listing, quoted, translate, translate_plural

_TIE = re.compile(r" ?[|\n] ?")
_OTHER_SEPARATOR = re.compile(r"[;,>=/]| and | & ")
_SETTLED_AFTER = 30  # rows, by when the common names have all been seen


def names_only(sheet: Sheet, cells: Array) -> Array:
    """Return `cells` with 0 for each that seems to name nothing."""
    return np.where(looked_up(sheet.kinds, cells) == UNRANKED, 0, cells)


def fit_of_names(sheet: Sheet, ballots: Array, announced: bool = False) -> Fit:
    """Return the fit of cells that hold names, with a row for each ballot."""
    cells = names_only(sheet, ballots)
    names = {cell: _TIE.split(sheet.texts[cell]) for cell in np.unique(cells).tolist()}
    rows = [[name for cell in row if cell for name in names[cell]] for row in cells.tolist()]
    rows = [row for row in rows if row]
    without_repeats = sum(len(set(row)) == len(row) for row in rows)
    return Fit(agreement(rows), without_repeats / max(len(rows), 1), announced=announced)


def sharing_names(table: Table, columns: list[int]) -> list[int]:
    """Return those of the columns whose names often turn up in the others."""
    cells = names_only(table.sheet, table.sample.cells[:, columns])
    distinct = [np.unique(column) for column in cells.T]
    homes = np.bincount(np.concatenate([np.zeros(1, int), *distinct]))
    homes[0] = 0
    return [
        column
        for column, own in zip(columns, cells.T, strict=True)
        if own.any() and (homes[own] > 1).sum() >= 0.3 * np.count_nonzero(own)
    ]


def with_unanimous_neighbours(table: Table, columns: list[int], others: list[int]) -> list[int]:
    """Return `columns` with those of the `others` beside them in which all rows say the same."""
    found = set(columns)
    for column in [*others, *reversed(others)]:
        is_beside = column - 1 in found or column + 1 in found
        if is_beside and np.count_nonzero(np.unique(table.sample.cells[:, column])) == 1:
            found.add(column)
    return sorted(found)


def settle_blanks(table: Table, ballots: Array) -> Plan:
    """Return the plan with the words, such as “NA”, that stand for no name in these ballots.

    One that a ballot holds twice is no option. Otherwise it is one if names follow it, or if the
    user stated the layout.
    """
    kinds = table.sheet.kinds.take(ballots)
    is_name = (ballots != 0) & (kinds != UNRANKED)
    names_follow = np.cumsum(is_name[:, ::-1], axis=1)[:, ::-1] > 0
    blanks = []
    for cell in np.unique(ballots[kinds == UNRANKED]).tolist():
        text = table.sheet.texts[cell]
        here = ballots == cell
        is_repeated = here.sum(axis=1).max() > 1
        is_a_phrase = " " in text or "/" in text  # “No further preference” is nobody's name
        could_be_an_option = table.stated.layout or names_follow[here].mean() > 0.25
        if not is_always_skipped(text) and (is_repeated or is_a_phrase or not could_be_an_option):
            blanks.append(text)
    return table.plan.completed(unlisted_cells=tuple(blanks))


def is_always_skipped(text: str) -> bool:
    """Whether a cell names no option under any plan, as “undervote” and “-” do."""
    return bool(vocabulary.SKIPPED_MARK.fullmatch(text) or vocabulary.NO_NAME.fullmatch(text))


@dataclass(frozen=True)
class NamedCells:
    """The option of each distinct cell, or −1; and the further ones that some cells tie with it."""

    roster: Roster
    option_of: Array
    tied_with: dict[int, list[int]]
    notes: list[str]


def read_names(table: Table, body: Sheet, cells: Array) -> NamedCells:
    """Return the options that some columns' `cells` name."""
    blanks = set(table.plan.unlisted_cells or ())
    distinct = [(cell, line) for cell, line in body.distinct(cells, table.limits) if cell]
    alone = {body.texts[cell].casefold() for cell, _line in distinct}
    roster = Roster(table.limits)
    option_of = np.full(len(body.texts), -1, dtype=np.int16)
    tied_with = {}
    skipped = []
    for cell, line in distinct:
        text = body.texts[cell]
        if text in blanks or is_always_skipped(text):
            skipped.append(cell)
            continue
        first, *others = (roster.option(name, line) for name in _names_in(text, alone, line))
        option_of[cell] = first
        if others:
            tied_with[cell] = others
    if not len(roster):
        raise InputError(translate("No row names an option."))
    notes = _skipped_notes(body, cells, skipped, blanks)
    if tied_with:
        example = quoted(body.texts[next(iter(tied_with))].replace("\n", " | "))
        notes.append(
            translate("Names that share a cell, as in {cell}, were read as tied.", cell=example)
        )
    return NamedCells(roster, option_of, tied_with, notes)


def _names_in(text: str, alone: set[str], line: int) -> list[str]:
    """Return the names in a cell. It holds several only if other cells have them `alone`."""
    for separator in (_TIE, _OTHER_SEPARATOR):
        parts = [part.strip() for part in separator.split(text) if part.strip()]
        known = [part.casefold() in alone for part in parts]
        if len(parts) > 1 and separator is _TIE and any(known):
            return parts
        if len(parts) > 1 and all(known):
            message = translate(
                "{cell} names several options for one place. Keep one, or put | between them "
                "for a tie.",
                cell=quoted(text),
            )
            raise InputError(message, line)
    return [text]


def _skipped_notes(body: Sheet, cells: Array, skipped: list[int], blanks: set[str]) -> list[str]:
    if not skipped:
        return []
    counts = np.bincount(cells.ravel(), minlength=len(body.texts))
    overvotes = [cell for cell in skipped if "over" in body.texts[cell].lower()]
    notes = [
        translate(
            "Marks that name no option were skipped: undervotes {under:,}, overvotes {over:,}.",
            under=int(counts[skipped].sum() - counts[overvotes].sum()),
            over=int(counts[overvotes].sum()),
        )
    ]
    if words := [quoted(body.texts[cell]) for cell in skipped if body.texts[cell] in blanks]:
        note = translate_plural(
            "{cells} was read as naming no option.",
            "{cells} were read as naming no option.",
            len(words),
            cells=listing(words),
        )
        notes.append(note)
    return notes


def profile_from_grid(
    named: NamedCells, cells: Array, places: list[int], weights: Weights, notes: list[str]
) -> Profile:
    """Return the profile of a ballot in each row of `cells`, whose columns have rising `places`."""
    ballots = np.repeat(np.arange(len(cells), dtype=np.int32), len(places))
    levels = np.tile(np.array(places, dtype=np.min_scalar_type(max(places, default=0))), len(cells))
    return profile_from_marks(named, ballots, levels, cells.ravel(), weights, notes)


def profile_from_marks(
    named: NamedCells,
    ballots: Array,
    levels: Array,
    cells: Array,
    weights: Weights,
    notes: list[str],
) -> Profile:
    """Return the profile of marks sorted by ballot and level. An option keeps its best rank."""
    options = looked_up(named.option_of, cells)
    if named.tied_with:
        sources = [np.arange(len(cells))]
        all_options = [options]
        for cell, others in named.tied_with.items():
            at = np.flatnonzero(cells == cell)
            sources.append(np.repeat(at, len(others)))
            all_options.append(np.tile(np.array(others, dtype=np.int16), len(at)))
        source = np.concatenate(sources)
        order = np.argsort(source, kind="stable")
        ballots = ballots[source[order]]
        levels = levels[source[order]]
        options = np.concatenate(all_options)[order]
    roster = named.roster
    merged, repeated = merge_marks(roster, ballots, levels, options, weights, keep_best=True)
    notes = [*notes, *named.notes, *repeats_note(len(repeated))]
    return ballot_profile(roster, merged, notes + likely_misspellings(roster.names, merged))


def check_late_names(table: Table, cells: Array) -> None:
    """Ask about a row, far down, that looks like another table rather than like write-ins.

    It names several options and only new ones, or has a known name with a number beside it.
    """
    body = table.body
    if table.plan.write_ins or len(body) <= _SETTLED_AFTER:
        return
    cells = names_only(body, cells)
    firsts = [(cell, line) for cell, line in body.distinct(cells) if cell]
    early = {body.texts[cell] for cell, line in firsts if line < body.lines[_SETTLED_AFTER]}
    if not early or len(early) * 3 > np.count_nonzero(cells[:_SETTLED_AFTER]):
        return  # with so many names, new ones are to be expected
    first_line = dict(firsts)
    for cell, line in firsts[len(early) :]:
        row = [other for other in cells[np.searchsorted(body.lines, line)].tolist() if other]
        all_new = len(set(row)) > 1 and all(first_line[other] == line for other in row)
        all_numbers = len(row) > 1 and (body.kinds[row] == NUMBER).all()
        bare = re.sub(r"^\d+[:.)] | [x×*(]\d+\)?$", "", body.texts[cell])
        if all_new or bare in early or (all_numbers and not any(map(str.isdecimal, early))):
            question = translate(
                "This row is not like those above it: {cell} would be a new option. If the table "
                "changes its shape here, mend or remove the row.",
                cell=quoted(body.texts[cell]),
            )
            answer = Answer(translate("Count the new names as write-ins."), Plan(write_ins=True))
            raise AmbiguousError(question, (answer,), line)
