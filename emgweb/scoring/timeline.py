"""A subject's visits, doses and scores, in a number of queries that does not depend on how many there are."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Prefetch

from analysis.tasks import Task
from emgweb.base.person import Person
from emgweb.recordings.models import Analysis
from emgweb.scoring.cases import current_analyses
from emgweb.scoring.models import ActiveModel, Score
from emgweb.scoring.readings import SessionReading, readings_of
from emgweb.studies.access import visible
from emgweb.studies.dose_times import SinceDose, since_dose
from emgweb.studies.models import MedicationDose, Session, Subject


@dataclass(frozen=True)
class TimelineVisit:
    session: Session
    since_dose: SinceDose | None
    scores: Sequence[Score]
    readings: Sequence[SessionReading]


@dataclass(frozen=True)
class Timeline:
    """Oldest first, and undated visits last."""

    visits: Sequence[TimelineVisit]
    doses: Sequence[MedicationDose]


def timeline_of(subject: Subject, user: Person, *, drug: str | None = None) -> Timeline:
    own = visible(Session, user).filter(subject=subject).select_related("subject__site")
    sessions = sorted(own, key=lambda each: (each.placed_at is None, each.placed_at or each.created_at))
    doses = list(visible(MedicationDose, user).filter(subject=subject).order_by("taken_at", "drug"))
    scores, readings = _current_scores(subject, user), readings_of(subject.site.study, sessions, user)
    visits = [
        TimelineVisit(each, since_dose(each.started_at, doses, drug=drug), scores[each.pk], readings[each.pk])
        for each in sessions
    ]
    return Timeline(visits, doses)


def _current_scores(subject: Subject, user: Person) -> dict[UUID, list[Score]]:
    """By session, each active model's newest summary, unless the session's recordings have changed since."""
    study = subject.site.study
    active = dict(ActiveModel.objects.filter(study=study).values_list("task", "model"))
    done = current_analyses(study, Task).filter(recording__session__subject=subject)
    analyses = defaultdict(list)
    for pk, session_id, task in done.values_list("pk", "recording__session", "recording__task"):
        analyses[session_id].append((pk, task))
    summaries = (
        visible(Score, user)
        .filter(session__subject=subject, analysis=None, model__in=set(active.values()))
        .select_related("model")
        .defer("model__report")
        .prefetch_related(Prefetch("inputs", Analysis.objects.only("pk")))
    )
    newest = {(score.session_id, score.model_id): score for score in summaries.order_by("created_at")}
    scores = defaultdict(list)
    for score in newest.values():
        wanted = {pk for pk, task in analyses[score.session_id] if task in score.model.tasks}
        in_use = any(active.get(task) == score.model_id for _, task in analyses[score.session_id])
        if in_use and wanted == {analysis.pk for analysis in score.inputs.all()}:
            scores[score.session_id].append(score)
    return scores
