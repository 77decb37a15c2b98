"""The overview itself reads no subject or recording. What takes a pass over those arrives in fragments."""

from collections.abc import Iterable
from uuid import UUID

from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe
from django_htmx.http import replace_url

from emgweb.jobs.models import Status
from emgweb.reports.attention import incomplete_visits, missing_tasks, troubled_recordings
from emgweb.reports.summary import summarize
from emgweb.scoring.models import ActiveModel, Model
from emgweb.studies.access import Right, visible
from emgweb.studies.models import Session, Site, Study
from emgweb.studies.protocol import protocol_of
from frontend.parts.listing import ListColumn, Listing, UncountedListing
from frontend.parts.page import find, page, url_of
from frontend.recordings.listing import TASK, WHOSE
from frontend.studies.sites import enrolment_listing, quality_listing

COLUMNS = (
    ListColumn("Study", "name", searched=True),
    ListColumn("About", "description", searched=True),
    ListColumn("Next step"),
)
_PROBLEMS = [(Status.NEEDS_INPUT, "Needs input"), (Status.FAILED, "Failed"), (Status.DONE, "Unusable")]
_RECORDINGS = (
    TASK,
    *WHOSE,
    ListColumn("Uploaded", "created_at"),
    ListColumn("Problem", "analysis__status", searched=True, labels=_PROBLEMS),
)
_VISITS = (
    ListColumn("Visit", "label", searched=True),
    ListColumn("Subject", "subject__code", searched=True),
    ListColumn("Site", "subject__site__name", searched=True),
    ListColumn("Entered", "created_at"),
    ListColumn("Missing"),
)
_NEWEST = 5
_COUNTED = 100
"""The overview stops counting here, since each item is costly to find."""


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    own_sites = visible(Site, request.user, Right.ENTER_DATA).filter(study=OuterRef("pk"))
    studies = visible(Study, request.user).annotate(may_enter=Exists(own_sites))
    return render(request, "studies/home.html", {"studies": Listing(request, "studies", studies, COLUMNS, "name")})


@require_safe
def overview(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    models = visible(Model, request.user).filter(study=study)
    return page(
        request,
        "studies/overview.html",
        within=study,
        tab="study",
        sites=visible(Site, request.user).filter(study=study),
        models=models.filter(pk__in=ActiveModel.objects.values("model"))
        .prefetch_related("active_for")
        .order_by("-version"),
        may_enter=visible(Site, request.user, Right.ENTER_DATA).filter(study=study).exists(),
    )


@require_safe
def counts(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    summary = summarize(study, request.user)
    context = {
        "summary": summary,
        "age_s": int((timezone.now() - summary.counted_at).total_seconds()),
        "enrolment": enrolment_listing(request, summary),
        "quality": quality_listing(request, summary),
    }
    response = render(request, "studies/counts.html", context)
    # A search or an order goes into the overview's address, which hands it on to this fragment when it is reloaded.
    return replace_url(response, f"{url_of(study)}?{request.GET.urlencode()}") if request.GET else response


@require_safe
def newest(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    recordings, visits = troubled_recordings(study, request.user), incomplete_visits(study, request.user)
    context = {
        "study": study,
        "count": sum(rows.order_by().values("pk")[: _COUNTED + 1].count() for rows in (recordings, visits)),
        "counted": _COUNTED,
        "recordings": recordings[:_NEWEST],
        "visits": _with_missing(visits[:_NEWEST], study),
    }
    return render(request, "studies/newest.html", context)


@require_safe
def attention(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    recordings = UncountedListing(
        request, "recordings", troubled_recordings(study, request.user), _RECORDINGS, "-created_at"
    )
    visits = Listing(request, "visits", incomplete_visits(study, request.user), _VISITS, "-created_at")
    _with_missing(visits.page, study)
    return page(request, "studies/attention.html", within=study, tab="study", recordings=recordings, visits=visits)


def _with_missing(visits: Iterable[Session], study: Study) -> list[Session]:
    rows, protocol = list(visits), protocol_of(study)
    for visit in rows:
        visit.missing = missing_tasks(visit, protocol)  # type: ignore[attr-defined]
    return rows
