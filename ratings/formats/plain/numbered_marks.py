"""Sort the names of many lines by the numbers that stand with them, on arrays."""

import numpy as np

from ratings.engine.exact import looked_up
from ratings.formats.decoding import stretches
from ratings.formats.plain.rankings import no_places
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.tokens import NEWLINE, tokenise
from ratings.limits import Limits

_STRETCH = 2**19  # characters
_SIGNS = ("", ">", "=", "\n")
_FIRST, _BELOW, _TIED, _NEW_LINE = range(4)


def in_order(text: str, shape: LineShape) -> str:
    """Return lines of a weight and `rankings.numbered_marks` in the notation.

    >>> in_order("4: >A=2>B=1>C=2", LineShape(order="pairs"))
    '4: B>A=C'
    """
    return "\n".join(_sorted(stretch, first, shape) for stretch, first in stretches(text, _STRETCH))


def _sorted(text: str, first_line: int, shape: LineShape) -> str:
    tokens = tokenise(text, b">", Limits(values=len(text) + 1))
    marks = [mark.partition("=") for mark in tokens.texts]
    numbers = np.array([float(number or 0) for _name, _sign, number in marks])
    _distinct, levels = np.unique(-numbers if shape.best_last else numbers, return_inverse=True)
    is_weight = np.roll(tokens.separators == NEWLINE, 1)
    lines = np.cumsum(is_weight) - 1
    if shape.order == "places":
        is_first_place = looked_up(np.array([mark[2] == "1" for mark in marks]), tokens.kinds)
        is_misfit = np.bincount(lines) > 1
        is_misfit[lines[is_first_place]] = False
        if is_misfit.any():
            raise no_places(first_line + int(is_misfit.argmax()))

    keys = lines * (len(marks) + 1) + (looked_up(levels, tokens.kinds) + 1) * ~is_weight
    order = np.argsort(keys, kind="stable")
    signs = np.where(np.diff(keys[order], prepend=-1), _BELOW, _TIED)
    signs[np.roll(is_weight, 1)] = _FIRST
    signs[is_weight] = _NEW_LINE
    spellings = np.array([[sign + mark[0] for sign in _SIGNS] for mark in marks], dtype=object)
    return "".join(spellings[tokens.kinds[order], signs].tolist())[1:]
