"""A subject's response to medication, day by day. Pages and API both show what is worked out here."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from analysis.scoring import MotorIndex, Reading
from analysis.scoring.motor_index.response import Change, Effect, Point, change_of, effect_of
from emgweb.base.person import Person
from emgweb.scoring import response_words as words
from emgweb.scoring.models import IndexBasis
from emgweb.scoring.readings import SessionReading, readings_of
from emgweb.studies.access import BLINDED, is_blinded, visible
from emgweb.studies.medication_days import MedicationDay, medication_days
from emgweb.studies.models import MedicationDose, Session, Subject

Readings = Mapping[UUID, Sequence[SessionReading]]


@dataclass(frozen=True)
class Visit:
    session: Session
    baseline: bool
    hours: float | None
    index: float | None
    """None also where it has one that cannot be compared with the others."""
    withheld: str | None
    notes: Sequence[str]


@dataclass(frozen=True)
class Response:
    """Of one day, by the index of one task. Without an index it still holds the visits and their UPDRS-III."""

    day: MedicationDay
    basis: IndexBasis | None
    sensors: Sequence[str]
    visits: Sequence[Visit]
    effect: Effect | None
    updrs_iii: Change | None
    words: words.Words


def responses_of(subject: Subject, user: Person, *, drug: str | None = None) -> list[Response]:
    """Newest first. The number of queries does not depend on the number of visits."""
    sessions = list(visible(Session, user).filter(subject=subject).select_related("subject__site"))
    days = medication_days(sessions, list(visible(MedicationDose, user).filter(subject=subject)), drug=drug)
    study = subject.site.study
    readings = readings_of(study, {session for day in days for session in (*day.off, *day.on)}, user)
    no_index = words.NO_RECORDING if study.index_bases.filter(active=True).exists() else words.NO_BASIS
    if is_blinded(user, study):
        no_index = BLINDED
    return [response for day in days for response in _of_day(day, readings, no_index)]


def _of_day(day: MedicationDay, readings: Readings, no_index: str) -> Iterator[Response]:
    by_basis: dict[IndexBasis, dict[Session, Reading]] = {}
    notices: dict[IndexBasis, list[str]] = {}
    for session in (*day.off, *day.on):
        for each in readings[session.pk]:
            by_basis.setdefault(each.basis, {})[session] = each.reading
            notices[each.basis] = [caution.message for caution in each.cautions]
    ratings = change_of(
        [each.updrs_iii for each in day.off if each.updrs_iii is not None],
        [Point(day.hours(each), each.updrs_iii) for each in day.on if each.updrs_iii is not None],
    )
    if not by_basis:
        visits = [Visit(each, each in day.off, day.hours(each), None, no_index, ()) for each in (*day.off, *day.on)]
        yield Response(day, None, (), visits, None, ratings, words.untold(day, no_index))
    for basis in sorted(by_basis, key=lambda basis: basis.task):
        response = _response(day, basis, by_basis[basis], ratings)
        yield replace(response, words=replace(response.words, cautions=[*notices[basis], *response.words.cautions]))


def _response(
    day: MedicationDay, basis: IndexBasis, readings: Mapping[Session, Reading], ratings: Change | None
) -> Response:
    sensors = _shared_sensors(day, readings)
    visits = [_visit(day, session, readings.get(session), sensors) for session in (*day.off, *day.on)]
    off = [each.index for each in visits if each.baseline and each.index is not None]
    on = [Point(each.hours, each.index) for each in visits if not each.baseline and each.index is not None]
    effect = effect_of(off, on, least_change=MotorIndex.from_json(basis.fitted).least_change) if off and on else None
    if effect:
        said = words.told(day, effect, on, fitted_subjects=basis.fitted["n_subjects"])
    else:
        said = words.untold(day, words.NO_PAIR if day.off else words.NO_OFF)
    return Response(day, basis, sensors, visits, effect, ratings, said)


def _shared_sensors(day: MedicationDay, readings: Mapping[Session, Reading]) -> tuple[str, ...]:
    """Those of an OFF visit, if one has an index, that most later visits have too."""
    off, on = (
        [readings[each].sensors for each in visits if each in readings and readings[each].index is not None]
        for visits in (day.off, day.on)
    )
    return max(off or on, key=on.count, default=())


def _visit(day: MedicationDay, session: Session, reading: Reading | None, sensors: tuple[str, ...]) -> Visit:
    if reading is None:
        reading = Reading(index=None, withheld="It has no recording of this task.")
    elif reading.index is not None and reading.sensors != sensors:
        reading = Reading(index=None, withheld=words.other_sensors(reading.sensors, sensors))
    return Visit(session, session in day.off, day.hours(session), reading.index, reading.withheld, reading.notes)
