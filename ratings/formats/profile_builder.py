"""Collect what a reader finds into a Profile."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from ratings.engine.ballots import (
    Ballots,
    Marks,
    RepeatedOptionError,
    Weights,
    from_ranks,
    merge,
    whole_weights,
)
from ratings.engine.exact import Array, Number, integers, looked_up
from ratings.engine.profile import Matrix, Profile
from ratings.errors import InputError
from ratings.formats.names import Roster
from ratings.formats.numbers import amount, format_exact
from ratings.formats.tokens import NEWLINE, tokenise
from ratings.limits import Limits
from ratings.wording import numeral, plural_count, quoted, translate, translate_plural

BLANK = "\x04"  # the marks of a ballot that has none; no input holds this character
_MOST_WAITING = 2**17
_BATCH_MARKS = 2**18


def no_ballots() -> InputError:
    """Return the error for an input without ballots."""
    return InputError(translate("There are no ballots. Write one on each line, such as A > B > C."))


class BallotCollector:
    """Takes ballots as texts: marks parted by `separator`, best first, where a leading = ties.

    `option_of` gives a mark's option, or None to pass over it, and `weight_of` the value of a
    weight. Each sees a distinct text once, with its line. An option that is on a ballot twice
    is an error unless `keep_best` is set. With `has_rest`, the option after the roster's last
    stands for all that its ballot leaves out.
    """

    def __init__(
        self,
        roster: Roster,
        option_of: Callable[[str, int], int | None],
        weight_of: Callable[[str, int], Number] | None = None,
        keep_best: bool = False,
        separator: str = ">",
    ) -> None:
        self.roster = roster
        self.keep_best = keep_best
        self.has_rest = False
        self.notes: list[str] = []
        self._option_of = option_of
        self._weight_of = weight_of or (lambda text, line: amount(text, roster.limits, line))
        self._separator = separator.encode()
        self._waiting: list[str | int] = []
        self._mark_codes = {BLANK: -2}
        self._weight_indices: dict[str, int] = {}
        self._weights: list[Number] = []
        self._batches: list[tuple[Array, ...]] = []

    def add(self, marks: str, weight: str, line: int, times: int = 1) -> None:
        """Add a ballot that stands `times` times in the input. `marks` may be BLANK."""
        self._waiting += (marks, weight, line, times)
        if len(self._waiting) > _MOST_WAITING:
            self._read_waiting()

    def _read_waiting(self) -> None:
        """Split the waiting ballots together, which is several times as fast as one by one."""
        rankings, weights, lines, times = (self._waiting[at::4] for at in range(4))
        self._waiting = []
        which = self._numbered(weights, b"", lines, self._weight_index)[0]
        codes, separators = self._numbered(rankings, self._separator, lines, self._mark_code)
        lengths = np.diff(np.flatnonzero(separators == NEWLINE), prepend=-1)
        columns = (np.asarray(column, dtype=np.int32) for column in (which, lengths, lines, times))
        self._batches.append((codes.astype(np.int16), *columns))

    def _numbered(
        self, rows: list[Any], separator: bytes, lines: list[Any], number: Callable[[str, int], int]
    ) -> tuple[Array, Array]:
        """Return the number of each piece of the rows, and the byte that follows it."""
        tokens = tokenise("\n".join(rows), separator, self.roster.limits)
        pieces = zip(tokens.texts, tokens.lines, strict=True)
        numbers = np.array([number(text, lines[row - 1]) for text, row in pieces], dtype=np.int32)
        return looked_up(numbers, tokens.kinds), tokens.separators

    def _mark_code(self, mark: str, line: int) -> int:
        """Return twice the option (−1 for none), plus 1 if it ties with the mark before."""
        if mark not in self._mark_codes:
            self.roster.limits.check_values(len(self._mark_codes))
            option = self._option_of(mark.removeprefix("="), line)
            code = -2 if option is None else 2 * option
            self._mark_codes[mark] = code + 1 if mark.startswith("=") else code
        return self._mark_codes[mark]

    def _weight_index(self, text: str, line: int) -> int:
        if text not in self._weight_indices:
            self.roster.limits.check_values(len(self._weights) + 1)
            self._weights.append(self._weight_of(text, line))
            self._weight_indices[text] = len(self._weights) - 1
        return self._weight_indices[text]

    def ballots(self) -> Ballots:
        """Return the ballots added so far, with equal ones merged."""
        if self._waiting:
            self._read_waiting()
        if not self._batches or not len(self.roster):
            raise no_ballots()
        codes, which, lengths, lines, times = map(np.concatenate, zip(*self._batches, strict=True))
        self._batches = []
        weights = _repeated_weights(self._weights, which, times, self.roster.limits)
        owners = np.repeat(np.arange(len(lengths), dtype=np.int32), lengths)
        # A mark that does not tie starts a level. They may wrap, but never twice to one number
        # within a ballot, since the marks between two others may yet be dropped.
        levels = np.cumsum(codes & 1 == 0, dtype=np.min_scalar_type(int(lengths.max())))
        try:
            ballots, repeated = merge_marks(
                self.roster, owners, levels, codes >> 1, weights, self.keep_best, self.has_rest
            )
        except RepeatedOptionError as repeat:
            raise self.roster.repeat_error(repeat.option, int(lines[repeat.ballot])) from None
        self.notes += repeats_note(int(times[repeated].sum()))
        return ballots


def _repeated_weights(values: list[Number], which: Array, times: Array, limits: Limits) -> Weights:
    """Return `values[which] * times`, in whole numbers."""
    weights, unit = whole_weights(values, limits, which)
    return integers(weights, int(weights.max(initial=0)) * int(times.sum())) * times, unit


def as_marks(ranking: str) -> str:
    """Return `A > B = C` as a BallotCollector takes it, with the marks A, B and =C."""
    return ranking.replace("=", ">=") if ranking.strip() else BLANK


def merge_marks(
    roster: Roster,
    owners: Array,
    levels: Array,
    options: Array,
    weights: Weights,
    keep_best: bool,
    has_rest: bool = False,
) -> tuple[Ballots, Array]:
    """Merge marks that come sorted by ballot and then by level. Option −1 is passed over.

    Return the ballots, and the ballot of each mark that was dropped for repeating an option.
    """

    def merged(kept: Array | slice) -> Ballots:
        bounds = np.searchsorted(owners[kept], np.arange(len(weights[0]) + 1, dtype=owners.dtype))
        marks = Marks(np.diff(bounds), options[kept], _ranks_of_levels(levels[kept], bounds))
        if has_rest:
            return _merged_with_rest(marks, len(roster), weights, roster.limits)
        return merge(marks, len(roster), *weights, roster.limits)

    named = options >= 0
    try:
        return merged(slice(None) if named.all() else named), owners[:0]
    except RepeatedOptionError:
        if not keep_best:
            raise
    first = _are_first_of_their_option(owners, options, len(roster))
    return merged(named & first), owners[named & ~first]


def ranks_of_marks(is_tie: Array, is_last: Array, starts: Array, lengths: Array) -> Array:
    """Return each mark's rank on its ballot. The ballots lie end to end, and none is empty.

    `is_tie` says which marks tie with the next on their ballot, and `is_last` which end one.
    """
    has_ties = is_tie.any()
    longest = int(lengths.max(initial=0))
    kind = np.int16 if longest < 2**15 else np.int32
    if not has_ties and (lengths[:-1] == longest).all():
        in_turn = np.tile(np.arange(1, longest + 1, dtype=kind), len(lengths))
        return in_turn[: len(is_tie)]
    steps = np.ones(len(is_tie), dtype=kind)
    levels = lengths
    if has_ties:
        steps[1:][is_tie[:-1]] = 0
        levels = np.add.reduceat(steps, starts, dtype=kind)
    steps[1:][is_last[:-1]] = 1 - levels[:-1].astype(kind)
    return np.cumsum(steps, dtype=kind, out=steps)


def _ranks_of_levels(levels: Array, bounds: Array) -> Array:
    """Return the ranks, from 1 and without gaps, of the levels of ballots between `bounds`."""
    bounds = bounds[np.diff(bounds, prepend=-1) > 0]  # without the empty ballots
    is_last = np.zeros(len(levels), dtype=bool)
    is_last[bounds[1:] - 1] = True
    is_tie = ~is_last
    is_tie[:-1] &= levels[1:] == levels[:-1]
    return ranks_of_marks(is_tie, is_last, bounds[:-1], np.diff(bounds))


def _are_first_of_their_option(owners: Array, options: Array, size: int) -> Array:
    """Return for each mark whether its ballot has not yet listed its option."""
    is_first = np.zeros(len(options), dtype=bool)
    # Whole ballots are sorted a batch at a time, since all at once take 40 bytes for a mark.
    starts = np.searchsorted(owners, owners[::_BATCH_MARKS]).tolist()
    for start, end in pairwise([*starts, len(owners)]):
        cells = owners[start:end].astype(np.int64) * (size + 1) + options[start:end]
        is_first[start + np.unique(cells, return_index=True)[1]] = True
    return is_first


class _LimitsWithRest(Limits):
    """The limits on ballots whose last column is no option."""

    def check_cells(self, ballots: int, options: int) -> None:
        super().check_cells(ballots, options - 1)


def _merged_with_rest(marks: Marks, size: int, weights: Weights, limits: Limits) -> Ballots:
    """Merge marks among which option `size` stands for all that its ballot leaves out."""
    merged = merge(marks, size + 1, *weights, _LimitsWithRest(**asdict(limits))).as_cast()
    ranks = merged.ranks[:, :size]
    filled = np.where(ranks > 0, ranks, merged.ranks[:, size:])
    return from_ranks(filled, merged.weights, merged.unit, limits)


def repeats_note(count: int) -> list[str]:
    """Return a note on `count` marks that repeated an option, if there were any."""
    note = translate_plural(
        "{n} mark repeated an option on its ballot; the best rank was kept.",
        "{n} marks repeated an option on their ballots; the best ranks were kept.",
        count,
    )
    return [note] if count else []


def ranked_ballots(
    cells: Array, ranks: Sequence[Number | None], weights: Weights | None, limits: Limits
) -> Ballots:
    """Return the ballots of a table whose `cells` index `ranks`.

    A lower rank is better, and None is unlisted.
    """
    if not cells.size:
        raise no_ballots()
    distinct = sorted({rank for rank in ranks if rank is not None})
    level: dict[Number | None, int] = {rank: i for i, rank in enumerate(distinct, 1)}
    levels = np.array([level.get(rank, 0) for rank in ranks], np.min_scalar_type(-len(level) - 1))
    whole, unit = weights or (None, 1)
    return from_ranks(levels[cells], whole, unit, limits)


def ballot_profile(
    roster: Roster,
    ballots: Ballots,
    notes: Iterable[str] = (),
    title: str = "",
    unlisted: str = "below",
    scale: tuple[str, Number, int] | None = None,
) -> Profile:
    """Return the profile of these ballots.

    `scale` is the keyword, value and line of a stated number of voters.
    """
    voters = ballots.total
    if scale is not None:
        keyword, stated, line = scale
        if stated < voters:
            message = translate(
                "{keyword} is {stated}, but the ballots add up to {total}. Raise or remove it.",
                keyword=keyword,
                stated=numeral(format_exact(stated)),
                total=numeral(format_exact(voters)),
            )
            raise InputError(message, line)
        voters = Fraction(stated)
    if not voters:
        raise InputError(translate("Every ballot has weight 0, so there is nothing to count."))
    notes = (*notes, *roster.notes())
    return Profile(tuple(roster.names), voters, ballots, None, unlisted, title, notes=notes)


def _too_few_voters(x: str, y: str, turnout: Number, stated: Number, keyword: str) -> str:
    """Return the message that a pair has more votes than the stated number of voters."""
    values = {
        "x": quoted(x),
        "y": quoted(y),
        "total": numeral(format_exact(turnout)),
        "stated": numeral(format_exact(stated)),
        "keyword": keyword,
    }
    if turnout == 1:
        return translate(
            "{x} against {y} has 1 vote in all, but there are only {stated} voters. "
            "Correct those two scores, or raise the voters ({keyword} in the text).",
            **values,
        )
    return translate_plural(
        "{x} against {y} has {total} votes in all, but there is only {stated} voter. "
        "Correct those two scores, or raise the voters ({keyword} in the text).",
        "{x} against {y} has {total} votes in all, but there are only {stated} voters. "
        "Correct those two scores, or raise the voters ({keyword} in the text).",
        plural_count(stated),
        **values,
    )


def matrix_profile(
    roster: Roster,
    rows: list[list[Number]],
    lines: Sequence[int],
    scale: tuple[str, Number, int] | None = None,
) -> Profile:
    """Return the profile of square `rows` of scores with a zero diagonal, found on `lines`."""
    scores, unit = whole_weights([score for row in rows for score in row], roster.limits)
    matrix = Matrix(scores.reshape(len(rows), len(rows)), unit)
    voters = matrix.largest_turnout
    if scale is not None:
        keyword, stated, _line = scale
        if stated < voters:
            x, y = divmod(int((matrix.scores + matrix.scores.T).argmax()), len(rows))
            message = _too_few_voters(roster.names[x], roster.names[y], voters, stated, keyword)
            raise InputError(message, lines[x])
        voters = Fraction(stated)
    if not voters:
        raise InputError(
            translate("The matrix holds no votes. Fill in how many prefer each option.")
        )
    return Profile(tuple(roster.names), voters, matrix=matrix, notes=tuple(roster.notes()))
