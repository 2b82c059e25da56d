"""The formats by name, and the way from an input to its plan and its profile."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ratings.engine.profile import UNLISTED_RULES, Profile
from ratings.errors import InputError
from ratings.formats import clc, detection, plain, tables
from ratings.formats.decoding import decode, utf8_size
from ratings.formats.elections import abif, blt, cvotes, debian, preflib
from ratings.formats.plans.corrections import corrected
from ratings.formats.plans.measure import Candidate, choose
from ratings.formats.plans.plan import Plan
from ratings.formats.plans.reading import Reading
from ratings.limits import DEFAULT_LIMITS, Limits
from ratings.wording import quoted, translate

# These formats have a grammar of their own, so their plan is just their name.
_READERS: dict[str, Callable[[str, Limits], Profile]] = {
    "clc": clc.read,
    "preflib": preflib.read,
    "preflib-legacy": preflib.read_legacy,
    "blt": blt.read,
    "abif": abif.read,
    "cvotes": cvotes.read,
    "debian": debian.read,
}
FORMATS = ("plain", "table", *_READERS)
CHOICES = ("format", "unlisted", "layout", "question", "sheet")
DIRECTIONS = ("low", "high")

# A larger text is first judged by its top, so that typed lines are never split as a table.
_SPLIT_AT_ONCE = 400_000
_TOP = 100_000


def read(
    data: bytes | str,
    *,
    format: str | None = None,
    filename: str = "",
    unlisted: str | None = None,
    layout: str | None = None,
    question: int | None = None,
    sheet: int | None = None,
    best: str | None = None,
    encoding: str | None = None,
    plan: Plan | Mapping[str, Any] | str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Profile:
    """Read a vote in any known format, or raise InputError. docs/formats.md has the choices.

    >>> read(b"2: Tea > Coffee").options
    ('Tea', 'Coffee')
    """
    stated = stated_plan(
        plan,
        format=format,
        layout=layout,
        question=question,
        sheet=sheet,
        best=best,
        encoding=encoding,
    )
    reading = examine(data, stated, filename=filename, unlisted=unlisted, limits=limits)
    if reading.error:
        raise reading.error
    assert reading.profile
    return reading.profile


def stated_plan(plan: Plan | Mapping[str, Any] | str | None = None, **flags: Any) -> Plan:
    """Return all that the user states: a plan or its JSON, amended by the flags that are set."""
    if not isinstance(plan, Plan):
        plan = Plan.from_json(plan or {})
    _check_choice("best", flags.get("best"), DIRECTIONS)
    plan = plan.amended(Plan(**{name: flag for name, flag in flags.items() if flag != ""}))
    _check_choice("format", plan.format, FORMATS)
    _check_choice("layout", plan.layout, tables.LAYOUTS)
    if any(number is not None and number < 1 for number in (plan.question, plan.sheet)):
        raise InputError(translate("Questions and sheets are numbered from 1."))
    return plan


def _check_choice(name: str, value: str | None, choices: tuple[str, ...]) -> None:
    if value and value not in choices:
        message = translate(
            "{value} is not a choice for {name}. Choose one of: {choices}.",
            value=quoted(value),
            name=name,
            choices=", ".join(choices),
        )
        raise InputError(message)


def examine(
    data: bytes | str,
    stated: Plan,
    *,
    filename: str = "",
    unlisted: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Reading:
    """Complete the `stated` plan and follow it. A mistake is returned with the rest, not raised."""
    try:
        _check_choice("unlisted", unlisted, UNLISTED_RULES)
        reading, notes = _examine_data(data, stated, filename, limits)
    except InputError as error:
        return Reading(stated, error=error)
    if reading.profile is None:
        return reading

    plan = reading.plan
    is_table = plan.format == "table"
    if not is_table:
        notes += _notes_on_ignored_choices(plan)
    profile = replace(
        reading.profile,
        format=plan.format or "plain",
        unlisted=unlisted or reading.profile.unlisted,
        notes=(*notes, *reading.profile.notes),
        plan=plan.to_json() if is_table or plan.line else None,
    )
    try:
        return replace(reading, profile=corrected(profile, plan, limits), uncorrected=profile)
    except InputError as error:
        return replace(reading, profile=None, error=error, uncorrected=profile)


def _notes_on_ignored_choices(plan: Plan) -> list[str]:
    """Return notes on what was stated for a table, when the input is none."""
    notes = []
    if plan.layout or (plan.question or 1) > 1 or (plan.sheet or 1) > 1:
        notes.append(
            translate("This is not a table, so the layout, question and sheet were ignored.")
        )
    if plan.best == "high" and not plan.line:
        notes.append(
            translate("This format says itself what is best, so the direction was ignored.")
        )
    return notes


def _examine_data(
    data: bytes | str, stated: Plan, filename: str, limits: Limits
) -> tuple[Reading, list[str]]:
    """Return the reading of a workbook or a text, and any note on its encoding."""
    limits.check_size(len(data))
    if isinstance(data, str):
        limits.check_size(utf8_size(data))
    may_be_a_table = stated.format in (None, "table")
    if isinstance(data, bytes) and may_be_a_table and tables.is_workbook(data):
        return tables.examine_workbook(data, stated, limits), []
    text, encoding, notes = decode(data, stated.encoding)
    return _examine_text(text, stated.completed(encoding=encoding), filename, limits), notes


def _stated_format(stated: Plan) -> str | None:
    """Return the format that a plan names, or that its columns or its shape of line imply."""
    if stated.format:
        return stated.format
    if stated.columns:
        return "table"
    return "plain" if stated.line else None


def _examine_text(text: str, stated: Plan, filename: str, limits: Limits) -> Reading:
    """Return the reading of a text in its own format, as a table, or as typed lines."""
    format = _stated_format(stated) or detection.signed_format(text, filename)
    if format in _READERS:
        return Reading(stated.completed(format=format), _READERS[format](text, limits))
    could_be_a_table = format is None and detection.could_be_a_table(text)
    if format == "table" or (could_be_a_table and stated.layout):
        return _examine_table(text, stated, limits)

    sample = plain.sample(text)
    candidates = plain.guess(sample, stated, limits)
    if could_be_a_table:
        votes = [candidate for candidate in candidates if candidate.fit.is_vote]
        typed = max(votes, key=lambda candidate: candidate.fit.score, default=None)
        # A table would take a “part:” line for a heading, and the next one for a ballot.
        is_typed_in_parts = typed is not None and plain.has_parts(sample)
        if not is_typed_in_parts:
            as_table = _examine_if_table(text, stated, typed, filename, limits)
            if as_table:
                return as_table
    chosen = choose(candidates, lambda plan: plain.read(sample, plan, limits))
    if chosen is None:
        raise plain.refusal(text)
    return Reading(chosen.plan.completed(format="plain"), plain.read(text, chosen.plan, limits))


def _examine_table(text: str, stated: Plan, limits: Limits) -> Reading:
    found = tables.guess_text(text, stated, limits)
    if found is None:
        raise tables.nothing_found(stated)
    return tables.examine(found)


def _examine_if_table(
    text: str, stated: Plan, typed: Candidate | None, filename: str, limits: Limits
) -> Reading | None:
    """Return the reading of the text as a table, unless its best reading as `typed` lines wins."""
    top = text
    if len(text) > _SPLIT_AT_ONCE and typed:
        top = text[: text.find("\n", _TOP) + 1 or None]
        if top.count('"') % 2:  # it ends inside a cell
            top += '"'
    try:
        found = tables.guess_text(top, stated, limits, not detection.has_typed_rankings(text))
    except InputError:
        if typed:
            return None
        raise
    if found is None or not detection.is_table(found, typed, filename):
        return None
    if top is text:
        return tables.examine(found)
    return _examine_table(text, stated.completed(delimiter=found.table.plan.delimiter), limits)
