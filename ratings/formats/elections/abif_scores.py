"""Sort the scored marks of many ABIF ballots at once, on arrays."""

from collections.abc import Callable

import numpy as np

from ratings.engine.exact import Array, Number, looked_up
from ratings.errors import InputError
from ratings.formats.tokens import NEWLINE, Tokens, tokenise
from ratings.limits import Limits
from ratings.wording import translate

_NO_SCORE = -1


class ScoredMarks:
    """Reads rankings such as `A/5, B/3`, which come under the numbers of their lines.

    `score_of` sees each distinct mark once, with its line.
    """

    def __init__(self, score_of: Callable[[str, int], Number | None], limits: Limits) -> None:
        self._score_of = score_of
        self._limits = limits
        self._scores: dict[str, Number | None] = {}

    def by_score(self, rankings: dict[int, str]) -> dict[int, str]:
        """Return each ranking from its highest score down, as a BallotCollector takes it."""
        if not rankings:
            return {}
        tokens, owners, levels = self._split(rankings)
        if (levels == _NO_SCORE).any():
            message = translate("With commas between the options, each one needs a score.")
            raise InputError(message, list(rankings)[owners[levels.argmin()]])
        keys = owners * len(tokens.texts) + levels
        order = np.argsort(keys, kind="stable")
        # Three spellings of each mark: below the one before, tied with it, and first on its line.
        spellings = [[sign + text for sign in (">", ">=", "\n")] for text in tokens.texts]
        signs = np.where(np.diff(owners, prepend=-1), 2, np.diff(keys[order], prepend=-1) == 0)
        marks = np.array(spellings, dtype=object)[tokens.kinds[order], signs]
        return dict(zip(rankings, "".join(marks.tolist()).split("\n")[1:], strict=True))

    def agree_with_signs(self, rankings: dict[int, str]) -> bool:
        """Whether no ranking has a score that is higher than one before it."""
        if not rankings:
            return True
        _tokens, owners, levels = self._split(rankings)
        has_score = levels != _NO_SCORE
        rises = np.diff(levels[has_score]) < 0
        return not (rises & (np.diff(owners[has_score]) == 0)).any()

    def _split(self, rankings: dict[int, str]) -> tuple[Tokens, Array, Array]:
        """Return the marks, the ranking of each, and its level: 0 for the highest score."""
        tokens = tokenise("\n".join(rankings.values()), b",=>", self._limits)
        lines = list(rankings)
        for mark, row in zip(tokens.texts, tokens.lines, strict=True):
            if mark not in self._scores:
                self._limits.check_values(len(self._scores))
                self._scores[mark] = self._score_of(mark, lines[row - 1])
        scores = [self._scores[mark] for mark in tokens.texts]
        distinct = sorted({score for score in scores if score is not None}, reverse=True)
        level_of: dict[Number | None, int] = {score: level for level, score in enumerate(distinct)}
        levels = np.array([level_of.get(score, _NO_SCORE) for score in scores])
        ends_a_line = tokens.separators == NEWLINE
        return tokens, np.cumsum(ends_a_line) - ends_a_line, looked_up(levels, tokens.kinds)
