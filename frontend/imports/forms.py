from typing import Any

from django import forms
from django.conf import settings
from django.http import HttpRequest

from emgweb.imports.models import DateOrder
from emgweb.imports.plan import DATE_ORDER, TIME_ZONE
from frontend.parts.forms import PostedForm
from frontend.recordings.forms import FilesInput


class FolderField(forms.Field):
    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"webkitdirectory": True, "data-most": settings.DATA_UPLOAD_MAX_NUMBER_FILES - 4}


class ImportForm(PostedForm):
    """Of the date order and the time zone, it shows those in `asking`."""

    date_order = forms.ChoiceField(
        label="Order of day and month", choices=[("", "Not chosen"), *DateOrder.choices], required=False
    )
    time_zone = forms.CharField(label="Time zone of the new sites", required=False, help_text="Such as Europe/Rome.")
    recordings = forms.FileField(
        label="Recordings as a ZIP", required=False, widget=forms.FileInput({"accept": ".zip"})
    )
    folder = FolderField(label="Or a folder of recordings", required=False, widget=FilesInput)
    paths = forms.CharField(required=False, strip=False, widget=forms.HiddenInput)
    manifest = forms.FileField(required=False, help_text="Columns: file, subject, task. EMG-BIDS needs none.")
    subjects = forms.FileField(label="Subject list", required=False, help_text="Columns: subject, sex, birth_year.")
    doses = forms.FileField(label="Dose list", required=False, help_text="Columns: subject, taken_at, drug, amount.")

    def __init__(self, request: HttpRequest, asking: dict[str, str]) -> None:
        super().__init__(request, initial=asking)
        for name in {DATE_ORDER, TIME_ZONE} - set(asking):
            del self.fields[name]

    def given(self) -> dict[str, Any]:
        """As `staging` takes it."""
        given = dict(self.cleaned_data)
        archive, folder, paths = (given.pop(name) for name in ("recordings", "folder", "paths"))
        if archive and folder:
            raise forms.ValidationError("Both a ZIP and a folder are chosen. Choose one of the two.")
        return given | ({"recordings": [archive]} if archive else {"recordings": folder, "paths": paths.splitlines()})
