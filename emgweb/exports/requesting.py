"""Asking for an export and fetching it. Both stand in the audit trail of every subject in it."""

from django.db import transaction
from django.http import FileResponse

from emgweb.audit.trail import record_event
from emgweb.base.person import Person
from emgweb.exports.expiry import discard_expired
from emgweb.exports.models import Export
from emgweb.jobs.publishing import publish_on_commit
from emgweb.studies.access import Right, require
from emgweb.studies.models import Study, Subject


class NotAvailableError(Exception):
    """The export has no file to give. The message says why."""


def request_export(study: Study, *, format: str, deidentified: bool, by: Person | None) -> Export:
    if by is not None:
        require(by, Right.EXPORT, study)
    discard_expired()
    export = Export(study=study, format=format, deidentified=deidentified, created_by_id=by.pk if by else None)
    export.clean_fields(exclude=["created_by"])
    with transaction.atomic():
        export.save()
        _record("exported", export, by)
        publish_on_commit(export)
    return export


def download(export: Export, *, by: Person) -> FileResponse:
    require(by, Right.EXPORT, export)
    if export.pending:
        raise NotAvailableError("The export is still being made. Wait until it is done.")
    if not export.available:
        raise NotAvailableError(export.message or "The export has expired. Export again.")
    file = export.file.open("rb")  # First, so that the trail holds no download that the store refused.
    _record("downloaded", export, by)
    return FileResponse(file, as_attachment=True, filename=export.file_name, content_type="application/zip")


def _record(action: str, export: Export, by: Person | None) -> None:
    subjects = Subject.objects.filter(site__study=export.study, created_at__lte=export.finished_at or export.created_at)
    details = {"format": export.format, "deidentified": export.deidentified}
    record_event(action, by=by, study=export.study, subjects=subjects, about=export, details=details)
