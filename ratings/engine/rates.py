"""Step 5: rank-like rates."""

from fractions import Fraction

from ratings.engine.exact import Array, fraction


def rank_like_rates(scores: Array, gaps: Array, total: int) -> list[Fraction]:
    """N less each row's sum of projected scores, in the admissible order.

    >>> import numpy as np
    >>> [str(rate) for rate in rank_like_rates(np.array([[0, 3], [1, 0]]), np.array([2]), 4)]
    ['5/4', '7/4']
    """
    rates = [len(scores) - fraction(row) / total for row in scores.sum(axis=1)]
    # Neighbours differ by at least their gap, and by nothing if it is 0. Exact scores see to
    # that themselves; a solver's rounding must not split a tie or swap two close options.
    for i, gap in enumerate(gaps.tolist()):
        rates[i + 1] = max(rates[i + 1], rates[i] + Fraction(gap, total)) if gap else rates[i]
    return rates
