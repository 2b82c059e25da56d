"""What a live page shows of a poll. This is the one way to its result."""

from dataclasses import dataclass
from threading import Lock
from time import monotonic

from cachetools import LRUCache
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import get_language, ngettext

from clccalc.polls.models import Poll
from ratings import service

_BUSY = 50  # ballots, beyond which a result may lag a moment


@dataclass(frozen=True)
class Result:
    version: int
    html: SafeString | str
    good_until: float = 0


_results: LRUCache[tuple[str, str], Result] = LRUCache(200)
_lock = Lock()


def result_of(poll: Poll) -> Result:
    """Each version is rated once. In a rush, rating takes at most a tenth of the time."""
    if not poll.results_visible or not poll.ballot_count:
        return Result(poll.version, "")
    key, rush = (poll.slug, get_language()), poll.ballot_count > _BUSY and not poll.closed
    with _lock:
        known = _results.get(key)
        if known and (known.version == poll.version or (rush and monotonic() < known.good_until)):
            return known
        started, profile = monotonic(), poll.profile()
        html = render_to_string("polls/_result.html", {"rating": profile and service.rate(profile)})
        _results[key] = Result(
            poll.version, html, monotonic() + min(10 * (monotonic() - started), 2)
        )
        return _results[key]


def for_page(poll: Poll, result: Result) -> dict[str, object]:
    return {
        "version": result.version,
        "count": poll.ballot_count,
        "unit": ngettext("ballot", "ballots", poll.ballot_count),
        "result": result.html,
    }


def state(request: HttpRequest, poll: Poll) -> HttpResponse:
    """Answer a live page, which says what version it has."""
    seen = request.GET.get("version")
    result = None if seen == str(poll.version) else result_of(poll)
    if result is None or seen == str(result.version):
        return HttpResponse(status=204)
    return JsonResponse(for_page(poll, result) | {"closed": poll.closed, "revealed": poll.revealed})
