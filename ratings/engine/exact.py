"""Exact arithmetic on arrays: whole numbers over a common denominator."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import lcm
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ratings.limits import DEFAULT_LIMITS, Limits

Array: TypeAlias = NDArray[Any]
Number: TypeAlias = int | Fraction

_BLOCK = 2**15


def integers(values: Any, bound: int) -> Array:
    """An array in which sums up to `bound` cannot wrap: 64-bit if possible, else Python's."""
    return np.array(values, dtype=np.int64 if bound < 2**62 else object)


def common_denominator(numbers: Iterable[Number], limits: Limits = DEFAULT_LIMITS) -> int:
    """The least common denominator, or LimitError as soon as it grows too long."""
    common = 1
    for denominator in {number.denominator for number in numbers}:
        common = lcm(common, denominator)
        limits.check_denominator(common)
    return common


def scaled(numbers: Sequence[Number], unit: int) -> list[int]:
    """The numbers times `unit`, which must be a common denominator of them."""
    return [number.numerator * (unit // number.denominator) for number in numbers]


def fraction(value: Any) -> Fraction:
    """An array's element as a Fraction; NumPy's own integers would wrap inside one."""
    return Fraction(value.item() if isinstance(value, np.generic) else value)


def looked_up(table: Array, indices: Array) -> Array:
    """`table[indices]`, in blocks. NumPy would first widen all the indices to 64 bits."""
    flat = indices.reshape(-1)
    values = np.empty(len(flat), dtype=table.dtype)
    for start in range(0, len(flat), _BLOCK):
        block = slice(start, start + _BLOCK)
        table.take(flat[block], out=values[block], mode="clip")
    return values.reshape(indices.shape)


def true_positions(flags: Array) -> Array:
    """`np.flatnonzero(flags)` in 32 bits, in blocks. NumPy would first list them all in 64."""
    positions = np.empty(np.count_nonzero(flags), dtype=np.int32)
    end = 0
    for start in range(0, len(flags), _BLOCK):
        found = flags[start : start + _BLOCK].nonzero()[0]
        positions[end : end + len(found)] = found + start
        end += len(found)
    return positions


def tallies(values: Array, size: int) -> Array:
    """How often each number below `size` occurs. NumPy would first widen them all to 64 bits."""
    counts = np.zeros(size, dtype=np.int64)
    step = max(_BLOCK, size)
    for start in range(0, len(values), step):
        counts += np.bincount(values[start : start + step], minlength=size)
    return counts


def frozen(array: Array) -> Array:
    """Make the array read-only, and return it."""
    array.flags.writeable = False
    return array
