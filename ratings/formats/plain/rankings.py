"""Rewrite a ranking, without its lead and tail, with `>` and `=` between the names."""

import re
from itertools import groupby

from ratings.errors import InputError
from ratings.formats.plain import pieces
from ratings.formats.plans.line_shape import LineShape
from ratings.wording import quoted, translate

NUMBERED_ORDERS = ("pairs", "places")
_SPACED_TIE = re.compile(r">?=>?")
_LETTER = re.compile(r"\x02\d++\x03|\S")  # or a name in quotes, which is hidden
_SEPARATOR = re.compile("([>=])")
_LAST_OF_A_LIST = re.compile(r">\s*+(?:and then|and|then) ")


def rewritten(ranking: str, shape: LineShape) -> str:
    """Return the ranking in the notation, or raise an InputError that has no line yet."""
    if shape.order in NUMBERED_ORDERS:
        return _in_order(_marks(ranking, shape), shape)
    may_tie = "=" in ranking or "~" in ranking or "\\" in ranking or not ranking.isascii()
    if may_tie and (weak := pieces.WEAK_PREFERENCE.search(ranking)):
        raise weak_preference(weak[0])
    if shape.order == "arrows":
        ranking = _without_arrows(ranking)
    elif shape.order != ">" and ">" in ranking:
        raise InputError(
            translate("This line has > where the others have another sign. Keep to one.")
        )
    if may_tie:
        ranking = pieces.TIE_SIGNS.sub("=", ranking)
    if shape.order in ("letters", "spaces"):
        names = _LETTER.findall(ranking) if shape.order == "letters" else ranking.split()
        ranking = ">".join(names)
        if may_tie:
            ranking = _SPACED_TIE.sub("=", ranking)
    elif shape.order in pieces.ORDER_CHARACTERS:
        for sign in pieces.ORDER_CHARACTERS[shape.order]:
            ranking = ranking.replace(sign, ">")
    elif shape.order == "-" and not pieces.ORDER_SIGNS["-"].search(ranking):
        ranking = ranking.replace("-", ">")
    elif shape.order != "arrows":
        ranking = pieces.ORDER_SIGNS[shape.order].sub(">", ranking)
    if shape.order in (",", ", and", ";"):
        ranking = ranking.rstrip("> \t")
        if "and " in ranking or "then " in ranking:
            ranking = _LAST_OF_A_LIST.sub(">", ranking)
    if shape.best_last:
        return "".join(reversed(_SEPARATOR.split(ranking)))
    return ranking


def _without_arrows(ranking: str) -> str:
    """Return the ranking with > for each arrow. Most have arrows of one kind, which is quicker."""
    arrows = pieces.ORDER_SIGNS["arrows"]
    first = arrows.search(ranking)
    if not first:
        return ranking
    arrow = first[0]
    has_other_signs = arrow * 2 in ranking or pieces.ARROW_PART.search(ranking.replace(arrow, ""))
    if has_other_signs or arrow[-1].isalpha():
        return arrows.sub(">", ranking)
    return ranking.replace(arrow, ">")


def weak_preference(sign: str, line: int | None = None) -> InputError:
    """Return the error for a sign such as ≥."""
    message = translate(
        "{sign} could be a preference or a tie. Write > for a preference and = for a tie.",
        sign=quoted(sign),
    )
    return InputError(message, line)


def no_places(line: int | None = None) -> InputError:
    return InputError(translate("Each option needs its place here, as in 1. A 2. B."), line)


def numbered_marks(ranking: str, shape: LineShape) -> str:
    """Return names and their numbers as `>A=2>B=1`, with no look at what the numbers are."""
    return "".join(f">{name}={number}" for number, name in _marks(ranking, shape))


def pairs(ranking: str) -> list[tuple[float, str]]:
    """Return the number and the name of each pair in `A=1, B=2`."""
    return [(float(number), name) for number, name in _typed_pairs(ranking)]


def _typed_pairs(ranking: str) -> list[tuple[str, str]]:
    *parts, rest = pieces.PAIR.split(ranking)
    if rest or not parts:
        raise InputError(translate("Each option needs its number here, as in A=1, B=2."))
    return list(zip(parts[1::2], parts[::2], strict=True))


def _typed_places(ranking: str) -> list[tuple[str, str]]:
    before, *parts = pieces.PLACE_IN_LINE.split(ranking)
    if before or not parts:
        raise no_places()
    names = [name.rstrip(",;> \t") for name in parts[1::2]]
    return list(zip(parts[::2], names, strict=True))


def _marks(ranking: str, shape: LineShape) -> list[tuple[str, str]]:
    """Return the number and the name of each option in `A=1, B=2` or in `1. A 2. B`."""
    marks = _typed_pairs(ranking) if shape.order == "pairs" else _typed_places(ranking)
    if any(">" in name or "=" in name for _number, name in marks):
        raise InputError(
            translate("This line has both numbers and signs for its order. Keep to one.")
        )
    return marks


def _in_order(marks: list[tuple[str, str]], shape: LineShape) -> str:
    if shape.order == "places" and all(number != "1" for number, _name in marks):
        raise no_places()
    marks.sort(key=_number, reverse=shape.best_last)
    return ">".join("=".join(name for _, name in tie) for _, tie in groupby(marks, key=_number))


def _number(mark: tuple[str, str]) -> float:
    return float(mark[0])
