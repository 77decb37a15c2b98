"""Splitting a recording into its tasks, and undoing that."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from emgweb.recordings.models import Recording
from emgweb.recordings.parts import MOST_PARTS, Part, duration_of, splittable
from emgweb.recordings.proposed_parts import ProposedPart, proposed_parts
from emgweb.studies.access import Right
from emgweb.studies.protocol import tasks_of
from emgweb.workflows import splitting
from frontend.parts.forms import objections_as_messages, posted
from frontend.parts.page import find, page, url_of
from frontend.parts.task_fields import TaskField, TaskGroup, groups_for

_LEFT_OUT = "none"


class PartForm(forms.Form):
    start_s = forms.FloatField(label="From (s)", required=False)
    end_s = forms.FloatField(label="To (s)", required=False)
    note = forms.CharField(widget=forms.HiddenInput, required=False)
    part: Part | None = None

    def __init__(self, *, groups: Sequence[TaskGroup], **options: Any) -> None:
        super().__init__(**options)
        no_task = {"": "Choose the task", _LEFT_OUT: "Leave this stretch out"}
        self.fields["task"] = TaskField(groups, no_task=no_task, required=False)

    def clean(self) -> None:
        if self.errors or self["task"].data == _LEFT_OUT:
            return
        task, start_s, end_s = (self.cleaned_data[name] for name in ("task", "start_s", "end_s"))
        if task and start_s is not None and end_s is not None:
            self.part = Part(start_s=start_s, end_s=end_s, task=str(task.base), own_task=task.own)
        elif task or start_s is not None or end_s is not None:
            raise ValidationError("Give its task and both times, or leave this stretch out.")


PartForms = forms.formset_factory(PartForm, extra=1, max_num=MOST_PARTS, absolute_max=2 * MOST_PARTS)


def _row(proposed: ProposedPart) -> dict[str, Any]:
    return {
        "task": proposed.task.key if proposed.task else _LEFT_OUT,
        "start_s": proposed.start_s,
        "end_s": proposed.end_s,
        "note": f"Marked “{proposed.label}” in the file. {proposed.caution or ''}",
    }


@require_http_methods(["GET", "HEAD", "POST"])
def split(request: HttpRequest, pk: UUID) -> HttpResponse:
    whole = find(request, Recording, pk, Right.ENTER_DATA)
    try:
        analysis = splittable(whole)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
        return redirect(url_of(whole))
    study, problems = whole.site.study, []
    proposed = proposed_parts(analysis, tasks_of(study).values())
    initial = [] if request.method == "POST" else list(map(_row, proposed))
    rows = PartForms(posted(request), initial=initial, form_kwargs={"groups": groups_for(study)})
    if rows.is_valid():
        try:
            parts = splitting.split(whole, [row.part for row in rows if row.part], by=request.user)
        except ValidationError as error:
            problems = error.messages
        else:
            messages.success(request, f"The recording is split into {len(parts)} part{'s' * (len(parts) > 1)}.")
            return redirect(url_of(whole.session))
    return page(
        request,
        "recordings/split.html",
        within=whole,
        tab="recordings",
        recording=whole,
        analysis=analysis,
        duration_s=duration_of(analysis),
        proposed=proposed,
        rows=rows,
        problems=[*rows.non_form_errors(), *problems],
    )


@require_POST
def undo(request: HttpRequest, pk: UUID) -> HttpResponse:
    whole = find(request, Recording, pk, Right.ENTER_DATA)
    with objections_as_messages(request):
        splitting.undo_split(whole, by=request.user)
        messages.success(request, "The split is undone, and the whole recording counts again.")
    return redirect(url_of(whole))
