"""Read the plain notation. Python sees each distinct piece of text once; arrays do the rest."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ratings.engine.ballots import (
    Ballots,
    Marks,
    RepeatedOptionError,
    Weights,
    merge,
    whole_weights,
)
from ratings.engine.exact import Array, Number, looked_up, tallies, true_positions
from ratings.engine.profile import Profile
from ratings.errors import InputError, LimitError
from ratings.formats.decoding import line_at
from ratings.formats.names import Roster, clean, likely_misspellings
from ratings.formats.parts import PartHeading, with_parts
from ratings.formats.plain.descriptions import sentences
from ratings.formats.plain.oddities import Company, lone_names, oddities
from ratings.formats.plain.rankings import weak_preference
from ratings.formats.plain.rewriting import body, in_notation
from ratings.formats.plain.separators import standardise
from ratings.formats.plain.weights import split_weights
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.plans.plan import Plan
from ratings.formats.profile_builder import ballot_profile, no_ballots, ranks_of_marks
from ratings.formats.quoting import Quotes, is_hidden
from ratings.formats.tokens import NEWLINE, Tokens, tokenise
from ratings.limits import Limits
from ratings.wording import listing, quoted, translate

_NO_NAME = -1
_MANY_LINES = 5


class _Spelling(NamedTuple):
    """How and where an option was first typed."""

    name: str
    line: int
    is_quoted: bool


class _Lines(NamedTuple):
    """The ballots as they were typed, each with its line."""

    marks: Marks
    weights: Weights
    lines: Array


def read(text: str, plan: Plan, limits: Limits) -> Profile:
    """Return the vote in lines of the plan's shape. With no shape, they are read literally."""
    roster = Roster(limits)
    shape = plan.line or LineShape()
    if shape:
        text, headers, quotes = in_notation(text, shape, roster)
        notes = sentences(shape)
    else:
        text, headers, quotes = body(text, shape, roster)
        if plan.line is not None:
            _check_signs(text)
        text, notes = standardise(text, quotes, roster)
    spellings: dict[int, _Spelling] = {}
    try:
        tokens = tokenise(text, b">=", limits)
    except LimitError:
        # Too many names, say, are the likelier cause, and the start of the text will show it.
        start = text[: text.rfind("\n", 0, 100_000) + 1] or "-"
        _typed_ballots(tokenise(start, b">="), quotes, roster, spellings)
        raise
    typed, guesses = _typed_ballots(tokens, quotes, roster, spellings)
    del tokens, text  # to make room for the merging
    try:
        ballots = merge(typed.marks, len(roster), *typed.weights, limits)
    except RepeatedOptionError as repeat:
        raise roster.repeat_error(repeat.option, int(typed.lines[repeat.ballot])) from None
    notes += guesses
    if not roster.declared:
        if plan.line is not None:
            notes += _check_names(list(spellings.values()), ballots)
        notes += likely_misspellings(roster.names, ballots)
    notes = list(dict.fromkeys(notes))
    profile = ballot_profile(roster, ballots, notes, headers.title, headers.unlisted, headers.scale)
    if not headers.parts:
        return profile
    return with_parts(profile, _parts(typed, headers.parts, roster), limits)


def _parts(
    typed: _Lines, headings: list[PartHeading], roster: Roster
) -> list[tuple[str, Ballots | None]]:
    """Return each part's name with the ballots between its line and the next part's, if any."""
    firsts = np.searchsorted(typed.lines, [heading.line or 0 for heading in headings]).tolist()
    if firsts[0]:
        message = translate(
            "This ballot stands above the first “part:” line, so it belongs to no part. Move it "
            "down, or put a “part:” line above it."
        )
        raise InputError(message, int(typed.lines[0]))
    marks = typed.marks
    weights, unit = typed.weights
    offsets = np.concatenate([[0], np.cumsum(marks.lengths)])
    parts: list[tuple[str, Ballots | None]] = []
    for heading, (first, end) in zip(headings, pairwise([*firsts, len(weights)]), strict=True):
        ballots = None
        if first < end:
            span = slice(offsets[first], offsets[end])
            own = Marks(marks.lengths[first:end], marks.options[span], marks.ranks[span])
            ballots = merge(own, len(roster), weights[first:end], unit, roster.limits)
        parts.append((heading.name, ballots))
    return parts


def _check_signs(text: str) -> None:
    """Refuse >=, and a late > or = that would turn the commas above it into parts of names."""
    if "=" in text and ">=" in text:
        raise weak_preference(">=", line_at(text, text.index(">=")))
    first = min((at for at in map(text.find, ">=") if at >= 0), default=0)
    lines_above = text.count("\n", 0, first)
    if lines_above > _MANY_LINES and text.count(",", 0, first) > lines_above / 2:
        message = translate(
            "This line has {sign}, but the lines above give their order with commas. "
            "Write > between the options of every line.",
            sign=text[first],
        )
        raise InputError(message, lines_above + 1)


def _check_names(spellings: list[_Spelling], ballots: Ballots) -> list[str]:
    """Refuse the first name that strays from the shape. Return a note on a name that might."""
    names = [spelling.name for spelling in spellings]
    trusted = {option for option, spelling in enumerate(spellings) if spelling.is_quoted}
    company = Company(ballots.ranks)
    odd = min(oddities(names, trusted, company), key=lambda odd: odd.option, default=None)
    if odd:
        raise InputError(odd.message, spellings[odd.option].line)
    lone = lone_names([option for option in range(len(names)) if option not in trusted], company)
    if not lone or not company.is_ranking.any():
        return []
    lines = [spellings[option].line for option in lone]
    head_runs_of_ballots = all(below - above > 2 for above, below in pairwise(lines))
    if lone[0] == 0 and len(lone) > 1 and head_runs_of_ballots:
        message = translate(
            "{names} seem to head the ballots below them. If they are dances or rounds, put "
            "“part:” before each. If they are options, put them in quotes.",
            names=listing([quoted(names[option]) for option in lone]),
        )
        raise InputError(message, lines[0])
    if company.is_ranking.sum() <= len(lone):
        return []
    note = translate(
        "{name} stands alone on line {line}, and was counted as an option. If it is a heading "
        "or a remark, put # before it. If it names a dance or a round, put “part:” before it.",
        name=quoted(names[lone[0]]),
        line=spellings[lone[0]].line,
    )
    return [note]


def _numbering_note(weights: Weights) -> list[str]:
    """Return a note if the weights run 1, 2, 3…, as a numbering of the ballots would."""
    whole, unit = weights
    if 3 < len(whole) < 5000 and unit == 1 and whole.tolist() == [*range(1, len(whole) + 1)]:
        return [
            translate("1, 2, 3… were read as weights. If they number the ballots, remove them.")
        ]
    return []


def _typed_ballots(
    tokens: Tokens, quotes: Quotes, roster: Roster, spellings: dict[int, _Spelling]
) -> tuple[_Lines, list[str]]:
    """Return the ballots that the tokens spell, and notes on their weights."""
    starts, lengths = _line_spans(tokens.separators)
    heads = looked_up(tokens.kinds, starts)
    option_of, weight_of, notes = _interpret(tokens, heads, quotes, roster, spellings)

    separators = tokens.separators
    ranks = ranks_of_marks(separators == ord("="), separators == NEWLINE, starts, lengths)
    options = looked_up(option_of, tokens.kinds)

    is_named = options != _NO_NAME
    if not is_named.all():
        lengths[looked_up(option_of == _NO_NAME, heads) & (lengths == 1)] = 0
        count = np.count_nonzero(is_named)
        if count < lengths.sum():
            is_broken = ~np.logical_and.reduceat(is_named, starts) & (lengths > 1)
            message = translate(
                "A name is missing beside a separator. Add it or remove the separator."
            )
            raise InputError(message, int(is_broken.argmax()) + 1)
        is_at_the_end = is_named[:count].all()  # as after a last newline
        named = slice(count) if is_at_the_end else is_named
        options = options[named]
        ranks = ranks[named]

    del starts, is_named  # with ten million lines, they take 60 MB
    starts_a_ballot = np.array([weight is not None for weight in weight_of])
    lines = true_positions(looked_up(starts_a_ballot, heads))
    if not len(lines):
        raise no_ballots()
    if not len(roster):
        raise InputError(
            translate("Every ballot is blank. Name the options on an “options:” line.")
        )
    weights = whole_weights(
        [weight or 0 for weight in weight_of], roster.limits, looked_up(heads, lines)
    )
    marks = Marks(looked_up(lengths, lines), options, ranks)
    lines += 1
    return _Lines(marks, weights, lines), notes + _numbering_note(weights)


def _line_spans(separators: Array) -> tuple[Array, Array]:
    """Return each line's first token, and its number of tokens."""
    ends = true_positions(separators == NEWLINE) + 1
    lengths = np.diff(ends, prepend=np.int32(0))
    return ends - lengths, lengths


def _inner_kinds(tokens: Tokens, as_head: Array) -> list[int]:
    """Return the distinct tokens that stand anywhere but at the start of a line."""
    is_head = as_head > 0
    if np.count_nonzero(looked_up(is_head, tokens.kinds)) == as_head.sum():
        return list(np.flatnonzero(~is_head).tolist())
    anywhere = tallies(tokens.kinds, len(as_head))
    return list(np.flatnonzero(anywhere > as_head).tolist())


def _interpret(
    tokens: Tokens, heads: Array, quotes: Quotes, roster: Roster, spellings: dict[int, _Spelling]
) -> tuple[Array, list[Number | None], list[str]]:
    """Return for each distinct token its option, and its weight if it starts a ballot."""
    texts = tokens.texts
    as_head = tallies(heads, len(texts))
    later = _inner_kinds(tokens, as_head)

    @cache
    def folded(text: str) -> str:
        unclosed_or_blank = text.strip()[:1] in '"“'
        name = quotes.restore(text) if unclosed_or_blank else quotes.name(text)
        return clean(name).casefold()

    names = {name.casefold() for name in roster.names}
    for kind in later:
        names.add(folded(texts[kind]))
        roster.limits.check_options(len(names) // 2, tokens.lines[kind])  # an early way out
    openings = {
        kind: texts[kind] for kind in np.flatnonzero(as_head).tolist() if texts[kind].strip()
    }
    split, notes = split_weights(openings, names, tokens.lines.__getitem__, folded, roster.limits)
    for kind in later:
        if kind in split and split[kind][1] != texts[kind]:
            message = translate(
                "{text} starts one ballot and stands inside another. Put each ballot on its own "
                "line, and put a name that looks like a weight in quotes.",
                text=quoted(quotes.restore(texts[kind])),
            )
            raise InputError(message, tokens.lines[kind])

    known: dict[str, int] = {}
    options: list[int] = []
    weights: list[Number | None] = []
    for kind, (text, line) in enumerate(zip(texts, tokens.lines, strict=True)):
        weight, name = split.get(kind) or (None, text)
        if name not in known:
            known[name] = roster.option(quotes.name(name, line), line) if name.strip() else _NO_NAME
            if known[name] != _NO_NAME and known[name] not in spellings:
                spellings[known[name]] = _Spelling(quotes.name(name), line, is_hidden(name))
        options.append(known[name])
        weights.append(weight)
    return np.array(options, dtype=np.int16), weights, notes
