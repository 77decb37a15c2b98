from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.http import require_GET, require_http_methods

from emgweb.exports.expiry import KEPT_FOR
from emgweb.exports.models import Export, ExportFormat
from emgweb.exports.requesting import NotAvailableError, download, request_export
from emgweb.studies.access import Right, visible
from emgweb.studies.models import Study
from frontend.exports.forms import ExportForm
from frontend.parts.forms import attempt, posted
from frontend.parts.job_listing import JobListing
from frontend.parts.listing import ListColumn
from frontend.parts.page import find, page

_COLUMNS = (
    ListColumn("Export", "format", searched=True, labels=ExportFormat.choices),
    ListColumn("Asked for", "created_at"),
    ListColumn("By", "created_by__username", searched=True),
    ListColumn("Recordings", "recordings", numeric=True),
    ListColumn("File", "status"),
)


@require_http_methods(["GET", "HEAD", "POST"])
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.EXPORT)
    form = ExportForm(posted(request))
    if attempt(form, lambda: request_export(study, by=request.user, **form.cleaned_data)):
        messages.success(request, "The export is being made. You can leave this page and come back.")
        return redirect("exports", study.pk)
    rows = visible(Export, request.user, Right.EXPORT).filter(study=study).select_related("created_by")
    exports = JobListing(request, "exports", rows, _COLUMNS, "-created_at")
    return page(
        request, "exports/index.html", within=study, tab="exports", form=form, exports=exports, days=KEPT_FOR.days
    )


@require_GET
def file(request: HttpRequest, pk: UUID) -> HttpResponseBase:
    export = find(request, Export, pk, Right.EXPORT)
    try:
        return download(export, by=request.user)
    except NotAvailableError as error:
        messages.error(request, str(error))
        return redirect("exports", export.study_id)
