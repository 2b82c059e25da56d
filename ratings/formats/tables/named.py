"""What the layouts whose cells hold names share: from marks to a profile."""

import numpy as np

from ratings.engine.ballots import Marks, merge, whole_weights
from ratings.engine.exact import Array, Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import ballot_profile, repeats_note
from ratings.formats.names import Roster, likely_misspellings
from ratings.formats.tables import vocabulary as words
from ratings.formats.tables.sheet import ABSENT, Sheet
from ratings.wording import _


def options_in(body: Sheet, cells: Array, roster: Roster) -> tuple[Array, list[str]]:
    """The option in each cell, or −1, and a note that counts the marks passed over."""
    option_of = np.full(len(body.texts), -1, dtype=np.int16)
    counts = np.bincount(cells.ravel(), minlength=len(body.texts))
    under = over = 0
    for cell, line in body.distinct(cells):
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
    roster: Roster,
    ballots: Array,
    ranks: Array,
    options: Array,
    weights: list[Number],
    notes: list[str],
) -> Profile:
    """Marks come sorted by ballot and then rank. An option keeps its best rank on a ballot."""
    named = options >= 0
    if not named.any():
        raise InputError(_("No row names an option."))
    ballots, ranks, options = ballots[named], ranks[named], options[named]
    firsts = np.unique(ballots.astype(np.int64) * len(roster) + options, return_index=True)[1]
    notes = notes + repeats_note(len(options) - len(firsts))
    firsts.sort()
    ballots, ranks, options = ballots[firsts], ranks[firsts], options[firsts]

    lengths = np.bincount(ballots, minlength=len(weights))
    rises = np.cumsum(np.diff(ranks, prepend=ranks[0]) != 0, dtype=np.int32)
    closed = rises - rises[(np.cumsum(lengths) - lengths)[ballots]] + 1
    limits = roster.limits
    merged = merge(
        Marks(lengths, options, closed), len(roster), *whole_weights(weights, limits), limits
    )
    return ballot_profile(roster, merged, notes + likely_misspellings(roster.names, merged))
