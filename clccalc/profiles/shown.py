"""The profile that a request is about."""

from dataclasses import dataclass
from functools import cached_property

from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from clccalc.profiles.models import Revision, StoredProfile
from clccalc.profiles.ratings_cache import rating_of
from ratings.engine import Rating


@dataclass
class Shown:
    revision: Revision

    @property
    def profile(self) -> StoredProfile:
        return self.revision.profile

    @cached_property
    def rating(self) -> Rating:
        return rating_of(self.revision)

    @property
    def name(self) -> str:
        return self.revision.name or self.rating.profile.title or _("Unnamed vote")

    @cached_property
    def url(self) -> str:
        """The address that the profile's tabs start with."""
        return self.profile.get_absolute_url()


def find(slug: str) -> Shown:
    revisions = Revision.objects.light().exclude(profile__expires__lte=timezone.now())
    return Shown(get_object_or_404(revisions.newest(), profile__slug=slug))
