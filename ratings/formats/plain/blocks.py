"""Join each ballot that takes several lines into one."""

import re
from itertools import pairwise

import numpy as np

from ratings.engine.exact import Array, looked_up, true_positions
from ratings.errors import InputError
from ratings.formats.decoding import stretches
from ratings.formats.plain import pieces
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.quoting import Quotes, quote
from ratings.formats.tokens import tokenise
from ratings.limits import Limits
from ratings.wording import translate

# What a line of a list is, when it is no option with a place of 0 or more.
_EMPTY, _RANKING, _HEADING, _NAMELESS = -1, -2, -3, -4
# What comes before a piece of the joined text, when it is not some newlines.
_NOTHING, _ABOVE, _TIED = 0, -1, -2
_LIST_NUMBER = re.compile(r"(\d{1,3})[.)](?!\d)")
_BLOCK = 2**16  # pieces
_STRETCH = 2**16  # characters


def joined(text: str, quotes: Quotes) -> str:
    """Return the text with each list on its first line, after its heading if it has one.

    >>> joined("Ann\\n1. A\\n2. B\\n1. B\\n1. C", Quotes()).split("\\n")
    ['Ann: A>B', '', '', 'B=C', '']
    """
    texts, kinds = _distinct(text)
    top = [_stripped(texts[kind]) for kind in kinds[:200].tolist()]
    numbered = _are_numbered(top)
    bulleted = _most_match(top, pieces.BULLET)
    has_weights = not numbered and _most_match(top, WEIGHT)
    place_of = np.empty(len(texts), dtype=np.int16)
    for kind, line in enumerate(texts):
        place_of[kind], texts[kind] = _place_and_piece(_stripped(line), numbered, bulleted)
        if place_of[kind] >= 0:
            texts[kind] = _as_option(texts[kind], quotes, has_weights)
    filled = true_positions(looked_up(place_of != _EMPTY, kinds))
    filled_kinds = looked_up(kinds, filled)
    places = looked_up(place_of, filled_kinds)

    previous = np.roll(places, 1)
    is_option = places >= 0
    follows_option = previous >= 0
    follows_a_gap = np.diff(filled, prepend=np.int32(0)) > 1
    starts_a_list = is_option & follows_option & (follows_a_gap | (places < previous))
    starts_a_list[:1] = is_option[:1]
    starts_late = starts_a_list & (places != 1) & numbered
    misfits = np.flatnonzero(starts_late | (places == _RANKING) | (places == _NAMELESS))
    if len(misfits):
        raise _misfit_error(int(places[misfits[0]]), int(filled[misfits[0]]) + 1)

    joints = np.full(len(filled), _NOTHING, dtype=np.int32)
    joints[follows_option] = _ABOVE
    joints[follows_option & (places == previous) & numbered] = _TIED
    starts_a_ballot = starts_a_list | ~is_option
    lines = filled[starts_a_ballot]
    joints[starts_a_ballot] = np.diff(lines, prepend=np.int32(0))
    return _assembled(joints, filled_kinds, texts, len(kinds))


def count_from_one(lines: list[str]) -> bool:
    """Whether most lines start with `1.`, `2.`… and then with `1.` again, as several lists do."""
    numbers = [int(found[1]) for found in map(_LIST_NUMBER.match, lines) if found]
    steps = list(pairwise(numbers))
    in_turn = sum(then in (1, last, last + 1) for last, then in steps)
    return 2 * len(numbers) > len(lines) and steps.count((1, 2)) > 1 and in_turn > 0.75 * len(steps)


def _place_and_piece(line: str, numbered: bool, bulleted: bool) -> tuple[int, str]:
    """Return a line's place, which is 1 in a list without numbers, and its text in the ballot."""
    if not line:
        return _EMPTY, ""
    if ">" in line:
        return _RANKING, ""
    lead = (pieces.PLACE if numbered else pieces.BULLET).match(line)
    is_unlisted = (numbered or bulleted) and not lead
    if line.endswith(":") or is_unlisted or pieces.WORDED_LEAD.fullmatch(line):
        return _HEADING, f"{line.rstrip(':')}: "
    if not lead:
        return 1, line
    if lead.end() == len(line):
        return _NAMELESS, ""
    return int(lead[1]) if numbered else 1, line[lead.end() :]


def _as_option(piece: str, quotes: Quotes, has_weights: bool) -> str:
    """Return an option so that it forms no weight, nor an arrow with the sign beside it."""
    if not has_weights and WEIGHT.match(piece):  # as “2001: A Space Odyssey” does
        piece = quotes.hide(quote(quotes.restore(piece)))
    return piece if piece[0].isalnum() and piece[-1].isalnum() else f" {piece} "


def _misfit_error(place: int, line: int) -> InputError:
    if place == _NAMELESS:
        message = translate("This place has no option. Name one, or remove the line.")
    elif place >= 0:
        message = translate("This list does not start at 1. Number its options from the best.")
    else:
        message = translate("The other ballots have an option to a line. Write this one so too.")
    return InputError(message, line)


def with_leads_from_above(text: str) -> str:
    """Return the text with every second line after the label or count that stands above it.

    >>> with_leads_from_above("Ann\\nA > B\\n\\n4 voters:\\nB > A").split("\\n")
    ['', 'Ann: A > B', '', '', '4 voters: B > A']
    """
    parts = []
    lead = None
    lead_line = 0
    for stretch, first in stretches(text, _STRETCH):
        lines = stretch.split("\n")
        for at, line in enumerate(lines):
            lines[at] = ""
            if not line or line.isspace():
                continue
            if lead is not None:
                lines[at] = f"{lead}: {line}"
                lead = None
            elif ">" in line:
                raise _no_lead_error(first + at)
            else:
                lead = line.strip().rstrip(":")
                lead_line = first + at
        parts.append("\n".join(lines))
    if lead is not None:
        raise _no_lead_error(lead_line)
    return "\n".join(parts)


def _no_lead_error(line: int) -> InputError:
    message = translate("The other ballots have a label above a ranking. Write this one so too.")
    return InputError(message, line)


def _distinct(text: str) -> tuple[list[str], Array]:
    """Return the distinct lines, and for each line of the text which of them it is."""
    tokens = tokenise(text, b"", Limits(values=len(text) + 1))  # labels differ in every ballot
    return tokens.texts, tokens.kinds


def _assembled(joints: Array, kinds: Array, texts: list[str], lines: int) -> str:
    """Return a text of so many lines: `texts[kinds]`, each after a sign or some newlines."""
    spellings = np.array(texts, dtype=object)
    parts = []
    for start in range(0, len(kinds), _BLOCK):
        block = slice(start, start + _BLOCK)
        spelt = spellings.take(kinds[block])
        # Most pieces follow a >. The others get a NUL, which takes that > away again.
        others = np.flatnonzero(joints[block] != _ABOVE)
        distinct, which = np.unique(joints[block][others], return_inverse=True)
        signs = ["\0" + ("=" if joint == _TIED else "\n" * joint) for joint in distinct.tolist()]
        spelt[others] = np.array(signs, dtype=object)[which] + spelt[others]
        parts.append((">" + ">".join(spelt.tolist())).replace(">\0", ""))
    newlines_so_far = int(joints.sum(where=joints > 0))
    return "".join([*parts, "\n" * (lines - 1 - newlines_so_far)])


def _stripped(line: str) -> str:
    return "" if pieces.RULE.fullmatch(line) else line.strip()


def _are_numbered(lines: list[str]) -> bool:
    """Whether most lines start with a place. The numbers of `7 Up` and `10 am` are none."""
    leads = filter(None, map(pieces.PLACE.match, lines))
    is_plain = any(lead[1] == "1" or not lead[0].strip().isdecimal() for lead in leads)
    return is_plain and _most_match(lines, pieces.PLACE)


def _most_match(lines: list[str], lead: re.Pattern[str]) -> bool:
    filled = [line for line in lines if line]
    return sum(bool(lead.match(line)) for line in filled) * 2 > len(filled)
