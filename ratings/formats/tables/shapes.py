"""What a block of numbers looks like. NaN stands for a cell that holds none."""

import numpy as np

from ratings.engine.exact import Array


def strictness(numbers: Array) -> float:
    """The part of the rows that are plain rankings: 1, 2, 3… in some order, perhaps cut short."""
    ordered = np.sort(numbers, axis=1)
    plain = (ordered == np.arange(1, numbers.shape[1] + 1)) | np.isnan(ordered)
    marked = ~np.isnan(ordered[:, :1]).all(axis=1)
    return float(plain.all(axis=1)[marked].mean()) if marked.any() else 0


def beyond_ranks(numbers: Array, size: int) -> bool:
    """Whether a column holds ages or room numbers, say, and not a steady “99” for last."""
    values = set(numbers[~np.isnan(numbers)].tolist())
    return min(values, default=0) > size and (len(values) > 1 or max(values) >= 100)


def rises(column: Array) -> bool:
    """Whether a column could number the rows."""
    return bool((np.diff(column) > 0).all())


def plain_runs(numbers: Array) -> list[range]:
    """Runs of columns that hold plain rankings, if all the columns together plainly do not.

    It takes five rows and three columns to rule out that ties gave this look by chance.
    """
    numbers = numbers[:100]
    if len(numbers) < 5 or numbers.shape[1] > 40 or strictness(numbers) > 0.3:
        return []

    def within(start: int, end: int) -> list[range]:
        for length in range(end - start, 2, -1):
            for first in range(start, end - length + 1):
                run = numbers[:, first : first + length]
                if np.isfinite(run).mean() > 0.7 and strictness(run) > 0.9 and _varies(run):
                    last = first + length
                    return [*within(start, first), range(first, last), *within(last, end)]
        return []

    return within(0, numbers.shape[1])


def _varies(numbers: Array) -> bool:
    """One ballot copied many times is no more evidence than one ballot."""
    return len(np.unique(np.nan_to_num(numbers), axis=0)) > 2


def sums_up(row: Array, above: Array) -> bool:
    """Whether `row` holds the sums or means of the columns `above`, and cannot be a ballot."""
    filled = ~np.isnan(row)
    if filled.sum() < 3 or len(above) < 3:
        return False
    row, above = row[filled].astype(float), above[:, filled].astype(float)
    sums = np.nansum(above, axis=0)
    means = sums / np.maximum(np.isfinite(above).sum(axis=0), 1)
    return bool(
        ((row == sums).all() and row.max() > len(filled))
        or ((abs(row - means) < 0.051).all() and (row % 0.5).any())
    )
