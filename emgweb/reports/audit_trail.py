"""Reading, searching and exporting the audit trail."""

import csv
import io
import json
from collections.abc import Iterator
from functools import reduce
from operator import or_
from uuid import UUID

from django.db.models import F, Q, QuerySet
from django.http import StreamingHttpResponse

from emgweb.audit.models import Event
from emgweb.audit.trail import record_event
from emgweb.base.csv_cells import inert
from emgweb.base.person import Person
from emgweb.studies.access import Right, current_memberships, visible
from emgweb.studies.models import Site, Study, Subject

_SEARCHED = ("actor", "token", "action", "kind", "subject_code", "site_name", "changes", "details")
_MOST_WORDS = 8
_COLUMNS = (
    *("created_at", "actor", "token", "action", "kind", "record_id", "study_id", "site_name"),
    *("subject_id", "subject_code", "changes", "details", "erased", "id"),
)


def visible_events(user: Person) -> QuerySet[Event]:
    """A site's events are for whoever audits that site, a study's own for whoever audits all of its sites."""
    events = Event.objects.annotate(subject_code=F("subject__code"), site_name=F("site__name"))
    if user.is_active and user.is_superuser:
        return events
    spanning = current_memberships(user).filter(site=None, role__in=Right.AUDIT.value).values("study")
    whole = visible(Study, user, Right.AUDIT).filter(pk__in=spanning)
    return events.filter(Q(study__in=whole) | Q(site__in=visible(Site, user, Right.AUDIT)))


def search(events: QuerySet[Event], text: str) -> QuerySet[Event]:
    """Every word must occur somewhere. An id finds the events of that subject or record."""
    for word in text.replace("\0", "").split()[:_MOST_WORDS]:
        try:
            events = events.filter(Q(subject=UUID(word)) | Q(record_id=UUID(word)))
        except ValueError:
            # SQLite keeps JSON as it was written, with escapes for all that is not ASCII.
            spellings = {word, json.dumps(word)[1:-1]}
            found = (Q(**{f"{field}__icontains": each}) for field in _SEARCHED for each in spellings)
            events = events.filter(reduce(or_, found))
    return events


def export_trail(events: QuerySet[Event], *, by: Person) -> StreamingHttpResponse:
    """As CSV. The trail holds subjects' values, so this is itself an export of their data."""
    details = {"what": "audit trail"}
    for study in Study.objects.filter(pk__in=events.values("study")):
        subjects = Subject.objects.filter(site__study=study, pk__in=events.values("subject"))
        record_event("exported", by=by, study=study, subjects=subjects, details=details)
    headers = {"Content-Disposition": 'attachment; filename="audit-trail.csv"'}
    return StreamingHttpResponse(_lines(events), content_type="text/csv; charset=utf-8", headers=headers)


def _lines(events: QuerySet[Event]) -> Iterator[str]:
    yield "\ufeff" + ",".join(_COLUMNS) + "\r\n"  # Without the mark, Excel reads UTF-8 as the local code page.
    for moment, *values in events.values_list(*_COLUMNS).iterator(2000):
        cells = (json.dumps(value, ensure_ascii=False) if isinstance(value, dict) else value for value in values)
        line = io.StringIO()
        csv.writer(line).writerow([moment.isoformat(), *map(inert, cells)])
        yield line.getvalue()
