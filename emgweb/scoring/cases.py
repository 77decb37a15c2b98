"""A study's stored analyses, as the cases that the library trains on and scores."""

from collections.abc import Iterable

from django.db.models import QuerySet

from analysis.scoring import Case
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.recordings.stored import results_of
from emgweb.studies.models import Study


def current_analyses(study: Study, tasks: Iterable[str]) -> QuerySet[Analysis]:
    """The latest analysis of each recording of these tasks, where it is done."""
    return Analysis.objects.filter(
        status=Status.DONE, current_for__task__in=tasks, current_for__session_site__study=study
    ).select_related("recording__session__subject__site")


def case_of(analysis: Analysis, *, with_series: bool = False) -> Case:
    session = analysis.recording.session
    return Case(
        id=str(analysis.recording_id),
        subject=str(session.subject_id),
        group=session.subject.group,
        results=results_of(analysis, with_series=with_series),
        session=str(session.pk),
        site=session.site.name,
        device=analysis.description["format"] if analysis.description else None,
        age=session.age,
        sex=session.subject.sex or None,
        medication_state=session.medication_state,
    )
