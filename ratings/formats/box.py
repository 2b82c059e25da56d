"""Collect what a reader finds into a Profile."""

from array import array
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

from ratings.engine.ballots import Ballots, Marks, from_ranks, merge, whole_weights
from ratings.engine.exact import Array, Number
from ratings.engine.profile import Matrix, Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.numbers import written
from ratings.limits import Limits
from ratings.wording import _, ngettext, quoted


def no_ballots() -> InputError:
    return InputError(_("There are no ballots. Write one on each line, such as A > B > C."))


class BallotBox:
    """Takes ballots as sequences of options. A repeat is an error unless `keep_best` is set."""

    def __init__(self, roster: Roster, keep_best: bool = False) -> None:
        self.roster = roster
        self.keep_best = keep_best
        self.repeats = 0
        self._lengths, self._options, self._ranks = array("i"), array("h"), array("h")
        self._weights: list[Number] = []

    def add_order(self, order: list[int], weight: Number, line: int, times: int = 1) -> None:
        """Add a ballot without ties that stands `times` times in the input."""
        if len(set(order)) < len(order):
            self.add([[option] for option in order], weight, line, times)
            return
        self._options.extend(order)
        self._ranks.extend(range(1, len(order) + 1))
        self._lengths.append(len(order))
        self._weights.append(weight * times)

    def add(
        self, groups: Iterable[Iterable[int]], weight: Number, line: int, times: int = 1
    ) -> None:
        """Add a ballot given as groups of tied options, best first."""
        ranks: dict[int, int] = {}
        rank = 1
        for group in groups:
            before = len(ranks)
            for option in group:
                if option not in ranks:
                    ranks[option] = rank
                elif self.keep_best:
                    self.repeats += times
                else:
                    raise self.roster.twice(option, line)
            rank += len(ranks) > before
        self._options.extend(ranks)
        self._ranks.extend(ranks.values())
        self._lengths.append(len(ranks))
        self._weights.append(weight * times)

    def ballots(self) -> Ballots:
        if not self._weights or not len(self.roster):
            raise no_ballots()
        limits = self.roster.limits
        marks = Marks(np.array(self._lengths), np.array(self._options), np.array(self._ranks))
        return merge(marks, len(self.roster), *whole_weights(self._weights, limits), limits)

    def notes(self) -> list[str]:
        return repeats_note(self.repeats)


def repeats_note(count: int) -> list[str]:
    note = ngettext(
        "{n} mark repeated an option on its ballot; the best rank was kept.",
        "{n} marks repeated an option on their ballots; the best ranks were kept.",
        count,
    )
    return [note] if count else []


def ranked_ballots(
    cells: Array, ranks: Sequence[Number | None], weights: list[Number], limits: Limits
) -> Ballots:
    """Ballots from a table whose `cells` index `ranks`: lower is better and None is unlisted."""
    if not cells.size:
        raise no_ballots()
    distinct = sorted({rank for rank in ranks if rank is not None})
    level: dict[Number | None, int] = {rank: i for i, rank in enumerate(distinct, 1)}
    levels = np.array([level.get(rank, 0) for rank in ranks], np.min_scalar_type(-len(level) - 1))
    return from_ranks(levels[cells], *whole_weights(weights, limits), limits)


def ballot_profile(
    roster: Roster,
    ballots: Ballots,
    notes: Iterable[str] = (),
    title: str = "",
    unlisted: str = "below",
    scale: tuple[str, Number, int] | None = None,
) -> Profile:
    """`scale` is the keyword, value and line of a stated number of voters."""
    voters = ballots.total
    if scale is not None:
        keyword, stated, line = scale
        if stated < voters:
            message = _(
                "{keyword} is {stated}, but the ballots add up to {total}. Raise or remove it.",
                keyword=keyword,
                stated=written(stated),
                total=written(voters),
            )
            raise InputError(message, line)
        voters = Fraction(stated)
    if not voters:
        raise InputError(_("Every ballot has weight 0, so there is nothing to count."))
    notes = (*notes, *roster.notes())
    return Profile(tuple(roster.names), voters, ballots, None, unlisted, title, notes=notes)


def matrix_profile(
    roster: Roster,
    rows: list[list[Number]],
    lines: Sequence[int],
    scale: tuple[str, Number, int] | None = None,
) -> Profile:
    """A profile from square `rows` of scores with zeros on the diagonal, found on `lines`."""
    scores, unit = whole_weights([score for row in rows for score in row], roster.limits)
    matrix = Matrix(scores.reshape(len(rows), len(rows)), unit)
    voters = matrix.largest_turnout
    if scale is not None:
        keyword, stated, _line = scale
        if stated < voters:
            x, y = divmod(int((matrix.scores + matrix.scores.T).argmax()), len(rows))
            message = _(
                "{x} against {y} has {total} votes in all, more than the {keyword} of {stated}. "
                "Correct those two scores or raise the {keyword}.",
                x=quoted(roster.names[x]),
                y=quoted(roster.names[y]),
                total=written(voters),
                keyword=keyword,
                stated=written(stated),
            )
            raise InputError(message, lines[x])
        voters = Fraction(stated)
    if not voters:
        raise InputError(_("The matrix holds no votes. Fill in how many prefer each option."))
    return Profile(tuple(roster.names), voters, matrix=matrix, notes=tuple(roster.notes()))
