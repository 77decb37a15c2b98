from typing import Any

from django import forms
from django.http import HttpRequest

from emgweb.studies.models import Session
from frontend.parts.forms import RecordForm


class SessionForm(RecordForm):
    class Meta:
        model = Session
        fields = ("started_at", "started_on", "label", "medication_state", "updrs_iii", "hoehn_yahr")
        widgets = {"started_on": forms.DateInput({"type": "date"}, "%Y-%m-%d")}

    def __init__(self, request: HttpRequest, session: Session, **options: Any) -> None:
        super().__init__(request, session, **options)
        if session.hoehn_yahr is not None:
            # Choices are matched as text: the stored 2.0 would select nothing, and saving would erase the stage.
            self.initial["hoehn_yahr"] = f"{session.hoehn_yahr:g}"

    def clean(self) -> dict[str, Any]:
        if self.cleaned_data.get("started_at") and "started_on" not in self.changed_data:
            self.cleaned_data["started_on"] = None  # A time that has come to light replaces the bare date.
        super().clean()
        return self.cleaned_data
