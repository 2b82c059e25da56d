"""What the layouts whose cells hold names share: from marks to a profile."""

import numpy as np

from ratings.engine.ballots import Weights
from ratings.engine.exact import Array
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import ballot_profile, merge_marks, repeats_note
from ratings.formats.names import Roster, likely_misspellings
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.sheet import ABSENT, Sheet
from ratings.wording import _


def options_in(body: Sheet, cells: Array, roster: Roster) -> tuple[Array, list[str]]:
    """The option in each cell, or −1, and a note that counts the marks passed over."""
    option_of = np.full(len(body.texts), -1, dtype=np.int16)
    counts = np.bincount(cells.ravel(), minlength=len(body.texts))
    under = over = 0
    for cell, line in body.distinct(cells, roster.limits):
        if skipped := words.SKIPPED_MARK.fullmatch(body.texts[cell]):
            over += int(counts[cell]) * bool(skipped["over"])
            under += int(counts[cell]) * (not skipped["over"])
        elif body.kinds[cell] == ABSENT:
            under += int(counts[cell])
        elif cell:
            option_of[cell] = roster.option(body.texts[cell], line)
    note = _(
        "Marks that name no option were skipped: undervotes {under:,}, overvotes {over:,}.",
        under=under,
        over=over,
    )
    return option_of[cells], [note] if under or over else []


def profile_from_marks(
    roster: Roster, ballots: Array, ranks: Array, options: Array, weights: Weights, notes: list[str]
) -> Profile:
    """Marks come sorted by ballot and then rank. An option keeps its best rank on a ballot."""
    if not len(roster):
        raise InputError(_("No row names an option."))
    merged, repeated = merge_marks(roster, ballots, ranks, options, weights, keep_best=True)
    notes = notes + repeats_note(len(repeated)) + likely_misspellings(roster.names, merged)
    return ballot_profile(roster, merged, notes)
