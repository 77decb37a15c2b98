"""Who saw whose data. Views note the records that they serve, and the middleware records them once that succeeded."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from uuid import NAMESPACE_OID, UUID, uuid5

from django.http import HttpRequest
from django.utils import timezone

from emgweb.audit.models import Event
from emgweb.audit.trail import kind_of, path_to_subject, signature
from emgweb.base.record import Record

VIEW_PERIOD_S = 15 * 60
"""Views of one subject count once in each such period, or polling and zooming would bury everything else."""

Noted = dict[tuple[str, type[Record]], set[UUID]]


def note_viewed(request: HttpRequest, records: Iterable[object], *, listed: bool = False) -> None:
    """Takes any rows, and passes over those that are no subject's. `listed` is for the rows of a list."""
    request = getattr(request, "_request", request)  # The API wraps the request that the middleware sees.
    noted: Noted = vars(request).setdefault("audit_noted", defaultdict(set))
    for record in records:
        if isinstance(record, Record) and path_to_subject(type(record)) is not None:
            noted["listed" if listed else "viewed", type(record)].add(record.pk)


def record_views(request: HttpRequest, *, download: bool) -> None:
    # A repeated view has the id of the first, so the database drops it, also when both arrive at once.
    Event.objects.bulk_create(_events(request, download), ignore_conflicts=True)


def _events(request: HttpRequest, download: bool) -> Iterator[Event]:
    noted: Noted = getattr(request, "audit_noted", {})
    period = int(timezone.now().timestamp() // VIEW_PERIOD_S)
    for (action, model), ids in noted.items():
        signed, path = signature(request.user), path_to_subject(model) or []
        whose = ("__".join([*path, name]) for name in ("pk", "site", "site__study"))
        for subject, site, study, pk in model._default_manager.filter(pk__in=ids).order_by().values_list(*whose, "pk"):
            event = Event(study_id=study, site_id=site, subject_id=subject, action=action, **signed)
            event.kind, event.record_id = kind_of(model), None if action == "listed" else pk
            if download:
                event.action = "downloaded"
            else:
                event.id = uuid5(NAMESPACE_OID, repr((signed, action, subject, period)))
            yield event
