"""Propose the shapes that typed lines could have."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from ratings.errors import InputError
from ratings.formats import refusals
from ratings.formats.decoding import line_at
from ratings.formats.names import Roster
from ratings.formats.plain import blocks, evidence, numbered_names, pieces, proposals, tabular
from ratings.formats.plain.descriptions import description
from ratings.formats.plain.rankings import weak_preference
from ratings.formats.plain.rewriting import body
from ratings.formats.plain.trials import Trial
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.plans.line_shape import LineShape
from ratings.formats.plans.measure import Candidate, Fit
from ratings.formats.plans.plan import Plan
from ratings.formats.profile_builder import no_ballots
from ratings.formats.quoting import Quotes
from ratings.limits import DEFAULT_LIMITS, Limits

_SAMPLE_SIZE = 6_000  # characters
_LONGEST_SAMPLE = 500_000  # however long its lines are
_LEAST_LINES = 6
_MOST_LINES = 200
_PLAIN_NAME = re.compile(r"[^\W\d][\w']*+(?: [^\W\dx][\w']*+){0,3}")
_HASH_NUMBER = re.compile(r"^(?:[^#>,\n]* )?#\d[^\n]*[>,→]", re.MULTILINE)
_BALLOT_LINE = re.compile(
    r"^[ \t]*+(?!#|(?:title|options|voters|unlisted|part) *:)\S.*", re.M | re.I
)
_UNSURE = 0.7  # the coverage of readings that need a question, so that a sure table wins
_NOTATION = LineShape()


def sample(text: str) -> str:
    """Return the bounded part of the text that the guesser looks at: its first whole lines."""
    if len(text) <= _SAMPLE_SIZE:
        return text
    end = 0
    for count, line in enumerate(_BALLOT_LINE.finditer(text, 0, _LONGEST_SAMPLE), start=1):
        if line.end() == _LONGEST_SAMPLE and end:
            break
        end = line.end()
        if count >= _MOST_LINES or (count >= _LEAST_LINES and end >= _SAMPLE_SIZE):
            break
    return text[: end or _LONGEST_SAMPLE]


def guess(sample: str, stated: Plan, limits: Limits) -> list[Candidate]:
    """Return the best shape for the lines, and any that are as likely. No vote gives none."""
    sure = Fit(announced=True)
    if stated.line is not None:
        return [Candidate(stated.completed(format="plain"), sure)]
    if stated.format == "plain":
        return [Candidate(stated, sure, answer=Plan(format="plain"), literal=True)]
    try:
        base, lines, quotes, roster = _prepared(sample, limits)
    except InputError:
        return [_candidate(_NOTATION, stated, Fit())]  # reading it reports the header's mistake
    filled = [line for line in lines if line][:_MOST_LINES]
    if not filled:
        return [_candidate(_NOTATION, stated, Fit())] if roster.declared else []
    if all(map(WEIGHT.fullmatch, filled)):  # blank ballots
        return [_candidate(_NOTATION, stated, Fit())]
    if not base and _is_plainly_notation(filled, roster):
        return [_candidate(_NOTATION, stated, Fit())]
    if roster.declared and Trial(_NOTATION, filled, quotes, roster).coverage == 1:
        return [_candidate(_NOTATION, stated, Fit())]
    if not roster.declared and (refusals.other_language(sample) or tabular.has_headings(filled)):
        return []

    trials = list(_trials(base, lines, quotes, roster))
    numbered = numbered_names.clearest(trials)
    best = numbered or max(trials, key=_merit, default=None)
    if best is None or tabular.is_table(best):
        return []
    if not best.ranks_several and blocks.count_from_one(filled):
        # The places are no weights. Reading the lines as lists reports what spoils them.
        has_headings = not pieces.PLACE.match(filled[0])
        lists = replace(base, blocks=True, label=":" if has_headings else "")
        return [_candidate(lists, stated, Fit())]
    fit = sure if numbered else _fit(best)
    if not fit.is_vote:
        return []
    shape = _as_notation(best)
    rivals = list(evidence.rivals(best))
    if shape.order == "pairs" and stated.best:
        shape = replace(shape, best_last=stated.best == "high")
        rivals = [rival for rival in rivals if not rival.best_last]
    if not rivals:
        return [_candidate(shape, stated, fit)]
    return _question([shape, *rivals], stated, fit)


def refusal(text: str) -> InputError:
    """Return the error for text that is no vote."""
    start = sample(text)
    if other := refusals.other_language(start):
        return other
    if weak := pieces.WEAK_PREFERENCE.search(start):
        return weak_preference(weak[0], line_at(start, weak.start()))
    lines = []
    with suppress(InputError):
        lines = [line for line in _prepared(start, DEFAULT_LIMITS)[1] if line]
    return refusals.not_a_vote(lines[:_MOST_LINES]) if lines else no_ballots()


def _prepared(sample: str, limits: Limits) -> tuple[LineShape, list[str], Quotes, Roster]:
    """Return the shape of the text as a whole, its stripped lines, and what else they need."""
    numbered = len(_HASH_NUMBER.findall(sample)) if "#" in sample else 0
    base = LineShape(
        hash_numbers=numbered > 0 and numbered * 2 > len(re.findall(r"(?m)^.*[>,→]", sample)),
        options_line=bool(pieces.OPTIONS_LINE.search(sample[:500])) and "options:" not in sample,
    )
    roster = Roster(limits)
    text, _headers, quotes = body(sample, base, roster)
    return base, [line.strip() for line in text.split("\n")], quotes, roster


def _is_plainly_notation(lines: list[str], roster: Roster) -> bool:
    """Whether the first ballots rank the same plain names, or only declared ones."""
    ballots = []
    for line in lines[:_LEAST_LINES]:
        weight = WEIGHT.match(line)
        if weight and " " in weight[1].strip():  # after a bullet or numbering
            return False
        ranking = line[weight.end() :] if weight else line
        ballots.append(set(map(str.strip, ranking.replace("=", ">").split(">"))))
    if roster.declared:
        return set(roster.names).issuperset(set().union(*ballots))
    names = ballots[0]
    if len(names) < 2 or any(ballot != names for ballot in ballots):
        return False
    firsts = {line.partition(">")[0].rpartition(":")[2].strip() for line in lines[:_LEAST_LINES]}
    lasts = {line.rpartition(">")[2].strip() for line in lines[:_LEAST_LINES]}
    ends_vary = len(firsts) > 1 and len(lasts) > 1 and "" not in names
    if ends_vary and "=" not in lines[0]:
        return True
    return all(map(_PLAIN_NAME.fullmatch, names)) and not pieces.WORDED_COUNT.search(lines[0][-30:])


def _trials(base: LineShape, lines: list[str], quotes: Quotes, roster: Roster) -> Iterator[Trial]:
    """Yield the credible trials of the lines as they stand, and as lists."""
    arrangements = [(base, lines)]
    if _may_be_lists(lines):
        with suppress(InputError):
            joined = blocks.joined("\n".join(lines), quotes)
            arrangements.append((replace(base, blocks=True), joined.split("\n")))
    if _alternate([line for line in lines if line]):
        with suppress(InputError):
            even = [line for line in lines if line]
            merged = blocks.with_leads_from_above("\n".join(even[: len(even) // 2 * 2]))
            arrangements.append((replace(base, lead_above=True), merged.split("\n")))
    perfect = None
    for start, arranged in arrangements:
        filled = [line for line in arranged if line][:_MOST_LINES]
        for shape in proposals.shapes(start, filled, quotes) if filled else ():
            if perfect is not None and _is_needless(shape, perfect):
                continue
            trial = Trial(shape, filled, quotes, roster)
            tried = [trial]
            if not trial.starts_with_a_ballot:
                titled = proposals.titled(shape, filled)
                tried += [Trial(other, filled, quotes, roster) for other in titled]
            for credible in filter(evidence.is_credible, tried):
                yield credible
                if credible.rearranges and credible.agreement == 1 and credible.coverage == 1:
                    perfect = credible.shape


def _is_needless(shape: LineShape, perfect: LineShape) -> bool:
    """Whether a shape cannot do better than one that leaves nothing unexplained."""
    if shape.order in ("pairs", "places"):  # their numbers agree as well as names do
        return False
    return shape.order != perfect.order or bool(shape.label_after) or shape.label == "space"


def _alternate(lines: list[str]) -> bool:
    """Whether a line without a ranking stands above each line with one."""
    ranks = [bool(re.search("[>≻→,;]", line)) for line in lines]
    return len(lines) > 3 and not any(ranks[::2]) and all(ranks[1::2])


def _may_be_lists(lines: list[str]) -> bool:
    text = "\n".join(lines).strip()
    if re.search("[>≻]", text) or len(re.findall("[,;\t]", text)) > 1.5 * len(lines):
        return False
    are_weighted = sum(bool(WEIGHT.match(line)) for line in lines) * 2 > text.count("\n")
    places = [int(place[1]) for place in map(pieces.PLACE.match, lines) if place]
    if are_weighted:
        steps = pairwise([2, *places])
        return places.count(1) > 1 and all(
            then == last + 1 or then == 1 < last for last, then in steps
        )
    return 1 in places or bool(re.search(r"\n\n|:\n|\n---", text))


def _merit(trial: Trial) -> tuple[float, ...]:
    """Return what orders trials: clean lines that agree, and then the plainest shape."""
    shape = trial.shape
    is_lone = len(trial.ballots) == 1 and len(trial.lines) + len(trial.titles) > 1
    agreement = 0.5 if is_lone else trial.agreement
    # Ballots that agree in another order tell more than lines that are merely alike.
    if trial.rearranges:
        agreement += 0.25
    if shape.blocks and trial.ranks_several:
        agreement += 0.01
    # Ballots for one option agree only by their counts.
    if not trial.ranks_several and all(parts.weight for parts in trial.cuts):
        agreement = max(agreement, 0.01)
    score = trial.coverage * (agreement + 0.2)
    return (
        round(score, 6),
        evidence.explains_marks(trial),
        shape.numbered,
        -trial.departures,
        -shape.label_fields,
    )


def _fit(trial: Trial) -> Fit:
    """Return the fit. The notation's signs, and counts that say so, announce a vote."""
    agreement = trial.weighted_agreement
    is_prose = refusals.is_prose([parts.ranking for parts in trial.cuts])
    has_signs = trial.shape.order in evidence.ARROW_ORDERS and ">" in "".join(
        parts.ranking for parts in trial.cuts
    )
    has_weights = not trial.shape.count and all(parts.weight for parts in trial.cuts)
    is_few = len(trial.lines) < 3
    is_linked = trial.agreement > 0 or len(trial.lines) < 4
    if trial.roster.declared or has_weights or (has_signs and is_linked):
        agreement = max(agreement, 0.5)
    elif is_prose and not trial.rearranges and len(set(trial.lines)) == len(trial.lines):
        agreement = 0
    elif is_few and not trial.shape:
        agreement = max(agreement, 0.3)  # two voters need not agree
    return Fit(agreement=agreement, coverage=max(trial.coverage, 0.1))


def _as_notation(trial: Trial) -> LineShape:
    """Return the trial's shape, or the notation if that reads the commas in the same way."""
    has_only_commas = trial.shape == LineShape(order=",")
    if has_only_commas and not re.search("[>≻=~，、،]|, ?(?:and|then) ", "".join(trial.lines)):
        return _NOTATION
    return trial.shape


def _candidate(shape: LineShape, stated: Plan, fit: Fit) -> Candidate:
    return Candidate(
        stated.completed(format="plain", line=shape),
        fit,
        description(shape),
        Plan(format="plain", line=shape or None),
        literal=not shape,
    )


def _question(shapes: list[LineShape], stated: Plan, fit: Fit) -> list[Candidate]:
    """Return candidates that fit equally. None is marked as literal, since it would win the tie."""
    unsure = replace(fit, coverage=fit.coverage * _UNSURE)
    candidates = [_candidate(shape, stated, unsure) for shape in shapes]
    return [
        replace(candidate, plan=stated.completed(format="plain"), literal=False)
        if candidate.literal
        else candidate
        for candidate in candidates
    ]
