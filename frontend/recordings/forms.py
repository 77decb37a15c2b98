from typing import Any

from django import forms
from django.conf import settings
from django.http import HttpRequest

from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.recordings.size_limit import TOO_LARGE
from emgweb.recordings.upload import Upload, correct, upload
from emgweb.studies.models import Session
from frontend.parts.forms import RecordForm
from frontend.parts.task_fields import TaskField, groups_for

UNITS = {"": "As in the file, or not known", "uV": "µV", "mV": "mV", "V": "V", "g": "g", "m/s^2": "m/s²"}


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        return [forms.FileField.clean(self, file) for file in data or [None]]

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"data-most-bytes": settings.MAX_UPLOAD_BYTES, "data-too-large": TOO_LARGE}


class RecordingForm(RecordForm):
    """Its one `task` field sets both the recording's task and its own task."""

    task = forms.ChoiceField()  # Its choices are the study's.

    def __init__(self, request: HttpRequest, recording: Recording) -> None:
        super().__init__(request, recording, initial={"task": recording.task and recording.study_task.key})
        self.fields["task"] = TaskField(groups_for(recording.site.study), no_task={"": "Choose the task"})

    def clean(self) -> None:
        if task := self.cleaned_data.pop("task", None):
            self.instance.study_task = task


class UploadForm(RecordingForm):
    # An empty file is taken like any other, so that it ends as a failed recording that says why.
    file = FilesField(
        allow_empty_file=True,
        help_text="As the device wrote it. Choose files that belong together, such as .hea and .dat, at once.",
    )
    field_order = ("file", "task")

    class Meta:
        model = Recording
        fields = ("rate_hz", "unit")
        widgets = {"unit": forms.Select(choices=list(UNITS.items()))}

    def __init__(self, request: HttpRequest, session: Session) -> None:
        super().__init__(request, Recording(session=session))

    def write(self) -> Upload:
        said = self.instance
        return upload(session=said.session, task=said.task, own_task=said.own_task, by=self.user, **self.cleaned_data)


class CorrectionForm(RecordingForm):
    """What was said about a recording. Its channels have a page of their own."""

    field_order = ("rate_hz", "unit", "task")

    class Meta:
        model = Recording
        fields = ("rate_hz", "unit", "started_at")

    def __init__(self, request: HttpRequest, recording: Recording) -> None:
        super().__init__(request, recording)
        units = UNITS if recording.unit in UNITS else UNITS | {recording.unit: recording.unit}
        self.fields["unit"].widget = forms.Select(choices=list(units.items()))
        self.fields["started_at"].help_text += " Empty if it is the visit’s time."

        analysis = recording.analysis
        if analysis and analysis.status == Status.NEEDS_INPUT and "rate" in analysis.needs:
            self.fields["rate_hz"].required = True
            self.fields["rate_hz"].help_text = "As set in the recording software. A wrong rate gives wrong results."
        if recording.whole_id:
            del self.fields["started_at"], self.fields["rate_hz"]
        if recording.split_at:
            del self.fields["rate_hz"], self.fields["unit"], self.fields["task"]

    def clean_unit(self) -> str:
        if "unit" in self.changed_data and any("unit" in entry for entry in self.instance.channel_map):
            raise forms.ValidationError("Its channels have units of their own. Change them under Channels.")
        return self.cleaned_data["unit"]

    def write(self) -> Recording:
        return correct(self.instance, by=self.user)
