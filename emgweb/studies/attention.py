"""What someone at a site has to mend. Always read afresh, so that an item goes as soon as it is mended."""

from functools import reduce
from operator import or_

from django.db.models import Exists, OuterRef, Q, QuerySet

from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Recording
from emgweb.studies.access import Person, visible
from emgweb.studies.models import Session, Study

USABLE = Q(analysis__status=Status.DONE, analysis__verdict__in=("pass", "warn"))
UNUSABLE = Q(analysis__status=Status.DONE, analysis__verdict="fail")


def troubled_recordings(study: Study, user: Person) -> QuerySet[Recording]:
    """Those that failed or wait for an answer, unless the visit has a good recording of the task in their place."""
    good = Recording.objects.filter(USABLE, session=OuterRef("session"), task=OuterRef("task"))
    failed = (Q(analysis__status=Status.FAILED) | UNUSABLE) & ~Exists(good)
    # An answer can still save this one, so a good recording from before it is no reason to drop it.
    waiting = Q(analysis__status=Status.NEEDS_INPUT) & ~Exists(good.filter(created_at__gt=OuterRef("created_at")))
    return (
        visible(Recording, user)
        .filter(failed | waiting, session__subject__site__study=study)
        .select_related("analysis", "session__subject__site")
        .defer(*(f"analysis__{field}" for field in (*BULKY, "description")))
    )


def incomplete_visits(study: Study, user: Person) -> QuerySet[Session]:
    """Those with no file at all for a task of the protocol. A bad file is among `troubled_recordings` instead."""
    visits = visible(Session, user).filter(subject__site__study=study).select_related("subject__site")
    if not study.protocol:
        return visits.none()
    has = {
        f"has_{task}": Exists(Recording.objects.filter(session=OuterRef("pk"), task=task)) for task in study.protocol
    }
    return visits.annotate(**has).filter(reduce(or_, (Q(**{name: False}) for name in has)))


def missing_tasks(visit: Session, study: Study) -> list[str]:
    """Of a row of `incomplete_visits`."""
    return [task for task in study.protocol if not getattr(visit, f"has_{task}")]
