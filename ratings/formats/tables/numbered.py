"""What the layouts whose cells hold numbers share: from cells to a profile."""

from ratings.engine.ballots import Weights
from ratings.engine.exact import Array, Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import ballot_profile, ranked_ballots
from ratings.formats.names import Roster
from ratings.formats.numbers import number
from ratings.formats.tables.headings import Headed
from ratings.formats.tables.sheet import NUMBER, TEXT, number_in
from ratings.wording import _, quoted


def profile_from_numbers(
    table: Headed,
    roster: Roster,
    cells: Array,
    weights: Weights | None,
    scores: bool,
    notes: list[str],
) -> Profile:
    """Without `weights`, each column of `cells` is one ballot."""
    body, unlisted = table.body, "below"
    too_high: tuple[str, int] | None = None
    ranks: list[Number | None] = [None] * len(body.texts)
    for cell, line in body.distinct(cells, table.limits):
        text = body.texts[cell]
        if body.kinds[cell] == TEXT:
            message = _(
                "{cell} is not a number. Correct it, or leave the cell empty.", cell=quoted(text)
            )
            raise InputError(message, line)
        if body.kinds[cell] == NUMBER:
            value = number(number_in(text) or "", table.limits, line) or 0
            if value <= 0 and not scores:
                message = _(
                    "{cell} is not a rank, since ranks start at 1. Leave the cell empty if the "
                    "option is not ranked. If these are points, choose the layout “scores”.",
                    cell=quoted(text),
                )
                raise InputError(message, line)
            ranks[cell] = -value if scores else value
            if value > len(roster) and not scores:
                too_high = too_high or (text, line)
        elif text.casefold() == "no opinion":
            unlisted = "unknown"
    if unlisted == "unknown":
        notes.append(_("“No opinion” was read as saying nothing for or against that option."))
    if all(rank is None for rank in ranks):
        raise InputError(_("These columns hold no ranks."), table.line)
    if too_high:
        notes.append(
            _(
                "Some ranks are higher than the number of options, such as {cell} on line {line}. "
                "Lower was read as better; if these are points, choose the layout “scores”.",
                cell=quoted(too_high[0]),
                line=too_high[1],
            )
        )
    ballots = ranked_ballots(cells if weights else cells.T, ranks, weights, table.limits)
    return ballot_profile(roster, ballots, notes, unlisted=unlisted)
