"""Limits on what one address may do in ten minutes. The database shares them among workers."""

import ipaddress
from datetime import UTC, datetime
from time import time

from django.conf import settings
from django.db import connection
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from clccalc.models import Usage
from ratings.api import error_response

WINDOW = 600


def client_address(request: HttpRequest) -> str:
    """Counted from the right, since a client can put anything at the left of X-Forwarded-For."""
    hops = [
        *request.headers.get("X-Forwarded-For", "").split(","),
        request.META.get("REMOTE_ADDR", ""),
    ]
    text = hops[max(len(hops) - 1 - settings.PROXIES, 0)].strip() or hops[-1]
    if text.startswith("[") or text.count(":") == 1:  # some proxies add the port
        text = text.rpartition(":")[0].strip("[]")
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv6Address):  # one subscriber holds a whole /64
        return str(address.ipv4_mapped or int(address) >> 64)
    return str(address)


class Allowance:
    """One address's part of the limit called `name` in settings.RATE_LIMITS."""

    def __init__(self, request: HttpRequest, name: str) -> None:
        self.request, self.name = request, name
        self.limit: int | None = settings.RATE_LIMITS.get(name)
        self.end = (int(time()) // WINDOW + 1) * WINDOW
        self.key = salted_hmac(name, f"{client_address(request)} {self.end}").hexdigest()

    def exhausted(self) -> bool:
        if self.limit is None:
            return False
        with connection.cursor() as cursor:
            cursor.execute(
                'SELECT 1 FROM clccalc_usage WHERE "key" = %s AND "count" >= %s',
                [self.key, self.limit],
            )
            return cursor.fetchone() is not None

    def spend(self, amount: int = 1) -> bool:
        """Use up `amount`, unless nothing is left."""
        if self.limit is None:
            return True
        left = Usage.objects.filter(key=self.key, count__lt=self.limit)
        if left.update(count=F("count") + amount):
            return True
        first = Usage(self.key, expires=datetime.fromtimestamp(self.end, UTC))
        Usage.objects.bulk_create([first], ignore_conflicts=True)
        return bool(left.update(count=F("count") + amount))

    def refusal(self) -> HttpResponse:
        wait = max(self.end - int(time()), 1)
        what = {"guesses": _("wrong poll codes")}[self.name]
        message = _(
            "Your network has reached the limit of {limit:,} {what} in ten minutes. "
            "Try again in {minutes} min."
        ).format(limit=self.limit, what=what, minutes=-(-wait // 60))
        if wants_json(self.request):
            response: HttpResponse = error_response(message, 429)
        else:
            context = {"heading": _("Please wait a little"), "message": message}
            response = render(self.request, "error.html", context, status=429)
        response["Retry-After"] = str(wait)
        return response


def wants_json(request: HttpRequest) -> bool:
    return request.path.startswith("/api/") or request.headers.get("Accept") == "application/json"
