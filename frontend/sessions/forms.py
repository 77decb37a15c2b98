from typing import Any

from django.http import HttpRequest

from emgweb.studies.models import Session
from frontend.parts.forms import RecordForm


class SessionForm(RecordForm):
    class Meta:
        model = Session
        fields = ("started_at", "label", "medication_state", "updrs_iii", "hoehn_yahr")

    def __init__(self, request: HttpRequest, session: Session, **options: Any) -> None:
        super().__init__(request, session, **options)
        if session.hoehn_yahr is not None:
            # Choices are matched as text: the stored 2.0 would select nothing, and saving would erase the stage.
            self.initial["hoehn_yahr"] = f"{session.hoehn_yahr:g}"
