"""A vote on its way into the database: what was typed, and what it was read as."""

from dataclasses import dataclass
from typing import Any

from ratings import service
from ratings.engine import Profile
from ratings.formats import plain
from ratings.formats.decoding import decode


@dataclass(frozen=True)
class Vote:
    """`source` reads as `profile` under the user's explicit choices, `format` and `unlisted`."""

    profile: Profile
    source: str
    format: str = ""
    unlisted: str = ""


def read_vote(data: bytes | str, **choices: Any) -> Vote:
    profile = service.read(data, **choices)
    if profile.table:  # its other columns may identify voters
        return Vote(profile, plain.write(profile))
    format = choices.get("format") or ""
    if not format and choices.get("filename") and profile.format in ("abif", "cvotes"):
        format = profile.format  # the file's name may be all that told, and it is not kept
    return Vote(profile, decode(data)[0], format, choices.get("unlisted") or "")
