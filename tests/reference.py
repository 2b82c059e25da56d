"""The method's formulas taken literally, with no thought of speed. The engine is held to this."""

from fractions import Fraction
from itertools import combinations, pairwise, permutations

import numpy as np
from scipy.optimize import minimize


def llull(size, ballots, unlisted):
    """`ballots` are (weight, ranks) pairs, in which rank 0 is unlisted."""
    voters = sum(weight for weight, _ranks in ballots)
    v = dict.fromkeys(permutations(range(size), 2), Fraction(0))
    for weight, ranks in ballots:
        for x, y in v:
            if ranks[x] and ranks[y]:
                part = 1 if ranks[x] < ranks[y] else Fraction(1, 2) if ranks[x] == ranks[y] else 0
            elif ranks[x]:
                part = 0 if unlisted == "unknown" else 1
            else:
                part = Fraction(1, 2) if not ranks[y] and unlisted == "tied-last" else 0
            v[x, y] += Fraction(weight) * part / voters
    return v


def paths(size, x, y):
    others = [z for z in range(size) if z not in (x, y)]
    for length in range(len(others) + 1):
        for middle in permutations(others, length):
            yield (x, *middle, y)


def indirect_scores(size, v):
    return {
        (x, y): max(min(v[link] for link in pairwise(path)) for path in paths(size, x, y))
        for x, y in v
    }


def rate(size, v):
    star = indirect_scores(size, v)
    m = {(x, y): star[x, y] - star[y, x] for x, y in v}

    def copeland(x):
        margins = [m[x, y] for y in range(size) if y != x]
        return size - sum(each > 0 for each in margins) - Fraction(margins.count(0), 2)

    order = sorted(range(size), key=copeland)
    sigma = [
        min(m[order[p], order[q]] for p in range(i + 1) for q in range(i + 1, size))
        for i in range(size - 1)
    ]
    t = {(i, j): v[order[i], order[j]] + v[order[j], order[i]] for i, j in v}
    projected = {}
    tau = None if all(turnout == 1 for turnout in t.values()) else _turnouts(size, t, sigma)
    for i, j in combinations(range(size), 2):
        if tau is None:
            ahead, behind = (1 + max(sigma[i:j])) / 2, (1 - max(sigma[i:j])) / 2
        else:
            ahead = max((tau[k, k + 1] + sigma[k]) / 2 for k in range(i, j))
            behind = min((tau[k, k + 1] - sigma[k]) / 2 for k in range(i, j))
        projected[order[i], order[j]], projected[order[j], order[i]] = ahead, behind
    rates = [size - sum(projected[x, y] for y in range(size) if y != x) for x in range(size)]
    return {"indirect": star, "order": order, "gaps": sigma, "projected": projected, "rates": rates}


def _turnouts(size, t, sigma):
    pairs = list(combinations(range(size), 2))

    def unit(i, j):
        return np.eye(len(pairs))[pairs.index((min(i, j), max(i, j)))]

    bounded = []  # (low, coefficients, high)
    for i in range(size - 1):
        bounded.append((sigma[i], unit(i, i + 1), 1))
        others = [z for z in range(size) if z not in (i, i + 1)]
        bounded += [(0, unit(i, z) - unit(i + 1, z), sigma[i]) for z in others]
    low, rows, high = (np.array(column, dtype=float) for column in zip(*bounded, strict=True))
    target = np.array([float(t[pair]) for pair in pairs])
    found = minimize(
        lambda tau: ((tau - target) ** 2).sum(),
        np.ones(len(pairs)),
        jac=lambda tau: 2 * (tau - target),
        constraints={
            "type": "ineq",
            # The slack keeps this solver from calling touching bounds inconsistent.
            "fun": lambda tau: np.concatenate([rows @ tau - low, high - rows @ tau]) + 1e-11,
            "jac": lambda tau: np.concatenate([rows, -rows]),
        },
        method="SLSQP",
        options={"ftol": 1e-15, "maxiter": 500},
    )
    return dict(zip(pairs, found.x, strict=True))
