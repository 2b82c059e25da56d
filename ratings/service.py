"""Reading and rating on behalf of a web request, within the site's limits."""

import ctypes
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cache, partial
from threading import Semaphore
from time import monotonic
from typing import Any

from django.conf import settings

from ratings import engine, formats
from ratings.engine import Profile, Rating, sampling
from ratings.engine.exact import Array
from ratings.engine.methods import Outcome
from ratings.errors import InputError
from ratings.formats import registry
from ratings.formats.plans.plan import Plan
from ratings.formats.plans.reading import Reading
from ratings.formats.tables import is_workbook
from ratings.jobs import documented, rated
from ratings.report.exports.document import result_document
from ratings.report.exports.extras import Extras
from ratings.wording import translate
from ratings.worker import Result, run_in_worker

WAITING_JOBS = 2
# The time that costly work has taken in this request, for the site's rate limits.
costly_seconds: ContextVar[float] = ContextVar("costly_seconds", default=0)


class BusyError(InputError):
    """Nothing is wrong with the input, but there is no room for it just now."""


@cache
def _job_semaphores(jobs: int) -> tuple[Semaphore, Semaphore]:
    """Return the semaphores for the jobs that are admitted, and for those that run."""
    return Semaphore(jobs + WAITING_JOBS), Semaphore(jobs)


def run(call: Callable[[], Result], costly: bool) -> Result:
    """Return the result of the call, from a worker process if it is costly.

    Only a few threads may wait on costly work, so that the rest stay free for other pages.
    """
    if not costly:
        return call()
    admitted, running = _job_semaphores(settings.COSTLY_JOBS)
    if not admitted.acquire(blocking=False):
        raise BusyError(
            translate("The server is busy with other large votes. Try again in a moment.")
        )
    try:
        with running:
            started = monotonic()
            _give_back_memory()
            try:
                return run_in_worker(call, settings.MAX_JOB_SECONDS, settings.MAX_JOB_BYTES)
            finally:
                costly_seconds.set(costly_seconds.get() + monotonic() - started)
    finally:
        admitted.release()


def _give_back_memory() -> None:
    """Return what earlier large votes left behind to the system, where the C library allows it.

    glibc keeps freed memory apart for each thread, which comes to hundreds of megabytes.
    """
    with suppress(AttributeError, OSError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)


def is_large(data: bytes | str) -> bool:
    """Whether an input should be read in a worker. One past the limit is refused here."""
    settings.INPUT_LIMITS.check_size(len(data))
    return len(data) > 1_000_000 or is_workbook(data)


def is_costly(profile: Profile) -> bool:
    """Whether a vote should be rated in a worker."""
    size = len(profile.options)
    ballots = len(profile.ballots or ())
    has_many_parts = len(profile.parts) * size * size > 5_000
    return has_many_parts or size > 70 or ballots > 200_000 or ballots * size * size > 50_000_000


def read(data: bytes | str, **choices: Any) -> Profile:
    return run(partial(formats.read, data, limits=settings.INPUT_LIMITS, **choices), is_large(data))


def read_and_rate(data: bytes, **choices: Any) -> Rating:
    """Return an input's rating. A large one is read and rated by one worker, not by two."""
    if not is_large(data):
        return rate(read(data, **choices))
    return run(partial(rated, data, limits=settings.INPUT_LIMITS, **choices), costly=True)


def document(data: bytes, detailed: bool, extras: Extras, **choices: Any) -> dict[str, Any]:
    """Return an input's result document. The ballots of a large one never leave the worker."""
    if not is_large(data):
        return result_document(read_and_rate(data, **choices), detailed, extras=extras)
    call = partial(documented, data, detailed, extras, limits=settings.INPUT_LIMITS, **choices)
    return run(call, costly=True)


def examine(
    data: bytes | str, stated: Plan, *, filename: str = "", unlisted: str | None = None
) -> Reading:
    """Return all that came of reading an input. Any InputError is in it, and is not raised."""
    call = partial(
        registry.examine,
        data,
        stated,
        filename=filename,
        unlisted=unlisted,
        limits=settings.INPUT_LIMITS,
    )
    try:
        return run(call, is_large(data))
    except InputError as error:
        return Reading(stated, error=error)


def rate(profile: Profile) -> Rating:
    return run(partial(engine.rate, profile), is_costly(profile))


def compare(rating: Rating) -> dict[str, Outcome]:
    return run(partial(engine.compare, rating), is_costly(rating.profile))


def is_costly_to_redraw(profile: Profile) -> bool:
    """Whether a vote's voters should be redrawn in a worker."""
    size = len(profile.options)
    ballots = len(profile.ballots or ())
    is_heavy = size > 40 or ballots > 5_000 or ballots * size * size > 1_000_000
    return is_heavy and not sampling.refusal(profile)


def sample(profile: Profile) -> sampling.Sample:
    return run(partial(engine.sample, profile), is_costly_to_redraw(profile))


def redraw(profile: Profile, batches: range) -> Array:
    """Return the places in some batches of a sample's draws."""
    return run(partial(sampling.redrawn_batches, profile, batches), is_costly_to_redraw(profile))
