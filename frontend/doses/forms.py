from emgweb.studies.models import MedicationDose
from frontend.parts.forms import RecordForm


class DoseForm(RecordForm):
    class Meta:
        model = MedicationDose
        fields = ("taken_at", "drug", "amount_mg")
