"""Step 3: the gaps, which the paper calls superdiagonal intermediate projected margins."""

import numpy as np

from ratings.engine.exact import Array


def gaps(margins: Array) -> Array:
    """For each cut of the order, the smallest margin of an option before it over one after it.

    `margins` stands in an admissible order. Two running minima give every gap in O(N²).

    >>> gaps(np.array([[0, 4, 2], [-4, 0, 3], [-2, -3, 0]])).tolist()
    [2, 2]
    """
    downwards = np.minimum.accumulate(margins, axis=0)
    rectangles = np.minimum.accumulate(downwards[:, ::-1], axis=1)[:, ::-1]
    return rectangles.diagonal(1).copy()


def places(gaps: Array) -> Array:
    """Places along the order, as in 1, 2, 2, 4. Neighbours tie exactly where their gap is 0."""
    starts = np.concatenate([[True], gaps > 0])
    return np.maximum.accumulate(np.where(starts, np.arange(1, len(starts) + 1), 0))
