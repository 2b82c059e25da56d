"""The Condorcet Election Format (.cvotes)."""

import re

from ratings.engine.exact import Number
from ratings.engine.profile import Profile
from ratings.errors import InputError
from ratings.formats.box import BallotBox, ballot_profile
from ratings.formats.decoding import distinct_lines
from ratings.formats.names import Roster, clean, likely_misspellings
from ratings.formats.numbers import amount
from ratings.formats.request import Request
from ratings.wording import _, listing, quoted

_PARAMETER = re.compile(r"#/([^:]*):(.*)")
_SIGNS = re.compile(
    r"^[ \t]*#/[ \t]*(?:Candidates|Implicit Ranking|Weight Allowed|Number of Seats?)[ \t]*:"
    r"|/EMPTY(?:_RANKING)?/|^[^#\n\"]*[>=][^#\n\"]*(?:\*|[ ]\^)[ \t]*\d+[ \t]*$|^[^#\n\"]*\|\|",
    re.I | re.M,
)


def looks_like(sample: str) -> bool:
    return bool(_SIGNS.search(sample))


def read(text: str, request: Request) -> Profile:
    roster = Roster(request.limits)
    switches = {"implicit ranking": True, "weight allowed": False}
    rows = []
    for row, line, times in distinct_lines(text):
        if parameter := _PARAMETER.match(row):
            key, value = " ".join(parameter[1].lower().split()), re.sub(r"\s#.*", "", parameter[2])
            if key == "candidates":
                roster.declare(filter(str.strip, value.split(";")), line)
            elif key in switches:
                if value.strip().lower() not in ("true", "false"):
                    raise InputError(
                        _("{key} must be true or false.", key=quoted(parameter[1])), line
                    )
                switches[key] = value.strip().lower() == "true"
        elif ballot := row.partition("#")[0].strip():
            rows.append((ballot.rpartition("||")[2], line, times))

    box, notes = BallotBox(roster), set()
    known: dict[str, int | None] = {}
    for row, line, times in rows:
        ranking, *factors = re.split(r"(?=[*^])", row)
        weight: Number = 1
        for factor in factors:
            number = amount(factor[1:], request.limits, line)
            if factor[0] == "*" or switches["weight allowed"]:
                weight *= number
            elif number != 1:
                notes.add(_("Weights after ^ were ignored, since Weight Allowed is not true."))
        if len(factors) > len({factor[0] for factor in factors}):
            raise InputError(_("A ballot takes one * and one ^ at most."), line)
        request.limits.check_number(str(weight.numerator), line)
        blank = ranking.strip().upper() in ("/EMPTY_RANKING/", "/EMPTY/")
        groups = [] if blank else [rank.split("=") for rank in ranking.split(">")]
        for name in (name for group in groups for name in group if name not in known):
            if not name.strip() or "<" in name or "/EMPTY" in name:
                raise InputError(
                    _("A ballot is names with > or = between them, as in A > B = C."), line
                )
            known[name] = roster.find(name) if roster.declared else roster.option(name, line)
        options = ([x for name in group if (x := known[name]) is not None] for group in groups)
        box.add(options, weight, line, times)

    ballots = box.ballots()
    if dropped := sorted({clean(name) for name, option in known.items() if option is None}):
        names = listing([quoted(name) for name in dropped])
        notes.add(_("Not in the list of candidates, and so left out: {names}.", names=names))
    if not roster.declared:
        notes.update(likely_misspellings(roster.names, ballots))
    rule = "tied-last" if switches["implicit ranking"] else "unknown"
    return ballot_profile(roster, ballots, sorted(notes), unlisted=rule)
