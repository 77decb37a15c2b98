from emgweb.studies.models import Session
from frontend.parts.forms import RecordForm


class SessionForm(RecordForm):
    class Meta:
        model = Session
        fields = ("started_at", "label", "medication_state", "updrs_iii", "hoehn_yahr")
