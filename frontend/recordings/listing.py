from django.db.models import QuerySet
from django.http import HttpRequest

from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Recording
from emgweb.studies.models import TASK_CHOICES
from frontend.parts.listing import ListColumn, Listing

TASK = ListColumn(
    "Task", "task", searched=True, labels=TASK_CHOICES, also_searched="own_task__name", then="-created_at"
)
WHOSE = (
    ListColumn("Subject", "session__subject__code", searched=True),
    ListColumn("Site", "session_site__name", searched=True),
)
OUTCOME = (
    ListColumn("Uploaded", "created_at"),
    ListColumn("Status", "analysis__status", searched=True, labels=Status.choices, then="-analysis__created_at"),
    ListColumn("Quality", "analysis__verdict", then="-analysis__created_at"),
)


class RecordingListing(Listing):
    @property
    def changing(self) -> bool:
        return any(recording.analysis and recording.analysis.pending for recording in self.page)


def recording_listing(request: HttpRequest, rows: QuerySet[Recording]) -> Listing:
    rows = rows.select_related("analysis", "session__subject__site").prefetch_related("own_task")
    rows = rows.defer(*(f"analysis__{name}" for name in (*BULKY, "description")))
    columns = (TASK, *WHOSE, *OUTCOME)
    return RecordingListing(request, "recordings", rows, columns, "-created_at")
