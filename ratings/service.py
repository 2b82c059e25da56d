"""Reading and rating on behalf of a web request, within the site's limits."""

from typing import Any

from django.conf import settings

from ratings import engine, formats
from ratings.engine import Profile, Rating
from ratings.engine.methods import Outcome


def read(data: bytes | str, **choices: Any) -> Profile:
    return formats.read(data, limits=settings.INPUT_LIMITS, **choices)


def rate(profile: Profile) -> Rating:
    return engine.rate(profile)


def compare(rating: Rating) -> dict[str, Outcome]:
    return engine.compare(rating)
