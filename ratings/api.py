"""POST /api/v1/rate, and the conventions that the site's other endpoints share with it."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.csrf import csrf_exempt

from ratings import service
from ratings.errors import InputError, LimitError
from ratings.formats.numbers import whole_number
from ratings.formats.plans.questions import FLAGS, AmbiguousError, Answer
from ratings.formats.plans.saved_plans import combined_plan
from ratings.formats.registry import CHOICES
from ratings.report.exports.document import result_document
from ratings.report.exports.extras import Extras
from ratings.wording import quoted, translate

View = Callable[..., HttpResponse]

_SWITCHES = {
    "": True,
    "1": True,
    "true": True,
    "yes": True,
    "0": False,
    "false": False,
    "no": False,
}
_PARAMETERS = (
    "detailed",
    "compare",
    "closeness",
    "sample",
    "filename",
    *CHOICES,
    "best",
    "encoding",
    "plan",
)


def error_response(message: str, status: int, line: int | None = None) -> JsonResponse:
    return JsonResponse({"error": {"message": message, "line": line}}, status=status)


def _question_response(error: AmbiguousError) -> JsonResponse:
    answers = [_answer_document(answer) for answer in error.answers]
    details = {"message": error.message, "line": error.line, "answers": answers}
    return JsonResponse({"error": details}, status=400)


def _answer_document(answer: Answer) -> dict[str, Any]:
    stated = answer.plan.to_json()
    query = {name: str(stated.pop(name)) for name in FLAGS if name in stated}
    if stated:
        query["plan"] = json.dumps(stated, ensure_ascii=False)
    return {
        "description": answer.description,
        "example": answer.example,
        "flags": answer.flags,
        "query": query,
        "plan": answer.plan.to_json(),
    }


def status_of(error: InputError) -> int:
    """Return the HTTP status that goes with a refusal."""
    if isinstance(error, service.BusyError):
        return 429
    return 413 if isinstance(error, LimitError) else 400


def endpoint(*methods: str) -> Callable[[View], View]:
    """Answer errors in JSON. An endpoint reads no cookie, so it needs no CSRF token."""

    def decorate(view: View) -> View:
        @wraps(view)
        def answer(request: HttpRequest, **kwargs: Any) -> HttpResponse:
            if request.method not in methods:
                response = error_response(
                    translate("Use {methods}.", methods=", ".join(methods)), 405
                )
                response["Allow"] = ", ".join(methods)
                return response
            try:
                return view(request, **kwargs)
            except AmbiguousError as error:
                return _question_response(error)
            except InputError as error:
                return error_response(error.message, status_of(error), error.line)

        return csrf_exempt(answer)

    return decorate


def switch(request: HttpRequest, name: str) -> bool:
    """Whether a parameter of the query is switched on."""
    value = request.GET.get(name, "0").lower()
    if value not in _SWITCHES:
        raise InputError(
            translate("{name} takes 1 or 0, not {value}.", name=name, value=quoted(value))
        )
    return _SWITCHES[value]


def _number(request: HttpRequest, name: str) -> int | None:
    value = request.GET.get(name)
    return whole_number(value, settings.INPUT_LIMITS) if value else None


def _reading_choices(request: HttpRequest) -> dict[str, Any]:
    query = request.GET
    return {
        "filename": query.get("filename", ""),
        "format": query.get("format"),
        "unlisted": query.get("unlisted"),
        "layout": query.get("layout"),
        "question": _number(request, "question"),
        "sheet": _number(request, "sheet"),
        "best": query.get("best"),
        "encoding": query.get("encoding"),
        "plan": combined_plan(filter(None, query.getlist("plan"))),
    }


@endpoint("POST")
def rate(request: HttpRequest) -> HttpResponse:
    """Answer with the result document of the vote in the request's body."""
    for name in request.GET.keys() - set(_PARAMETERS):
        message = translate(
            "There is no parameter {name}. They are: {names}.",
            name=quoted(name),
            names=", ".join(_PARAMETERS),
        )
        raise InputError(message)
    detailed = switch(request, "detailed")
    compared = switch(request, "compare")
    with_closeness = switch(request, "closeness")
    sampled = switch(request, "sample")
    choices = _reading_choices(request)
    data = request.read(settings.INPUT_LIMITS.input_bytes + 1)
    if not compared and not sampled:  # those are jobs of their own, which need the ballots
        return JsonResponse(service.document(data, detailed, Extras(with_closeness), **choices))
    rating = service.read_and_rate(data, **choices)
    outcomes = service.compare(rating) if compared else None
    extras = Extras(with_closeness, service.sample(rating.profile) if sampled else None)
    return JsonResponse(result_document(rating, detailed, outcomes, extras))
