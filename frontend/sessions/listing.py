from django.db.models import QuerySet
from django.http import HttpRequest

from emgweb.recordings.models import Recording
from emgweb.studies.models import MedicationState, Session
from frontend.parts.listing import ListColumn, Listing, number_of

WHOSE = (
    ListColumn("Subject", "subject__code", searched=True),
    ListColumn("Site", "subject__site__name", searched=True),
)
COLUMNS = (
    ListColumn("Started", "placed_at"),
    ListColumn("Label", "label", searched=True),
    ListColumn("Medication", "medication_state", searched=True, labels=MedicationState.choices),
    ListColumn("UPDRS-III", "updrs_iii", numeric=True),
    ListColumn("Recordings", "n_recordings", numeric=True),
)


def session_listing(request: HttpRequest, rows: QuerySet[Session]) -> Listing:
    counted = Recording.objects.filter(split_at=None)
    rows = rows.select_related("subject__site").annotate(n_recordings=number_of(counted, by="session"))
    columns = (COLUMNS[0], *WHOSE, *COLUMNS[1:])
    return Listing(request, "sessions", rows, columns, "-placed_at")
