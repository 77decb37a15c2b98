from uuid import UUID

from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.scoring.models import Model
from emgweb.studies.access import Right, visible
from emgweb.studies.models import Site, Study
from frontend.parts.listing import Column, Listing
from frontend.parts.page import find, page
from frontend.recordings.listing import recording_listing

COLUMNS = (Column("Study", "name", searched=True), Column("About", "description", searched=True))


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    studies = Listing(request, "studies", visible(Study, request.user), COLUMNS, "name")
    return render(request, "studies/home.html", {"studies": studies})


@require_safe
def overview(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    stuck = visible(Recording, request.user).filter(
        session__subject__site__study=study, analysis__status__in=(Status.NEEDS_INPUT, Status.FAILED)
    )
    models = visible(Model, request.user).filter(study=study, active_for__isnull=False)
    return page(
        request,
        "studies/overview.html",
        within=study,
        tab="study",
        sites=_counted(visible(Site, request.user).filter(study=study)),
        models=models.defer("report").distinct().prefetch_related("active_for").order_by("-version"),
        stuck=recording_listing(request, stuck),
        may_enter=visible(Site, request.user, Right.ENTER_DATA).filter(study=study).exists(),
    )


def _counted(sites: QuerySet[Site]) -> QuerySet[Site]:
    return sites.annotate(
        n_subjects=Count("subjects", distinct=True),
        n_sessions=Count("subjects__sessions", distinct=True),
        n_recordings=Count("subjects__sessions__recordings"),
    ).order_by("name")
