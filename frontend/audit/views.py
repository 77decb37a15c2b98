from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from django.core.paginator import Page
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.views.decorators.http import require_safe

from emgweb.audit.models import Event
from emgweb.reports.audit_trail import export_trail, search, visible_events
from emgweb.studies.access import Right
from emgweb.studies.models import Study
from frontend.audit.wording import changes_of, in_words, to_the_second
from frontend.parts.listing import ListColumn, Listing
from frontend.parts.page import find, page

COLUMNS = (
    ListColumn("When", "created_at"),
    ListColumn("Who", "actor"),
    ListColumn("What", "action"),
    ListColumn("Subject", "subject_code"),
    ListColumn("Site", "site_name"),
    ListColumn("Details"),
)


@dataclass(frozen=True)
class TrailListing(Listing):
    """Its rows come searched, in the same way as the API's and the export's."""

    @cached_property
    def page(self) -> Page[Any]:
        shown = super().page
        for event in shown:
            zone = event.site.zone if event.site else ZoneInfo("UTC")
            event.when = to_the_second(event.created_at, zone)
            event.shown_changes = changes_of(event, zone)
            event.shown_details = [(name, in_words(value)) for name, value in event.details.items()]
        return shown


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.AUDIT)
    events = TrailListing(request, "events", _found(request, study).select_related("site"), COLUMNS, "-created_at")
    return page(request, "audit/index.html", within=study, tab="audit", events=events)


@require_safe
def export(request: HttpRequest, pk: UUID) -> StreamingHttpResponse:
    return export_trail(_found(request, find(request, Study, pk, Right.AUDIT)), by=request.user)


def _found(request: HttpRequest, study: Study) -> QuerySet[Event]:
    return search(visible_events(request.user).filter(study=study), request.GET.get("events-q", ""))
