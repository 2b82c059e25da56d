"""Rewrite a ranking, without its lead and tail, with `>` and `=` between the names."""

import re
from itertools import groupby

from ratings.errors import InputError
from ratings.formats.plain import pieces
from ratings.formats.plans.line_shape import LineShape
from ratings.wording import quoted, translate

_SPACED_TIE = re.compile(r">?=>?")
_SEPARATOR = re.compile("([>=])")
_LAST_OF_A_LIST = re.compile(r">\s*+(?:and then|and|then) ")


def rewritten(ranking: str, shape: LineShape) -> str:
    """Return the ranking in the notation, or raise an InputError that has no line yet."""
    if shape.order == "pairs":
        return _in_order(pairs(ranking), shape.best_last)
    if shape.order == "places":
        return _in_order(_places(ranking), shape.best_last)
    may_tie = "=" in ranking or "~" in ranking or "\\" in ranking or not ranking.isascii()
    if may_tie and (weak := pieces.WEAK_PREFERENCE.search(ranking)):
        raise weak_preference(weak[0])
    if shape.order == "arrows":
        ranking = pieces.ORDER_SIGNS["arrows"].sub(">", ranking)
    elif shape.order != ">" and ">" in ranking:
        raise InputError(
            translate("This line has > where the others have another sign. Keep to one.")
        )
    if may_tie:
        ranking = pieces.TIE_SIGNS.sub("=", ranking)
    if shape.order in ("letters", "spaces"):
        names = ranking.split()
        ranking = ">".join("".join(names) if shape.order == "letters" else names)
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


def weak_preference(sign: str, line: int | None = None) -> InputError:
    """Return the error for a sign such as ≥."""
    message = translate(
        "{sign} could be a preference or a tie. Write > for a preference and = for a tie.",
        sign=quoted(sign),
    )
    return InputError(message, line)


def pairs(ranking: str) -> list[tuple[float, str]]:
    """Return the number and the name of each pair in `A=1, B=2`."""
    *parts, rest = pieces.PAIR.split(ranking)
    if rest or not parts:
        raise InputError(translate("Each option needs its number here, as in A=1, B=2."))
    return list(zip(map(float, parts[1::2]), parts[::2], strict=True))


def _places(ranking: str) -> list[tuple[float, str]]:
    """Return the number and the name of each option in `1. A 2. B`."""
    before, *parts = pieces.PLACE_IN_LINE.split(ranking)
    if before or "1" not in parts[::2]:
        raise InputError(translate("Each option needs its place here, as in 1. A 2. B."))
    names = [name.rstrip(",;> \t") for name in parts[1::2]]
    return list(zip(map(float, parts[::2]), names, strict=True))


def _in_order(marks: list[tuple[float, str]], highest_first: bool) -> str:
    if any(">" in name or "=" in name for _number, name in marks):
        raise InputError(
            translate("This line has both numbers and signs for its order. Keep to one.")
        )
    marks.sort(key=lambda mark: mark[0], reverse=highest_first)
    ties = groupby(marks, key=lambda mark: mark[0])
    return ">".join("=".join(name for _number, name in tie) for _number, tie in ties)
