"""Finding the record that a page is about, and framing the page with that record's study, tabs and trail."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse

from emgweb.audit.viewing import note_viewed
from emgweb.base.record import Record
from emgweb.recordings.models import Recording
from emgweb.studies.access import R, Right, is_blinded, require, rights_in, visible
from emgweb.studies.models import Session, Study, Subject
from frontend.parts.listing import Listing

TABS = {
    "study": "Overview",
    "subjects": "Subjects",
    "sessions": "Sessions",
    "doses": "Doses",
    "recordings": "Recordings",
    "comparison": "Compare",
    "models": "Models",
    "imports": "Import",
    "exports": "Export",
    "audit": "Audit",
    "study-settings": "Settings",
}
"""A study's tabs, by the name of a URL that takes the study's id."""
_TAB_RIGHTS = {
    "imports": Right.ENTER_DATA,
    "exports": Right.EXPORT,
    "audit": Right.AUDIT,
    "study-settings": Right.MANAGE,
}


def find(request: HttpRequest, model: type[R], pk: UUID, right: Right = Right.READ) -> R:
    """404 for what the user cannot see, as if it did not exist; 403 for what they can see but lack the right to."""
    record = get_object_or_404(visible(model, request.user), pk=pk)
    if right is not Right.READ:
        require(request.user, right, record)
    note_viewed(request, [record])
    return record


def url_of(record: Record) -> str:
    """A record's own page is the URL named after its model."""
    return reverse(record._meta.model_name, args=[record.pk])


def page(request: HttpRequest, template: str, *, within: Record, tab: str, **context: Any) -> HttpResponse:
    """`within` is the last step of the trail that leads to this page."""
    study, *trail = _lineage(within)
    assert isinstance(study, Study)
    rights = rights_in(request.user, study)
    tabs = {name: label for name, label in TABS.items() if _TAB_RIGHTS.get(name, Right.READ) in rights}
    if blinded := is_blinded(request.user, study):
        del tabs["comparison"], tabs["models"]
    frame = {"study": study, "trail": trail, "tabs": tabs, "tab": tab, "blinded": blinded}
    note_viewed(request, [within])
    for listing in context.values():
        if isinstance(listing, Listing):
            note_viewed(request, listing.page, listed=True)
    return render(request, template, frame | context)


def _lineage(record: Record) -> list[Record]:
    match record:
        case Study():
            return [record]
        case Subject():
            return [record.site.study, record]
        case Session():
            return [*_lineage(record.subject), record]
        case Recording():
            return [*_lineage(record.session), record]
    raise TypeError(f"{type(record).__name__} has no page.")
