"""Save a vote, and what only its owner may do with it afterwards."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from clccalc.profiles import keys
from clccalc.profiles.entry import Entry
from clccalc.profiles.forms.details import DetailsForm, RevisionForm
from clccalc.profiles.models import EditConflictError, StoredProfile
from clccalc.profiles.shown import Shown, about_a_profile
from ratings.errors import InputError


@about_a_profile
def save(request: HttpRequest, shown: Shown) -> HttpResponse:
    """Saving always makes a new profile, so it is also how a viewer makes a copy."""
    words = shown.revision.words()
    words["name"] = words["name"] or shown.rating.profile.title[:200]
    form = DetailsForm(request.POST if request.method == "POST" else None, initial=words)
    if form.is_valid():
        try:
            content = shown.revision.content() | form.cleaned_data
            profile, key = StoredProfile.objects.create_saved(**content)
        except InputError as error:
            form.add_error(None, str(error))
        else:
            return keys.hand_over(request, profile, key, reverse("manage", args=[profile.slug]))
    return shown.render("profiles/save.html", form=form)


@never_cache
@about_a_profile
def unlock(request: HttpRequest, shown: Shown) -> HttpResponse:
    return keys.unlock(request, shown.profile, reverse("edit", args=[shown.profile.slug]))


@never_cache
@about_a_profile
def edit(request: HttpRequest, shown: Shown) -> HttpResponse:
    keys.require_owner(request, shown.profile)
    data = request.POST if request.method == "POST" else None
    entered = Entry(request, shown)
    details = DetailsForm(data, initial=shown.revision.words())
    base = RevisionForm(data, initial={"based_on": shown.revision.number})
    conflict = False
    if entered.submitted and entered.vote and details.is_valid():
        try:
            content = shown.revision.content_after(entered.vote) | details.cleaned_data
            shown.profile.revise(base.cleaned_data["based_on"] if base.is_valid() else 0, **content)
        except InputError as error:
            entered.problems = [str(error)]
        except EditConflictError:
            # The editor has now been told, so sending the form again is a decision.
            conflict, base = True, RevisionForm(initial={"based_on": shown.revision.number})
        else:
            messages.success(
                request, _("Saved as revision {number}.").format(number=shown.profile.latest)
            )
            return redirect(
                "detailed" if entered.form.cleaned_data["detailed"] else "result",
                shown.profile.slug,
            )
    context = {"details": details, "base": base, "conflict": conflict, **entered.context()}
    return shown.render("profiles/edit.html", 409 if conflict else 200, **context)


@never_cache
@about_a_profile
def manage(request: HttpRequest, shown: Shown) -> HttpResponse:
    keys.require_owner(request, shown.profile)
    if request.method == "POST":
        return keys.hand_over(request, shown.profile, shown.profile.issue_key(), request.path)
    key = keys.fresh_key(request, shown.profile)
    return shown.render(
        "profiles/manage.html",
        tab="manage",
        secret_link=f"{shown.full_url}unlock/#{key}" if key else "",
        revisions=shown.profile.revisions.light().order_by("-number"),
    )


@require_POST
@about_a_profile
def restore(request: HttpRequest, shown: Shown, number: int) -> HttpResponse:
    keys.require_owner(request, shown.profile)
    old, base = (
        get_object_or_404(shown.profile.revisions, number=number),
        RevisionForm(request.POST),
    )
    try:
        shown.profile.revise(
            base.cleaned_data["based_on"] if base.is_valid() else 0, **old.content()
        )
        message = _("Revision {old} is restored, as revision {new}.")
    except EditConflictError:
        message = _("Someone has changed this profile meanwhile, so nothing was restored.")
    except InputError as error:
        message = str(error)
    messages.info(request, message.format(old=number, new=shown.profile.latest))
    return redirect("manage", shown.profile.slug)


@about_a_profile
def delete(request: HttpRequest, shown: Shown) -> HttpResponse:
    keys.require_owner(request, shown.profile)
    if request.method != "POST":
        warning = _("Its links will stop working, for all its revisions. This cannot be undone.")
        context = {"name": shown.name, "warning": warning, "back": shown.url}
        return render(request, "profiles/confirm_delete.html", context)
    shown.profile.delete()
    messages.success(request, _("The profile is deleted."))
    return redirect("mine")
