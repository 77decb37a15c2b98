"""Which rows have changed since a moment, for clients that poll."""

from datetime import datetime

from django.db.models import Q, QuerySet

from emgweb.jobs.models import Job, Status
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.models import Activation, Model, Score


def updated_since(rows: QuerySet, moment: datetime, *, field: str) -> QuerySet:
    if rows.model is Recording:
        return rows.filter(pk__in=_changed_recordings(moment))
    if issubclass(rows.model, Job):
        return rows.filter(_moved_on(moment))
    return rows.filter(**{f"{field}__gte": moment})


def _moved_on(moment: datetime) -> Q:
    return Q(updated_at__gte=moment) | Q(status=Status.RUNNING, started_at__gte=moment)


def _changed_recordings(moment: datetime) -> QuerySet:
    """Asked of the tables that changed: a worker that wrote to the recording would clash with those who edit it.

    A union, since each part can use an index and an OR across tables cannot.
    """
    activated = Activation.objects.filter(created_at__gte=moment)
    # Looked up first: there is seldom one, but a subquery would be planned as a pass over every score.
    retired = list(Model.objects.filter(updated_at__gte=moment).values_list("pk", flat=True))
    own, *others = (
        Recording.objects.filter(updated_at__gte=moment).values("pk"),
        Analysis.objects.filter(_moved_on(moment)).values("recording"),
        Score.objects.filter(updated_at__gte=moment).values("analysis__recording"),
        Score.objects.filter(model__in=retired).values("analysis__recording"),
        *(
            Recording.objects.filter(session_site__study=study, task__in=tasks).values("pk")
            for study, tasks in activated.values_list("model__study", "model__tasks")
        ),
    )
    return own.order_by().union(*(each.order_by() for each in others))
