"""What a shape must show before it is believed, and when another reading is as likely.

Cutting pieces off lines always makes them more alike. So a piece that could as well be part of a
name needs evidence that agreement alone does not give.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from string import ascii_lowercase

from ratings.formats.plain import numbered_names, pieces
from ratings.formats.plain.tabular import NUMERIC
from ratings.formats.plain.trials import Trial
from ratings.formats.plain.weights import WEIGHT
from ratings.formats.plans.line_shape import CountForm, LineShape

ARROW_ORDERS = (">", "arrows", "<")
CELL_ORDERS = (",", ";", "tab", "|", "spaces")
_WEAK_ORDERS = ("/", "-", "words", "spaces", "letters")  # these stand inside names as well
_NO_WORD = re.compile(r"[,;:]|^[\W_]*+$|^\d++[.)]$|^(?:and|or|vs\.?|then|over|to)$")
_LIST_NUMBER = re.compile(r"[^\w(\[]*+\d++[.)]|#\d")
_DATE_OR_TIME = re.compile(r"\d[-/.]\d\d?[-/.]\d|\d:\d\d")
_PERSON = re.compile(
    r"""\W*+(?:
        voter|judge|juror|ballot|student|pupil|member|person|user|respondent|response|player
        |participant|vote|id|no|votante?|juez|jutge|juge|wähler|[a-z]
    )\W*+\d""",
    re.VERBOSE | re.IGNORECASE,
)
_ABBREVIATIONS = ("Jr.", "Sr.", "Inc.", "Ltd.", "Co.", "St.", "Bros.", "etc.")


def is_credible(trial: Trial) -> bool:
    """Whether each departure from the notation has the evidence that it needs."""
    if not trial.ballots or trial.fitting < 0.5:
        return False
    if trial.fitting == 0.5 and trial.shape.order != ">" and not trial.titles:
        return False
    is_cut = trial.shape.label or trial.shape.label_after or trial.shape.count
    if is_cut and (len(trial.names) < 2 or numbered_names.cuts_off_a_pair(trial)):
        return False
    checks = (_credible_order, _credible_label, _credible_count, _credible_title)
    return all(check(trial) for check in checks)


def _credible_order(trial: Trial) -> bool:
    order = trial.shape.order
    if order == ">":
        return trial.ranks_several or not trial.shape.blocks
    if not trial.ranks_several:
        return False
    if order in ("pairs", "places"):
        return not any(map(NUMERIC.fullmatch, trial.names)) and not trial.shape.numbered
    if order == ", and":
        return trial.rearranges
    if order not in _WEAK_ORDERS or trial.roster.declared:
        return True
    if order == "spaces" and any(map(_NO_WORD.search, trial.names)):
        return False
    if order == "letters":
        longest = max(map(len, trial.ballots))
        is_upper = all(map(str.isupper, trial.names))
        is_alphabet = "".join(sorted(trial.names)).lower() in ascii_lowercase
        is_whole = all(len(ballot) == longest for ballot in trial.ballots)
        if is_alphabet and len(trial.names) > 2:
            return trial.rearranges
        return trial.rearranges and len(trial.names) == longest and (is_upper or is_whole)
    are_initials = all(len(name) == 1 for name in trial.names)
    return (trial.rearranges and trial.agreement > 0.6) or are_initials


def _credible_label(trial: Trial) -> bool:
    shape = trial.shape
    if not shape.label and not shape.label_after:
        return True
    labels = [parts.label for parts in trial.cuts]
    are_distinct = len(set(labels)) == len(labels)
    if not trial.ranks_several:
        has_colons = any(":" in name for name in trial.names)
        if shape.label_fields > 1 or has_colons or not are_distinct:
            return False
    if shape.label == ":" and not shape.lead_above:
        return True
    end = pieces.LABEL_ENDS.get(shape.label)
    fields = [field for label in labels for field in (end.split(label) if end else [label])]
    if any(map(trial.knows, fields)):
        return False
    if shape.label_after:
        if any(trial.knows(label.strip(".!?*'\" ")) for label in labels):
            return False
        may_count = any(re.search(r"\d", label) and not _PERSON.match(label) for label in labels)
        is_own = are_distinct or (shape.label_after == "marked" and len(set(labels)) > 1)
        return trial.end_comes_back(-1) and is_own and not may_count and trial.fitting == 1
    if shape.label == "space" and any(label.endswith((":", ",")) for label in labels):
        return False
    if _label_is_a_cell(shape):
        if any(_is_weighted_option(label, trial) for label in labels):
            return False
        last_fields = fields[shape.label_fields - 1 :: shape.label_fields]
        is_telling = trial.rearranges or len(labels) > 3
        return len(set(last_fields)) == len(labels) > 1 and is_telling and trial.agreement > 0.5
    if shape.label == "space":
        return trial.end_comes_back(0) and not any(label[:1].isdigit() for label in labels)
    return True


def _is_weighted_option(label: str, trial: Trial) -> bool:
    """Whether a label is only the start of a ballot in the notation, as `3: A` is."""
    weight = WEIGHT.match(label)
    return weight is not None and trial.knows(label[weight.end() :].strip())


def _label_is_a_cell(shape: LineShape) -> bool:
    """Whether the sign after the label is the one between the options."""
    is_arrow = shape.label == "arrow" and shape.order in ARROW_ORDERS
    is_space = shape.label == "space" and shape.order == "spaces"
    return is_arrow or is_space or shape.label == shape.order


def _credible_count(trial: Trial) -> bool:
    shape = trial.shape
    if shape.numbered and not _is_numbering(trial):
        return False
    if shape.count == "label":
        if any(NUMERIC.fullmatch(parts.label) for parts in trial.cuts):
            return False
        return _has_worded_counts(trial) or _labels_may_count(trial)
    if not shape.count or _has_worded_counts(trial):
        return True
    if shape.order in CELL_ORDERS and any(map(NUMERIC.fullmatch, trial.names)):
        return False
    is_confirmed = trial.end_comes_back(0 if shape.count == "before" else -1)
    if shape.count_form == "tight":
        return is_confirmed
    if shape.count_form == "bare" and not is_confirmed:
        is_tally = len({parts.ranking for parts in trial.cuts}) == len(trial.cuts)
        has_numbered_names = any(re.search(r"^\d|\d$", name) for name in trial.names)
        counts_differ = len({parts.weight for parts in trial.cuts}) > 1
        return (is_tally or trial.ranks_several) and counts_differ and not has_numbered_names
    is_tie = shape.count == "after" and any(map(NUMERIC.fullmatch, trial.names))
    return not (is_tie and "=" in trial.lines[-1])


def _is_numbering(trial: Trial) -> bool:
    """Whether the numbers count up, and are not weights in the notation."""
    if all(map(pieces.TELLING_COUNT.match, trial.lines)):
        return False
    has_weights = re.match(r"\W*+\d++\s*+:", trial.lines[0]) and not trial.shape.label
    numbers = [int(parts.number) for parts in trial.cuts]
    is_list = bool(_LIST_NUMBER.match(trial.lines[0]))
    rises = len(numbers) > 1 and all(one < other for one, other in pairwise(numbers))
    if is_list:
        return rises or set(numbers) == {1}
    return not has_weights and _counts_up(numbers) and numbers[-1] > 1


def _counts_up(numbers: list[int]) -> bool:
    return len(numbers) > 1 and all(other == one + 1 for one, other in pairwise(numbers))


def _has_worded_counts(trial: Trial) -> bool:
    return any(
        pieces.WORDED_COUNT.search(line[:120]) or pieces.WORDED_TAIL.search(line[-40:])
        for line in trial.lines
    )


def _labels_may_count(trial: Trial) -> bool:
    """Whether the labels hold numbers that are not plainly there to tell voters apart."""
    numbers = []
    for parts in trial.cuts:
        found = pieces.NUMBER_IN_LABEL.findall(parts.label)
        if len(found) != 1 or _PERSON.match(parts.label) or _DATE_OR_TIME.search(parts.label):
            return False
        numbers.append(int(found[0]) if found[0].isdecimal() else 0)
    is_bracketed = "(" in trial.cuts[0].label
    return is_bracketed or not _counts_up(numbers)


def _credible_title(trial: Trial) -> bool:
    """Whether the title's lines are unlike the ballots below them."""
    sign = pieces.ORDER_SIGNS.get(trial.shape.order) if trial.shape.order != "spaces" else None
    for title in trial.titles:
        cells = sign.split(title) if sign else [title]
        words = re.findall(r"\w++", title)
        is_ballot = trial.knows(title) or (bool(words) and all(map(trial.knows, words)))
        has_weight = _has_count(title) and not _DATE_OR_TIME.search(title)
        lists_options = sum(map(trial.knows, pieces.PUNCTUATION.split(title))) > 0
        has_cells = len(cells) > 1 and trial.shape.order in CELL_ORDERS
        is_heading_row = has_cells and not (trial.shape.label == ":" and ", " in title)
        if is_ballot or has_weight or lists_options or is_heading_row:
            return False
        if trial.shape.order == "letters" and set(title) & set(trial.names) and title.isupper():
            return False
    if not trial.titles:
        return True
    is_outnumbered = len(trial.ballots) > len(trial.titles) or trial.ranks_several
    return is_outnumbered and (_sets_off_ballots(trial) or _all_rank_several(trial))


def _has_count(line: str) -> bool:
    count = pieces.COUNT_BEFORE["marked"].match(line)
    return bool(count and (line[count.end() :] or line.endswith(":")))


def _sets_off_ballots(trial: Trial) -> bool:
    """Whether each ballot has a piece that a title lacks."""
    if trial.shape.label and any(map(pieces.LABEL_ENDS[trial.shape.label].search, trial.titles)):
        return trial.ranks_several and _all_rank_several(trial)
    if trial.shape.count == "after" and any(title[-1].isdigit() for title in trial.titles):
        return _all_rank_several(trial)
    if any(map(pieces.BULLET.match, trial.titles)):
        return False
    is_bulleted = all(map(pieces.BULLET.match, trial.lines))
    return is_bulleted or all(parts.weight or parts.label or parts.number for parts in trial.cuts)


def _all_rank_several(trial: Trial) -> bool:
    return all(len(ballot) > 1 for ballot in trial.ballots)


def explains_marks(trial: Trial) -> int:
    """Return how many pieces of the shape are believed on sight, where agreement cannot tell."""
    shape = trial.shape
    last_words = [line.rpartition(" ")[2] for line in trial.lines]
    has_stops = all(re.search(r"^[^.]*+\.$", word) for word in last_words)
    is_abbreviated = any(word in _ABBREVIATIONS for word in last_words)
    believed = [
        shape.order in ("arrows", "places", "tab"),
        shape.order == "pairs" and "=" in trial.lines[0],
        shape.order in ("/", "-", "words")
        or (shape.order == "spaces" and "\t" not in trial.lines[0]),
        shape.full_stop and has_stops and not is_abbreviated,
        bool(shape.label) and all(_PERSON.match(parts.label) for parts in trial.cuts),
    ]
    return believed.count(True)


def rivals(trial: Trial) -> Iterator[LineShape]:
    """Yield the shapes that are as likely as the best trial's, so that the user must choose."""
    shape = trial.shape
    if shape.order == "<" or (shape.order == "pairs" and not numbered_names.has_ranks(trial)):
        yield replace(shape, best_last=True)
    if shape.order in _WEAK_ORDERS and not trial.rearranges and not trial.roster.declared:
        yield replace(shape, order=">")
    if shape.blocks and not (len(trial.ballots) > 1 and trial.agreement > 0.6):
        yield LineShape()
    if shape.title_lines and not _is_plainly_titled(trial):
        yield replace(shape, title_lines=0)
    if shape.numbered and not _LIST_NUMBER.match(trial.lines[0]) and len(trial.cuts) < 5:
        is_marked = pieces.COUNT_BEFORE["marked"].match(trial.lines[0])
        form: CountForm = "marked" if is_marked else "bare"
        if not trial.has_counts and not shape.label:
            yield replace(shape, numbered=False, count="before", count_form=form)
    if shape.label and shape.count != "label":
        if _labels_may_count(trial) and not trial.has_counts:
            yield replace(shape, count="label")
        if _label_is_a_cell(shape) and (len(trial.cuts) < 3 or shape.label == "arrow"):
            yield replace(shape, label="", label_fields=1)
    if shape.label_after in ("cell", "word"):
        yield replace(shape, label_after="")
    if shape.count and not _has_worded_counts(trial):
        yield from _rivals_of_count(trial)


def _rivals_of_count(trial: Trial) -> Iterator[LineShape]:
    shape = trial.shape
    uncounted = replace(shape, count="", count_form="marked")
    counts = [parts.weight for parts in trial.cuts]
    are_codes = all(re.fullmatch(r"0\d++|\d{4,}", count) for count in counts)
    are_codes = are_codes and len(set(map(len, counts))) == 1
    is_confirmed = trial.end_comes_back(0 if shape.count == "before" else -1)
    if shape.count == "label":
        yield uncounted
    elif shape.count == "before" and (are_codes or _LIST_NUMBER.match(trial.lines[-1])):
        yield replace(uncounted, numbered=True)
    elif not trial.ranks_several or (shape.count_form == "bare" and not is_confirmed):
        yield uncounted
    elif shape.count == "after" and (are_codes or _are_serial(counts)):
        yield replace(uncounted, label_after="marked")


def _are_serial(counts: list[str]) -> bool:
    return len(counts) > 3 and counts == [str(number) for number in range(1, len(counts) + 1)]


def _is_plainly_titled(trial: Trial) -> bool:
    """Whether the title could not be a ballot for a write-in."""
    if _sets_off_ballots(trial) or trial.roster.declared or trial.shape.blocks:
        return True
    longest = max(len(name.split()) for name in trial.names)
    return any(
        title.endswith((":", "?"))
        or pieces.VOTING_WORD.search(title)
        or len(title.split()) > longest + 1
        for title in trial.titles
    )
