"""Which of a subject's visits belong together as one response to medication."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from emgweb.studies.dose_times import doses_of, hours_between, since_dose
from emgweb.studies.models import MedicationDose, MedicationState, Session

ACTING_HOURS = 12
"""The customary wait before a visit counts as OFF. A day reaches this far to either side of its dose."""


@dataclass(frozen=True)
class MedicationDay:
    date: date | None
    """On the site's calendar."""
    dose: MedicationDose | None
    off: Sequence[Session]
    on: Sequence[Session]
    other_doses: Sequence[MedicationDose] = ()
    """Of any drug, from `ACTING_HOURS` before the dose up to the last visit."""

    def hours(self, session: Session) -> float | None:
        """Negative before the dose."""
        return hours_between(self.dose.taken_at, session.started_at) if self.dose and session.started_at else None


def medication_days(
    sessions: Sequence[Session], doses: Sequence[MedicationDose], *, drug: str | None = None
) -> list[MedicationDay]:
    """Newest first, and the undated last. Visits without a dose cannot be laid to a drug, so naming one drops them."""
    sessions = sorted(
        (each for each in sessions if each.medication_state != MedicationState.NONE),
        key=lambda each: (each.placed_at or each.created_at).timestamp(),
    )
    days = list(_after_doses(sessions, doses, drug))
    if not drug:
        placed = {session for day in days for session in day.on}
        days += _without_doses([session for session in sessions if session not in placed])
    return sorted(days, key=lambda day: start.timestamp() if (start := day.on[0].placed_at) else -1e18, reverse=True)


def _after_doses(
    sessions: Sequence[Session], doses: Sequence[MedicationDose], drug: str | None
) -> Iterator[MedicationDay]:
    counted = doses_of(drug, doses)
    following = defaultdict(list)
    for session in sessions:
        since = since_dose(session.started_at, counted)
        if since and since.hours < ACTING_HOURS and (since.hours or not _is_off(session)):
            following[since.dose].append(session)
    # OFF visits alone make no day: they follow last night's dose, and are the baseline of this morning's.
    courses = {dose: on for dose, on in following.items() if not all(map(_is_off, on))}
    worn_off = {session for on in courses.values() for session in on}
    for dose, on in courses.items():
        off = [each for each in sessions if _is_off(each) and _within(each.started_at, dose, to_hours=0)]
        last_hours = hours_between(dose.taken_at, on[-1].started_at or dose.taken_at)
        others = [each for each in doses if each != dose and _within(each.taken_at, dose, to_hours=last_hours)]
        day = dose.taken_at.astimezone(on[0].site.zone).date()
        yield MedicationDay(day, dose, [each for each in off if each not in worn_off] or off, on, others)


def _without_doses(sessions: Sequence[Session]) -> Iterator[MedicationDay]:
    by_date = defaultdict(list)
    for session in sessions:
        by_date[session.day].append(session)
    for day, visits in by_date.items():
        if on := [each for each in visits if each.medication_state == MedicationState.ON]:
            yield MedicationDay(day, None, list(filter(_is_off, visits)), on)


def _within(moment: datetime | None, dose: MedicationDose, *, to_hours: float) -> bool:
    return moment is not None and -ACTING_HOURS < hours_between(dose.taken_at, moment) <= to_hours


def _is_off(session: Session) -> bool:
    return session.medication_state == MedicationState.OFF
