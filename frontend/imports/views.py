from collections.abc import Callable
from operator import itemgetter
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_http_methods, require_POST

from emgweb.imports import staging
from emgweb.imports.models import Import
from emgweb.imports.plan import DATE_ORDER, TIME_ZONE
from emgweb.jobs.models import Status
from emgweb.studies.access import Right
from emgweb.studies.models import Study
from frontend.imports.forms import ImportForm
from frontend.parts.computed_listing import ComputedListing
from frontend.parts.forms import attempt, objections_as_messages
from frontend.parts.job_listing import JobListing
from frontend.parts.listing import ListColumn
from frontend.parts.page import find, page, url_of

COLUMNS = (
    ListColumn("Import", "id", searched=True),
    ListColumn("Sent", "created_at"),
    ListColumn("State", "status", searched=True, labels=Status.choices),
    ListColumn("Recordings", numeric=True),
)
_FINDINGS = (ListColumn("Table", "table"), ListColumn("Row", "line", numeric=True), ListColumn("Finding", "message"))
_SORTS = {name: itemgetter(name) for name in ("table", "line", "message")}


@require_http_methods(["GET", "HEAD", "POST"])
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.ENTER_DATA)
    form = ImportForm(request, {})
    if job := attempt(form, lambda: staging.start(study, by=request.user, **form.given())):
        return redirect(url_of(job))
    rows = staging.own_imports(request.user).filter(study=study)
    imports = JobListing(request, "imports", rows, COLUMNS, "-created_at")
    return page(request, "imports/index.html", within=study, tab="imports", form=form, imports=imports)


@require_http_methods(["GET", "HEAD", "POST"])
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    job = _find(request, pk)
    open_points = {problem["settled_by"] for problem in job.problems}
    asking = {name: getattr(job, name) for name in (DATE_ORDER, TIME_ZONE) if name in open_points or getattr(job, name)}
    form = ImportForm(request, asking)
    if attempt(form, lambda: staging.revise(job, by=request.user, **form.given())):
        return redirect(url_of(job))
    findings = ComputedListing(request, "findings", job.problems or job.warnings, _FINDINGS, "table", _SORTS, _text)
    return page(request, "imports/detail.html", within=job.study, tab="imports", job=job, form=form, findings=findings)


@require_POST
def confirm(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _act(request, pk, staging.confirm)


@require_POST
def discard(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _act(request, pk, staging.discard)


def _text(finding: dict[str, object]) -> str:
    return "{table} {line} {message}".format(**finding)


def _find(request: HttpRequest, pk: UUID) -> Import:
    return get_object_or_404(staging.own_imports(request.user), pk=pk)


def _act(request: HttpRequest, pk: UUID, action: Callable[..., Import]) -> HttpResponse:
    job = _find(request, pk)
    with objections_as_messages(request):
        action(job, by=request.user)
    return redirect(url_of(job))
