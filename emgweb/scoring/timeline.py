"""A subject's visits, doses and scores, in a number of queries that does not depend on how many there are."""

from collections.abc import Sequence
from dataclasses import dataclass

from emgweb.base.person import Person
from emgweb.scoring.history import last_earlier, visit_scores
from emgweb.scoring.readings import SessionReading, readings_of
from emgweb.scoring.shown import ShownScore
from emgweb.studies.access import visible
from emgweb.studies.dose_times import SinceDose, since_dose
from emgweb.studies.models import MedicationDose, Session, Subject


@dataclass(frozen=True)
class TimelineVisit:
    session: Session
    since_dose: SinceDose | None
    given: Sequence[ShownScore]
    readings: Sequence[SessionReading]

    @property
    def scores(self) -> list[ShownScore]:
        return [score for score in reversed(self.given) if score.current]

    @property
    def earlier_scores(self) -> list[ShownScore]:
        return last_earlier(self.given)


@dataclass(frozen=True)
class Timeline:
    """Oldest first, and undated visits last."""

    visits: Sequence[TimelineVisit]
    doses: Sequence[MedicationDose]


def timeline_of(subject: Subject, user: Person, *, drug: str | None = None) -> Timeline:
    own = visible(Session, user).filter(subject=subject).select_related("subject__site")
    sessions = sorted(own, key=lambda each: (each.placed_at is None, each.placed_at or each.created_at))
    doses = list(visible(MedicationDose, user).filter(subject=subject).order_by("taken_at", "drug"))
    scores, readings = visit_scores(sessions, user), readings_of(subject.site.study, sessions, user)
    visits = [
        TimelineVisit(each, since_dose(each.started_at, doses, drug=drug), scores[each.pk], readings[each.pk])
        for each in sessions
    ]
    return Timeline(visits, doses)
