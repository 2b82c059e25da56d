from django import template
from django.db.models import QuerySet
from django.http import HttpRequest

from clccalc.polls.models import Poll
from clccalc.profiles import keys

register = template.Library()


@register.filter
def own_polls(request: HttpRequest) -> QuerySet[Poll]:
    return Poll.objects.current().filter(key_hash__in=keys.held_keys(request)).order_by("-pk")
