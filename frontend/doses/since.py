"""Time since dose, as a visit's page and its report state it."""

from datetime import datetime

from emgweb.studies.dose_times import SinceDose, drug_names, since_dose
from emgweb.studies.models import MedicationDose


def last_doses(moment: datetime | None, doses: list[MedicationDose]) -> list[SinceDose]:
    """Each drug's last dose in the day before, the latest first."""
    spans = (since_dose(moment, doses, drug=drug) for drug in drug_names(doses))
    return sorted(filter(None, spans), key=lambda span: span.hours)
