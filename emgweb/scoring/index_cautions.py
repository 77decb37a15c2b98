"""What has happened since to the data that a motor index was fitted on.

A basis keeps its subjects and not its recordings, so the rest is read from the analyses' times and the audit trail.
"""

from uuid import UUID

from django.db.models import Q, QuerySet

from analysis.scoring.model.limits import as_cautions
from analysis.scoring.model.score import Caution
from emgweb.audit.models import Event
from emgweb.audit.trail import kind_of
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.cautions import DATA_CHANGED, WITHDRAWN
from emgweb.scoring.models import IndexBasis
from emgweb.studies.models import Subject


def index_cautions(basis: IndexBasis) -> tuple[Caution, ...]:
    """Show them wherever it is chosen or its values are read."""
    return as_cautions({WITHDRAWN: basis.withdrawal_notice, DATA_CHANGED: index_changes_notice(basis)})


def index_changes_notice(basis: IndexBasis) -> str | None:
    since = Event.objects.filter(study=basis.study_id, created_at__gt=basis.created_at, subject__index_bases=basis)
    causes = {
        "the group has been corrected": _regrouped(since),
        "a recording has been removed": _removed(basis, since),
        "a recording has been analysed again": _analysed_again(basis),
    }
    if not (changed := set().union(*causes.values())):
        return None
    what = " or ".join(cause for cause, subjects in causes.items() if subjects)
    return (
        f"For {len(changed)} of the subjects that the motor index was fitted on, {what} since. "
        "Its scale still reflects the old data. Fit a new version."
    )


def _regrouped(since: QuerySet[Event]) -> set[UUID]:
    """Not those whose group was changed and changed back."""
    changes = since.filter(kind=kind_of(Subject), action="changed", changes__has_key="group").order_by("-created_at")
    rows = changes.values_list("subject", "subject__group", "changes")
    differs = {subject: group != change["group"][0] for subject, group, change in rows}  # The earliest stays.
    return {subject for subject in differs if differs[subject]}


def _removed(basis: IndexBasis, since: QuerySet[Event]) -> set[UUID]:
    of_recordings = since.filter(kind=kind_of(Recording))
    later = of_recordings.filter(action="created").values("record_id")
    removed = of_recordings.filter(action="deleted", changes__task__0=basis.task).exclude(record_id__in=later)
    return set(removed.values_list("subject", flat=True))


def _analysed_again(basis: IndexBasis) -> set[UUID]:
    """Or split since, which also ends an analysis."""
    subject, fitted_at = "recording__session__subject", basis.created_at
    replaced = Analysis.objects.filter(
        Q(recording__analysis__created_at__gt=fitted_at) | Q(recording__split_at__gt=fitted_at),
        status=Status.DONE,
        finished_at__lte=fitted_at,
        parameters__task=basis.task,
        **{f"{subject}__index_bases": basis},
    )
    return set(replaced.values_list(subject, flat=True))
