"""Stored profiles. Each change is a new revision, and a revision never changes."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any, Self

from django.conf import settings
from django.db import models, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from clccalc.profiles import snapshot
from clccalc.profiles.vote import Vote


def new_slug() -> str:
    """Sixteen letters and digits that are hard to misread: 80 bits."""
    return "".join(secrets.choice("abcdefghijkmnpqrstuvwxyz23456789") for _letter in range(16))


def content_of(vote: Vote) -> dict[str, Any]:
    """The fields of a revision that hold a vote."""
    stored = snapshot.dump(vote.profile)
    return {
        "source": vote.source,
        "format": vote.format,
        "unlisted": vote.unlisted,
        "snapshot": stored,
        "digest": hashlib.sha256(stored).hexdigest(),
    }


class StoredProfileQuerySet(models.QuerySet["StoredProfile"]):
    def expired(self) -> Self:
        return self.filter(expires__lte=timezone.now())

    def current(self) -> Self:
        return self.exclude(expires__lte=timezone.now())

    def create_unnamed(self, vote: Vote) -> "StoredProfile":
        content = content_of(vote)
        expires = timezone.now() + timedelta(days=settings.UNNAMED_PROFILE_DAYS)
        with transaction.atomic():
            profile = self.create(expires=expires)
            profile.revisions.create(number=1, **content)
        return profile


class StoredProfile(models.Model):
    slug = models.SlugField(unique=True, default=new_slug, editable=False)
    latest = models.PositiveIntegerField(default=1, editable=False)
    created = models.DateTimeField(default=timezone.now, editable=False)
    expires = models.DateTimeField(null=True, blank=True, db_index=True, editable=False)

    objects = StoredProfileQuerySet.as_manager()

    class Meta:
        verbose_name = _("profile")

    def __str__(self) -> str:
        return self.slug

    def get_absolute_url(self) -> str:
        return reverse("result", args=[self.slug])

    def revise(self, based_on: int, **content: Any) -> "Revision":
        """Add a revision, unless someone else has added one since `based_on`."""
        with transaction.atomic():
            unchanged = StoredProfile.objects.filter(pk=self.pk, latest=based_on)
            if not unchanged.update(latest=based_on + 1):
                raise EditConflictError
            self.latest = based_on + 1
            return self.revisions.create(number=self.latest, **content)


class EditConflictError(Exception):
    """The profile has changed since the editor last saw it."""


class RevisionQuerySet(models.QuerySet["Revision"]):
    def light(self) -> Self:
        """Without the two large fields, which a page with a cached rating never reads."""
        return self.select_related("profile").defer("source", "snapshot")

    def newest(self) -> Self:
        return self.filter(number=models.F("profile__latest"))


class Revision(models.Model):
    profile = models.ForeignKey(StoredProfile, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    created = models.DateTimeField(default=timezone.now)
    name = models.CharField(max_length=200, blank=True)
    description = models.TextField(blank=True)
    credit = models.CharField(max_length=500, blank=True)
    format = models.CharField(max_length=20, blank=True)
    unlisted = models.CharField(max_length=20, blank=True)
    digest = models.CharField(max_length=64)
    source = models.TextField()
    snapshot = models.BinaryField()

    objects = RevisionQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["profile", "number"], name="one_revision_a_number")
        ]

    def __str__(self) -> str:
        return self.name or self.profile.slug


class Topic(models.TextChoices):
    FIRST_STEPS = "first-steps", _("First steps")
    CYCLES = "cycles", _("Cycles and close contests")
    PROMISES = "promises", _("What the rates promise")
    OTHER_METHODS = "other-methods", _("Where other methods differ")
    MONOTONICITY = "monotonicity", _("Raising an option")
    INCOMPLETE = "incomplete", _("Incomplete ballots")
    REAL = "real", _("Real votes")


class Example(models.Model):
    """A profile's place in the gallery. It shows one revision, so its owner cannot change that."""

    revision = models.OneToOneField(Revision, models.CASCADE, related_name="example")
    topic = models.CharField(max_length=20, choices=Topic)
    position = models.PositiveIntegerField(default=1000)

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return str(self.revision)
