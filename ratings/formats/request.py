"""What the user says about an input, beside its content."""

from dataclasses import dataclass

from ratings.limits import DEFAULT_LIMITS, Limits


@dataclass(frozen=True)
class Request:
    limits: Limits = DEFAULT_LIMITS
    filename: str = ""
    layout: str | None = None
    question: int | None = None
    sheet: int | None = None
