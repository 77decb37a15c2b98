"""Time since dose. It is never stored, so a corrected dose corrects everything that shows it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from emgweb.studies.models import MedicationDose, Session

LONGEST_HOURS = 24
"""Further back, it is likelier that a later dose was never entered than that none was taken."""


@dataclass(frozen=True)
class SinceDose:
    dose: MedicationDose
    hours: float


def hours_between(earlier: datetime, later: datetime) -> float:
    # Python subtracts two times of one zone by their clock faces, which is an hour out when the clocks change.
    return (later.astimezone(UTC) - earlier.astimezone(UTC)) / timedelta(hours=1)


def since_dose(
    moment: datetime | None, doses: Iterable[MedicationDose], *, drug: str | None = None
) -> SinceDose | None:
    """The last dose at or before the moment, of any drug unless one is named. None if there is none within a day."""
    if moment is None:
        return None
    spans = (SinceDose(dose, hours_between(dose.taken_at, moment)) for dose in doses_of(drug, doses))
    recent = (span for span in spans if 0 <= span.hours <= LONGEST_HOURS)
    return min(recent, key=lambda span: (span.hours, _key(span.dose.drug)), default=None)


def session_since_dose(session: Session, *, drug: str | None = None) -> SinceDose | None:
    """At the visit's start. For a list of sessions, prefetch `subject__doses`."""
    return since_dose(session.started_at, session.subject.doses.all(), drug=drug)


def doses_of(drug: str | None, doses: Iterable[MedicationDose]) -> list[MedicationDose]:
    """All of them if no drug is named."""
    return [dose for dose in doses if not drug or _key(dose.drug) == _key(drug)]


def drug_names(doses: Iterable[MedicationDose]) -> list[str]:
    """Each drug once, in alphabetical order."""
    return sorted({_key(dose.drug): dose.drug for dose in doses}.values(), key=_key)


def _key(drug: str) -> str:
    return " ".join(drug.casefold().split())
