"""What someone at a site has to mend. Always read afresh, so that an item goes as soon as it is mended."""

from collections.abc import Iterable
from datetime import UTC, datetime

from django.db.models import Case, Exists, OuterRef, Q, QuerySet, UUIDField, Value, When
from django.db.models.functions import Coalesce

from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Recording
from emgweb.recordings.usable import unusable, usable
from emgweb.studies.access import of_study, visible
from emgweb.studies.models import Session, Study, tasks_text
from emgweb.studies.protocol import StudyTask

_LONG_AGO = datetime(1970, 1, 1, tzinfo=UTC)


def troubled_recordings(study: Study, user: Person) -> QuerySet[Recording]:
    """Those that failed or wait for an answer, unless the visit has a good recording of the task in their place."""
    waiting = Q(analysis__status=Status.NEEDS_INPUT)
    # An answer can still save one that waits, so a good recording from before it is no reason to drop it.
    replaced_from = Case(When(waiting, then="created_at"), default=Value(_LONG_AGO))
    own_task = Coalesce("own_task", "session", output_field=UUIDField())  # Never null, which equals nothing.
    # One NOT EXISTS outside any OR, which the database runs as a join and not once for each row.
    good = Recording.objects.alias(own=own_task).filter(
        usable("analysis"),
        session=OuterRef("session"),
        task=OuterRef("task"),
        own=OuterRef("own"),
        created_at__gt=OuterRef("replaced_from"),
    )
    return (
        of_study(visible(Recording, user), study)
        .filter(waiting | Q(analysis__status=Status.FAILED) | unusable("analysis"))
        .alias(replaced_from=replaced_from, own=own_task)
        .filter(~Exists(good))
        .select_related("analysis", "session__subject__site")
        .prefetch_related("own_task")
        .defer(*(f"analysis__{field}" for field in (*BULKY, "description")))
    )


def incomplete_visits(study: Study, user: Person) -> QuerySet[Session]:
    """Those with no file at all for a task of the protocol. A bad file is among `troubled_recordings` instead."""
    visits = of_study(visible(Session, user), study).select_related("subject__site")
    if not study.protocol:
        return visits.none()
    # Most visits hold just the protocol's tasks, and one comparison rules them out.
    unusual = visits.exclude(recorded_tasks=tasks_text(study.protocol))
    return unusual.exclude(*(Q(recorded_tasks__contains=tasks_text([task])) for task in study.protocol))


def missing_tasks(visit: Session, protocol: Iterable[StudyTask]) -> list[StudyTask]:
    return [task for task in protocol if task.key not in visit.recorded_tasks.split()]
