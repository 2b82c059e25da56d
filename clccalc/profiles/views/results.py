"""A profile's result and its Detailed mode."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from clccalc.profiles.shown import find
from ratings.report.spreadsheet import csv_table


@require_safe
def result(request: HttpRequest, slug: str) -> HttpResponse:
    shown = find(slug)
    return render(
        request, "profiles/result.html", {"shown": shown, "rating": shown.rating, "tab": "result"}
    )


@require_safe
def detailed(request: HttpRequest, slug: str) -> HttpResponse:
    shown = find(slug)
    fractions = request.GET.get("units") == "fractions"
    context = {"shown": shown, "rating": shown.rating, "tab": "detailed", "fractions": fractions}
    return render(request, "profiles/detailed.html", context)


@require_safe
def table_download(request: HttpRequest, slug: str) -> HttpResponse:
    key = request.GET.get("table", "llull")
    content = csv_table(find(slug).rating, key, request.GET.get("units") == "fractions")
    if content is None:
        raise Http404
    disposition = content_disposition_header(True, f"{slug}-{key}.csv")
    return HttpResponse(
        content, "text/csv; charset=utf-8", headers={"Content-Disposition": disposition}
    )
