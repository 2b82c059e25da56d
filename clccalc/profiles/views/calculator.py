"""The calculator, and the live result beside it."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods, require_POST

from clccalc.profiles.examples import OPENING_EXAMPLE, gallery
from clccalc.profiles.forms import VoteForm
from clccalc.profiles.models import StoredProfile
from clccalc.profiles.shown import Shown, find
from ratings import service
from ratings.report.labels import as_text
from ratings.report.summary import headline


@require_http_methods(["GET", "HEAD", "POST"])
def calculator(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {"examples": gallery()}
    if request.method == "POST":
        form = VoteForm(request.POST, request.FILES)
        if form.is_valid():
            StoredProfile.objects.expired().delete()
            profile = StoredProfile.objects.create_unnamed(form.vote)
            return redirect("detailed" if form.cleaned_data["detailed"] else "result", profile.slug)
    elif start := _starting_point(request):
        revision = start.revision
        form = VoteForm(
            initial={
                "text": revision.source,
                "format": revision.format,
                "unlisted": revision.unlisted,
            }
        )
        context |= {"start": start, "rating": start.rating}
    else:
        form = VoteForm()
    return render(request, "profiles/calculator.html", {"form": form, **context})


def _starting_point(request: HttpRequest) -> Shown | None:
    if "from" in request.GET:
        return find(request.GET["from"]) if request.GET["from"] else None
    opening = gallery().filter(profile__slug=OPENING_EXAMPLE).first()
    return Shown(opening) if opening else None


@require_POST
def preview(request: HttpRequest) -> HttpResponse:
    """The result of the form as it stands. Nothing is stored."""
    form = VoteForm(request.POST, request.FILES)
    if not form.is_valid():
        message = " ".join(str(error) for errors in form.errors.values() for error in errors)
        return JsonResponse({"error": {"message": message, "line": form.error and form.error.line}})
    profile = form.vote.profile
    rating = service.rate(profile)
    context: dict[str, Any] = {"rating": rating}
    answer = {
        "headline": as_text(headline(rating), rating.options, isolate=True),
        "result": render_to_string("profiles/_result.html", context),
        "truncated": profile.truncated,
        "unlisted": profile.unlisted,
    }
    if form.cleaned_data["detailed"]:
        context["fractions"] = request.POST.get("units") == "fractions"
        answer["steps"] = render_to_string("profiles/_steps.html", context)
    return JsonResponse(answer)
