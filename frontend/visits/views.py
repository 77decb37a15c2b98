from uuid import UUID

from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone

from emgweb.reports.checklist import checklist
from emgweb.studies.access import R, Right, require, visible
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject
from frontend.parts.listing import ListColumn, Listing
from frontend.parts.page import find, page, url_of
from frontend.visits.forms import VisitForms
from frontend.visits.uploading import upload_context

COLUMNS = (
    ListColumn("Subject", "code", searched=True),
    ListColumn("Site", "site__name", searched=True),
    ListColumn("Born", "birth_year"),
    ListColumn("Last visit", "last_visit"),
)


def start(request: HttpRequest, pk: UUID) -> HttpResponse:
    """`?subject=` names whose visit it is, and `?site=` where a new subject belongs. With neither, it asks."""
    study = find(request, Study, pk)
    sites = visible(Site, request.user, Right.ENTER_DATA).filter(study=study)
    if not sites:
        require(request.user, Right.ENTER_DATA, study)
    subjects = visible(Subject, request.user, Right.ENTER_DATA).filter(site__study=study).select_related("site")
    if "subject" in request.GET:
        return _visit_of(request, _chosen(subjects, request.GET["subject"]))
    if "site" in request.GET:
        return _visit_of(request, Subject(site=_chosen(sites, request.GET["site"])))
    # A subquery, so that it is worked out only for the rows shown.
    dated = Session.objects.filter(subject=OuterRef("pk"), placed_at__isnull=False).order_by("-placed_at")
    rows = subjects.annotate(last_visit=Subquery(dated.values("placed_at")[:1]))
    listing = Listing(request, "subjects", rows, COLUMNS, "code")
    return page(request, "visits/choose.html", within=study, tab="sessions", subjects=listing, sites=sites)


def _visit_of(request: HttpRequest, subject: Subject) -> HttpResponse:
    study, now = subject.site.study, timezone.now()
    on_record = visible(MedicationDose, request.user).filter(subject=subject.pk, taken_at__lte=now).first()
    forms = VisitForms(request, subject, on_record)
    if session := forms.submit():
        return redirect(url_of(session))
    midnight = now.astimezone(subject.site.zone).replace(hour=0, minute=0, second=0, microsecond=0)
    today = visible(Session, request.user).filter(
        Q(started_at__range=(midnight, now)) | Q(started_on=midnight.date()), subject=subject.pk
    )
    return page(
        request,
        "visits/start.html",
        within=study,
        tab="sessions",
        subject=subject,
        forms=forms,
        on_record=on_record,
        earlier_today=today.select_related("subject__site").order_by("placed_at").last(),
        checklist=checklist(study, []),
        **upload_context(study),
    )


def _chosen(rows: QuerySet[R], pk: str) -> R:
    try:
        return get_object_or_404(rows, pk=UUID(pk))
    except ValueError:
        raise Http404 from None
