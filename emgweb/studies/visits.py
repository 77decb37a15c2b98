"""Starting a visit: its subject, its session and the last dose are saved together or not at all."""

from django.core.exceptions import ValidationError
from django.db import transaction

from emgweb.studies.dose_times import doses_of
from emgweb.studies.editing import Author, save_record
from emgweb.studies.models import MedicationDose, MedicationState, Session, Subject


@transaction.atomic
def start_visit(subject: Subject, session: Session, last_dose: MedicationDose | None, *, by: Author) -> Session:
    """The subject may be new. A dose that is already on record, as at the day's second visit, is not added again."""
    session.subject = save_record(subject, by=by) if subject._state.adding else subject
    save_record(session, by=by)
    if last_dose:
        last_dose.subject = subject
        _require_consistent(session, last_dose)
        _record_once(last_dose, by)
    return session


def _require_consistent(session: Session, dose: MedicationDose) -> None:
    if session.medication_state == MedicationState.NONE:
        raise ValidationError({"medication_state": "A last dose is entered too. Change the state, or clear the dose."})
    if session.started_at and session.site.localize(dose.taken_at) > session.started_at:
        raise ValidationError({"taken_at": "This is after the visit’s start. Give the last dose before it."})


def _record_once(dose: MedicationDose, by: Author) -> None:
    at_that_time = dose.subject.doses.filter(taken_at=dose.site.localize(dose.taken_at))
    known = next(iter(doses_of(dose.drug, at_that_time)), None)
    if known is None:
        save_record(dose, by=by)
    elif known.amount_mg is None:
        known.amount_mg = dose.amount_mg
        save_record(known, by=by)
    elif dose.amount_mg not in (None, known.amount_mg):
        problem = f"This dose is on record as {known}. Give that amount, or correct it on the subject’s page."
        raise ValidationError({"amount_mg": problem})
