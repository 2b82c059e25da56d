"""The calculator's form."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from clccalc.profiles.vote import Vote, read_vote
from ratings.errors import InputError
from ratings.report.summary import format_names, unlisted_rules


def unlisted_choices() -> list[tuple[str, str]]:
    return [
        (rule, format_html('{} <span class="meaning">{}</span>', *words))
        for rule, words in unlisted_rules().items()
    ]


def _format_choices() -> list[tuple[str, str]]:
    return [("", str(_("Tell from the content"))), *format_names().items()]


class VoteForm(forms.Form):
    text = forms.CharField(
        label=_("Ballots, one on each line"),
        required=False,
        strip=False,
        widget=forms.Textarea(
            {
                "rows": 10,
                "wrap": "off",
                "spellcheck": "false",
                "autocapitalize": "off",
                "autocomplete": "off",
            }
        ),
    )
    file = forms.FileField(label=_("Or open a file"), required=False, allow_empty_file=True)
    unlisted = forms.ChoiceField(
        label=_("What does it mean when a ballot leaves an option out?"),
        choices=unlisted_choices,
        required=False,
        widget=forms.RadioSelect,
    )
    format = forms.ChoiceField(label=_("Format"), choices=_format_choices, required=False)
    detailed = forms.BooleanField(
        label=_("Detailed mode"), required=False, widget=forms.CheckboxInput({"role": "switch"})
    )

    vote: Vote
    error: InputError | None = None

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        upload = data["file"]
        content = upload.read(settings.INPUT_LIMITS.input_bytes + 1) if upload else data["text"]
        try:
            self.vote = read_vote(
                content,
                filename=upload.name if upload else "",
                format=data["format"],
                unlisted=data["unlisted"],
            )
        except InputError as error:
            self.error = error
            self.add_error(None, str(error))
        return data
