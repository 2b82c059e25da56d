"""Step 1: indirect scores."""

import numpy as np

from ratings.engine.exact import Array


def indirect_scores(scores: Array) -> Array:
    """For each x, y: the largest, over all paths from x to y, of the path's weakest link.

    Floyd and Warshall's algorithm, in O(N³). Losing and tied links count too
    (Camps, Mora and Saumell, section 2.7).

    >>> indirect_scores(np.array([[0, 7, 3], [2, 0, 5], [6, 4, 0]])).tolist()
    [[0, 7, 5], [5, 0, 5], [6, 6, 0]]
    """
    # Scores are only compared, so their ranks in a small type can stand in for them.
    values, ranks = np.unique(scores, return_inverse=True)
    strength = ranks.reshape(scores.shape).astype(np.min_scalar_type(len(values)))
    through = np.empty_like(strength)
    for via in range(len(scores)):
        np.minimum(strength[:, via, None], strength[via], out=through)
        np.maximum(strength, through, out=strength)
    indirect: Array = values[strength]
    np.fill_diagonal(indirect, 0)
    return indirect
