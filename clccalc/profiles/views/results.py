"""A profile's result, its Detailed mode, and the ways to show it to others."""

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.html import escape
from django.utils.http import content_disposition_header
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.http import require_safe

from clccalc.profiles.shown import Shown, about_a_profile
from ratings.report.figures.rating_line import MOST_LABELS
from ratings.report.spreadsheet import csv_table


@require_safe
@about_a_profile
def result(request: HttpRequest, shown: Shown) -> HttpResponse:
    return shown.render("profiles/result.html", tab="result")


@require_safe
@about_a_profile
def detailed(request: HttpRequest, shown: Shown) -> HttpResponse:
    fractions = request.GET.get("units") == "fractions"
    return shown.render("profiles/detailed.html", tab="detailed", fractions=fractions)


@require_safe
@about_a_profile
def share(request: HttpRequest, shown: Shown) -> HttpResponse:
    snippet = (
        f'<iframe src="{escape(shown.full_url)}embed/" title="{escape(shown.name)}" width="640" '
        f'height="{330 + 27 * min(len(shown.rating.options), MOST_LABELS)}" '
        'style="border:0;max-width:100%"></iframe>'
    )
    fixed_url = request.build_absolute_uri(shown.revision.fixed_url)
    return shown.render("profiles/share.html", tab="share", snippet=snippet, fixed_url=fixed_url)


@require_safe
@xframe_options_exempt
@about_a_profile
def embed(request: HttpRequest, shown: Shown) -> HttpResponse:
    return shown.render("profiles/embed.html")


@require_safe
@about_a_profile
def table_download(request: HttpRequest, shown: Shown) -> HttpResponse:
    key = request.GET.get("table", "llull")
    content = csv_table(shown.rating, key, request.GET.get("units") == "fractions")
    if content is None:
        raise Http404
    disposition = content_disposition_header(True, f"{shown.profile.slug}-{key}.csv")
    return HttpResponse(
        content, "text/csv; charset=utf-8", headers={"Content-Disposition": disposition}
    )
