"""A reviewer leaves a stretch or a channel out, or takes that back."""

import json
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from analysis.errors import InputError
from analysis.pipeline import Exclusion
from analysis.signals import Span
from emgweb.recordings.exclusions import exclude, undo_exclusion
from emgweb.recordings.models import Analysis, Recording
from emgweb.studies.access import Right
from frontend.parts.forms import attempt, objections_as_messages, posted
from frontend.parts.page import find, page, url_of
from frontend.templatetags.display import exact


class ExclusionForm(forms.Form):
    index = forms.TypedChoiceField(label="Channel", coerce=int, empty_value=None, required=False)
    start_s = forms.FloatField(label="From (s)", min_value=0, required=False)
    end_s = forms.FloatField(label="To (s)", min_value=0, required=False)

    def __init__(self, recording: Recording, data: Any = None) -> None:
        super().__init__(data)
        used = [(index, each["name"]) for index, each in enumerate(recording.channels) if each["kind"] != "other"]
        self.fields["index"].choices = [("", "All channels"), *used]  # type: ignore[attr-defined]

    def clean(self) -> None:
        if self.errors:
            return
        start_s, end_s = self.cleaned_data["start_s"], self.cleaned_data["end_s"]
        if (start_s is None) != (end_s is None):
            raise forms.ValidationError("Only one time is given. Enter both, or neither to exclude a whole channel.")
        try:
            self.exclusion = Exclusion(None if start_s is None else Span(start_s, end_s), self.cleaned_data["index"])
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


@dataclass(frozen=True)
class ShownExclusion:
    words: str
    value: str
    """By which it is undone. Its place in the list may have changed meanwhile."""


def shown_exclusions(analysis: Analysis) -> list[ShownExclusion]:
    stored = analysis.parameters.exclusions
    names = {index: each["name"] for index, each in enumerate(analysis.recording.channels if stored else ())}

    def words(exclusion: Exclusion) -> str:
        index, span = exclusion.index, exclusion.span
        where = "All channels" if index is None else names.get(index, f"Channel {index}")
        return f"{where}, {exact(span.start_s)} to {exact(span.end_s)} s" if span else f"{where}, all of it"

    return [ShownExclusion(words(each), json.dumps(each.to_json())) for each in stored]


def add(request: HttpRequest, pk: UUID) -> HttpResponse:
    recording = find(request, Recording, pk, Right.ENTER_DATA)
    form = ExclusionForm(recording, posted(request))
    back = url_of(recording)
    if attempt(form, lambda: exclude(recording, form.exclusion, by=request.user)):
        return redirect(back)
    title = "Exclude from the analysis"
    return page(request, "parts/form_page.html", within=recording, tab="recordings", form=form, title=title, back=back)


@require_POST
def undo(request: HttpRequest, pk: UUID) -> HttpResponse:
    recording = find(request, Recording, pk, Right.ENTER_DATA)
    try:
        exclusion = Exclusion.from_json(json.loads(request.POST.get("exclusion", "")))
    except (ValueError, InputError):
        messages.error(request, "No exclusion was named. Press Undo beside the one to take back.")
    else:
        with objections_as_messages(request):
            undo_exclusion(recording, exclusion, by=request.user)
    return redirect(url_of(recording))
