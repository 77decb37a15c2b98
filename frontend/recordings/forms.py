from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from analysis.errors import InputError
from analysis.io import channel_map_from_json
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.recordings.upload import Upload, correct, upload
from emgweb.studies.models import Session
from frontend.parts.forms import RecordForm

UNITS = {"": "As in the file, or not known", "uV": "µV", "mV": "mV", "V": "V", "g": "g", "m/s^2": "m/s²"}
KINDS = {"emg": "EMG", "acc": "Acceleration", "other": "Leave out"}


class UploadForm(RecordForm):
    # An empty file is taken like any other, so that it ends as a failed recording that says why.
    file = forms.FileField(allow_empty_file=True, help_text="As the device wrote it. Its name is not stored.")
    field_order = ("file", "task")

    class Meta:
        model = Recording
        fields = ("task", "rate_hz", "unit")
        widgets = {"unit": forms.Select(choices=list(UNITS.items()))}

    def __init__(self, request: HttpRequest, session: Session) -> None:
        super().__init__(request, Recording(session=session))

    def write(self) -> Upload:
        return upload(session=self.instance.session, by=self.user, **self.cleaned_data)


class CorrectionForm(RecordForm):
    """What was said about a recording, and what each of its channels is taken as."""

    class Meta:
        model = Recording
        fields = ("rate_hz", "unit", "task", "started_at")

    def __init__(self, request: HttpRequest, recording: Recording) -> None:
        super().__init__(request, recording)
        units = UNITS if recording.unit in UNITS else UNITS | {recording.unit: recording.unit}
        self.fields["unit"].widget = forms.Select(choices=list(units.items()))
        self.fields["started_at"].help_text += " Empty if it is the session’s time."

        analysis, self.channels = recording.analysis, []
        asked = analysis.needs if analysis and analysis.status == Status.NEEDS_INPUT else []
        if "rate" in asked:
            self.fields["rate_hz"].required = True
            self.fields["rate_hz"].help_text = "As set in the recording software. A wrong rate gives wrong results."
        # A question about the rate alone is not buried under a field for every channel.
        if analysis and analysis.description and (not asked or "channels" in asked):
            self.channels = analysis.description["channels"]
        for index, channel in enumerate(self.channels):
            self.fields[f"kind_{index}"] = forms.ChoiceField(
                label=f"Channel {index + 1}: {channel['name']}", choices=list(KINDS.items()), initial=channel["kind"]
            )

    def write(self) -> Recording:
        self.instance.channel_map = self._channel_map()
        return correct(self.instance, by=self.user)

    def _channel_map(self) -> list[dict[str, Any]]:
        entries = {entry["index"]: entry for entry in self.instance.channel_map}
        for index, channel in enumerate(self.channels):
            if (kind := self.cleaned_data[f"kind_{index}"]) != channel["kind"]:
                entries[index] = entries.get(index, {}) | {"index": index, "kind": kind}
        try:
            channel_map_from_json(list(entries.values()))
        except InputError as error:
            raise ValidationError(str(error)) from None
        return list(entries.values())
