"""A vote on its way into the database: what was typed, and what it was read as."""

from dataclasses import dataclass
from typing import Any

from ratings import service
from ratings.engine import Profile
from ratings.formats import plain, preflib
from ratings.formats.decoding import decode
from ratings.formats.exporting import written_size

_LONGEST_PLAIN = 2_000_000  # beyond this, options by number take far less room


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
        if written_size(profile, "txt") < _LONGEST_PLAIN:
            return Vote(profile, plain.write(profile))
        return Vote(profile, preflib.write(profile), unlisted=profile.unlisted)
    format = choices.get("format") or ""
    if not format and choices.get("filename") and profile.format in ("abif", "cvotes"):
        format = profile.format  # the file's name may be all that told, and it is not kept
    return Vote(profile, decode(data)[0], format, choices.get("unlisted") or "")
