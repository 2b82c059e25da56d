"""Pages about the site itself."""

from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache

from clccalc.profiles.models import StoredProfile


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        StoredProfile.objects.exists()
    except DatabaseError:
        return HttpResponse("database unavailable\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")
