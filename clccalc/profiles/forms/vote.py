"""The calculator's form."""

import base64
import binascii
from typing import Any

from django import forms
from django.conf import settings
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from clccalc.profiles.vote import Vote, read_vote
from ratings.engine.profile import TableReading
from ratings.errors import InputError
from ratings.formats.registry import CHOICES
from ratings.report.summary import format_names, layout_names, unlisted_rules

TYPED_EXACTLY = {"spellcheck": "false", "autocapitalize": "off", "autocomplete": "off"}


def unlisted_choices() -> list[tuple[str, str]]:
    return [
        (rule, format_html('{} <span class="meaning">{}</span>', *words))
        for rule, words in unlisted_rules().items()
    ]


def _or_detected(names: dict[str, str]) -> list[tuple[str, str]]:
    return [("", str(_("Tell from the content"))), *names.items()]


class VoteForm(forms.Form):
    """A file, if there is one, takes the place of the text."""

    use_required_attribute = False

    text = forms.CharField(
        label=_("Ballots, one on each line"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "wrap": "off", **TYPED_EXACTLY}),
    )
    file = forms.FileField(label=_("Open a file"), required=False, allow_empty_file=True)
    # A browser forgets a chosen file when the page comes back. This returns it to the browser,
    # so that a choice can be corrected without the server keeping anything.
    carried = forms.CharField(required=False, widget=forms.HiddenInput)
    filename = forms.CharField(required=False, widget=forms.HiddenInput)
    unlisted = forms.ChoiceField(
        label=_("When a ballot leaves an option out, it means:"),
        choices=unlisted_choices,
        required=False,
        widget=forms.RadioSelect,
    )
    format = forms.ChoiceField(
        label=_("Format"), choices=lambda: _or_detected(format_names()), required=False
    )
    layout = forms.ChoiceField(
        label=_("Layout"), choices=lambda: _or_detected(layout_names()), required=False
    )
    question = forms.IntegerField(label=_("Question"), required=False, widget=forms.Select)
    sheet = forms.IntegerField(label=_("Sheet"), required=False, widget=forms.Select)
    detailed = forms.BooleanField(
        label=_("Detailed mode"), required=False, widget=forms.CheckboxInput({"role": "switch"})
    )

    vote: Vote
    content: bytes | str = ""
    error: InputError | None = None
    reading: TableReading | None = None

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.errors:
            return data
        self.content = data["text"]
        if upload := data["file"]:
            self.content = upload.read(settings.INPUT_LIMITS.input_bytes + 1)
            data["filename"] = upload.name
        elif data["carried"]:
            try:
                self.content = base64.b64decode(data["carried"])
            except (binascii.Error, ValueError):
                raise forms.ValidationError(_("The file was damaged. Open it again.")) from None
        try:
            choices = {key: data[key] for key in CHOICES}
            self.vote = read_vote(self.content, filename=data["filename"], **choices)
            self.reading = self.vote.profile.table
        except InputError as error:
            self.error, self.reading = error, error.table
            self.add_error(None, str(error))
        if self.reading:
            self._offer("question", self.reading.questions, _("Choose a question"))
            self._offer("sheet", self.reading.sheets, _("Tell from the content"))
        return data

    def _offer(self, name: str, titles: tuple[str, ...], nothing: object) -> None:
        numbered = [(i, f"{i}. {title}") for i, title in enumerate(titles, 1)]
        self.fields[name].widget.choices = [("", nothing), *numbered]

    def carry_file(self) -> None:
        """Put the uploaded file into the form, before it is shown again."""
        if (
            isinstance(self.content, bytes)
            and len(self.content) <= settings.INPUT_LIMITS.input_bytes
        ):
            self.amend(
                carried=base64.b64encode(self.content).decode(),
                filename=self.cleaned_data["filename"],
            )

    def amend(self, **values: str) -> None:
        self.data = {**{key: self.data[key] for key in self.data}, **values}


class RandomVoteForm(forms.Form):
    prefix = "random"
    use_required_attribute = False

    options = forms.IntegerField(label=_("Options"), min_value=2, max_value=26, initial=4)
    voters = forms.IntegerField(label=_("Voters"), min_value=1, max_value=10_000, initial=15)
    agreement = forms.IntegerField(
        label=_("How much they agree"),
        min_value=0,
        max_value=100,
        initial=20,
        widget=forms.NumberInput({"type": "range"}),
    )
