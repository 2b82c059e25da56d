"""Work for a worker process that spans several packages. It starts faster without Django."""

from typing import Any

from ratings.engine import Rating, rate
from ratings.formats import read
from ratings.report.exports.document import result_document
from ratings.report.exports.extras import Extras


def rated(data: bytes, **choices: Any) -> Rating:
    return rate(read(data, **choices))


def documented(data: bytes, detailed: bool, extras: Extras, **choices: Any) -> dict[str, Any]:
    return result_document(rated(data, **choices), detailed, extras=extras)
