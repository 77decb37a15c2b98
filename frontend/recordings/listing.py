from django.db.models import QuerySet
from django.http import HttpRequest

from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, TASK_CHOICES, Recording
from frontend.parts.listing import Column, Listing

TASK = Column("Task", "task", searched=True, labels=TASK_CHOICES, then="-created_at")
WHOSE = (
    Column("Subject", "session__subject__code", searched=True),
    Column("Site", "session_site__name", searched=True),
)
OUTCOME = (
    Column("Uploaded", "created_at"),
    Column("Status", "analysis__status", searched=True, labels=Status.choices, then="-analysis__created_at"),
    Column("Quality", "analysis__verdict", then="-analysis__created_at"),
)


class RecordingListing(Listing):
    @property
    def changing(self) -> bool:
        return any(recording.analysis and recording.analysis.pending for recording in self.page)


def recording_listing(request: HttpRequest, rows: QuerySet[Recording]) -> Listing:
    rows = rows.select_related("analysis", "session__subject__site")
    rows = rows.defer(*(f"analysis__{name}" for name in (*BULKY, "description")))
    columns = (TASK, *WHOSE, *OUTCOME)
    return RecordingListing(request, "recordings", rows, columns, "-created_at")
