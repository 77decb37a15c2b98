from django.db.models import Count, QuerySet
from django.http import HttpRequest

from emgweb.studies.models import MedicationState, Session
from frontend.parts.listing import Column, Listing

WHOSE = (Column("Subject", "subject__code", searched=True), Column("Site", "subject__site__name", searched=True))
COLUMNS = (
    Column("Started", "started_at"),
    Column("Label", "label", searched=True),
    Column("Medication", "medication_state", searched=True, labels=MedicationState.choices),
    Column("UPDRS-III", "updrs_iii", numeric=True),
    Column("Recordings", "n_recordings", numeric=True),
)


def session_listing(request: HttpRequest, rows: QuerySet[Session]) -> Listing:
    rows = rows.select_related("subject__site").annotate(n_recordings=Count("recordings"))
    columns = (COLUMNS[0], *WHOSE, *COLUMNS[1:])
    return Listing(request, "sessions", rows, columns, "-started_at")
