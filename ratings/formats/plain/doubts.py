"""Notes on text that is valid notation, but more likely means something else."""

import re
from collections import defaultdict

import numpy as np

from ratings.engine.ballots import Ballots, Weights
from ratings.engine.exact import Array
from ratings.formats.names import Roster
from ratings.wording import _, quoted

# “Anna: Pizza” and “1) Pizza”; then “Pizza x4”, “Pizza (4)” and “Pizza: 4 votes”.
_LABELLED = re.compile(r"(?:.+?[:)]|\d+\.|[-–•*]|.+? [-–]) ?(.+)")
_COUNTED = re.compile(r"(.+?) ?(?:[:*×(\[]| [-–x]) ?\d{1,3}(?: \w+|x)?[)\]]?")


def doubtful_names(roster: Roster, ballots: Ballots) -> list[str]:
    """The likeliest slip only, since one slip often shows several signs."""
    listed = ballots.ranks[:5000] > 0
    note = (
        _run_together(roster)
        or _decorated(roster.names, listed)
        or _numbers(roster.names, ballots.ranks[:5000])
        or _unranked(roster.names, listed, ballots)
    )
    return [note] if note else []


def line_numbers(weights: Weights) -> list[str]:
    whole, unit = weights
    if 3 < len(whole) < 5000 and unit == 1 and whole.tolist() == [*range(1, len(whole) + 1)]:
        return [_("1, 2, 3… were read as weights. If they number the ballots, remove them.")]
    return []


def one_option_a_line() -> str:
    return _("Each line was read as a vote for one option. To rank several, put > between them.")


def _run_together(roster: Roster) -> str:
    """A name made of other options' names, as when a separator was forgotten."""
    for name in roster.names:
        for pattern in ("[,;</|]| and | then | [-–&] ", r"\s"):
            parts = re.split(pattern, name)
            if len(parts) > 1 and all(map(roster.knows, parts)):
                return _(
                    "{name} was counted as one option. If it is several, put > between them.",
                    name=quoted(name),
                )
    return ""


def _decorated(names: list[str], listed: Array) -> str:
    """Names that differ only by a voter's label or a count, and never share a ballot."""
    for pattern in (_LABELLED, _COUNTED):
        alike = defaultdict(list)
        for option, name in enumerate(names):
            alike[found[1] if (found := pattern.fullmatch(name)) else name].append(option)
        for bare, options in alike.items():
            if len(options) > 1 and listed[:, options].sum(axis=1).max() == 1:
                return _(
                    "{name} was counted as an option of its own. If it means {bare}, remove the "
                    "rest: a line holds only a weight and a ranking, as in 4: A > B.",
                    name=quoted(max((names[option] for option in options), key=len)),
                    bare=quoted(bare),
                )
    return ""


def _numbers(names: list[str], ranks: Array) -> str:
    """Weights or ranks that became names, as in `4, A, B` or `A=1, B=2`."""
    numbers = [option for option, name in enumerate(names) if name.isdecimal()]
    one_each = ((ranks[:, numbers] > 0).sum(axis=1) == 1).all()
    if 0 < len(numbers) < len(names) and one_each and (len(numbers) > 1 or ranks.max() == 1):
        return _(
            "The number {name} was counted as an option. Write a weight with a colon, and "
            "the options from the best, as in 4: A > B.",
            name=quoted(names[numbers[0]]),
        )
    return ""


def _unranked(names: list[str], listed: Array, ballots: Ballots) -> str:
    """Lines that rank nothing against anything: headings, totals, or `ABC` for a ranking."""
    rankings = listed.sum(axis=1) > 1
    if len(listed) < len(ballots.ranks):
        return ""
    if not rankings.any() and len(names) > 1:
        rearranged = len({"".join(sorted(name)) for name in names}) < len(names)
        if rearranged or any(re.search(r"\d \d|\S: | [-–/|] |[;|]", name) for name in names):
            return one_option_a_line()
    alone = np.flatnonzero(~listed[rankings].any(axis=0))
    if rankings.sum() > max(len(alone), 1) and len(alone):
        return _(
            "{name} stands alone on its line, and was counted as an option. If it is a heading "
            "or a remark, put # before it.",
            name=quoted(names[alone[0]]),
        )
    return ""
