"""The site's own error pages, which are JSON for the API and for scripts."""

from django.core.exceptions import DisallowedHost, PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from ratings.api import error_response


def wants_json(request: HttpRequest) -> bool:
    return request.path.startswith("/api/") or request.headers.get("Accept") == "application/json"


def error_page(request: HttpRequest, status: int, message: str) -> HttpResponse:
    if wants_json(request):
        return error_response(message, status)
    headings = {
        403: _("Not allowed"),
        404: _("There is nothing here"),
        413: _("That is too large"),
        429: _("Please wait a little"),
        500: _("Something went wrong"),
    }
    context = {
        "heading": headings.get(status, _("That did not work")),
        "message": message,
        "posted": request.method == "POST",
    }
    # Without the request, so that nothing here needs the database.
    return HttpResponse(render_to_string("error.html", context), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        message = _(
            "This site is not set up for this address. Whoever runs it should set CLCCALC_URL."
        )
    else:
        message = _("The request was damaged or had too many fields.")
    return error_page(request, 400, message)


def forbidden(request: HttpRequest, exception: PermissionDenied) -> HttpResponse:
    return error_page(request, 403, str(exception) or _("You have no right to do this."))


def forged(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _(
        "The form could not be verified, so nothing was changed or counted. It needs cookies: "
        "allow them, and load it again."
    )
    return error_page(request, 403, message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = _("The link may be cut short, or what it led to has expired or been deleted.")
    return error_page(request, 404, message)


def server_error(request: HttpRequest) -> HttpResponse:
    return error_page(
        request, 500, _("The fault is ours, and has been logged. Try again in a moment.")
    )
