"""Bringing a manifest's rows into a study, through the ordinary upload. Running it again adds nothing twice."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone

from analysis.errors import InputError
from analysis.io import ManifestRow
from emgweb.recordings.upload import Upload, upload
from emgweb.studies.access import R
from emgweb.studies.editing import Author, save_record
from emgweb.studies.models import MedicationState, Session, Site, Study, Subject

DEFAULT_SITE = "Main site"


def import_rows(rows: Sequence[ManifestRow], *, study: Study, time_zone: str | None, by: Author) -> Iterator[Upload]:
    """Yields each upload as it is made. Sites, subjects and visits come first, and a fault in any leaves none."""
    sessions = []
    with transaction.atomic():
        for row in rows:
            with _naming(row):
                if not row.file.is_file():
                    raise ValidationError(f"There is no file {row.file}.")
                sessions.append(_session(row, _subject(row, _site(row, study, time_zone, by), by), by))

    for row, session in zip(rows, sessions, strict=True):
        with _naming(row), row.file.open("rb") as file:
            yield upload(
                File(file),
                session=session,
                task=row.task,
                by=by,
                started_at=row.recorded_at,
                rate_hz=row.rate_hz,
                unit=row.unit or "",
            )


@contextmanager
def _naming(row: ManifestRow) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise InputError(f"Line {row.line} of the manifest: {' '.join(error.messages)}") from error


def _site(row: ManifestRow, study: Study, time_zone: str | None, by: Author) -> Site:
    sites = list(study.sites.filter(name=row.site) if row.site else study.sites.all())
    if len(sites) > 1:
        raise ValidationError("The study has several sites. Add a site column.")
    if sites:
        return sites[0]
    if time_zone is None and row.recorded_at and timezone.is_naive(row.recorded_at):
        raise ValidationError("Its site is new, so its time cannot be placed. Give the site's time zone.")
    return save_record(Site(study=study, name=row.site or DEFAULT_SITE, time_zone=time_zone or "UTC"), by=by)


def _subject(row: ManifestRow, site: Site, by: Author) -> Subject:
    subject = site.subjects.filter(code=row.subject).first() or Subject(site=site, code=row.subject)
    # An age fixes the year only to within one, so a known year is not checked against it.
    born = None if row.age is None or subject.birth_year else (row.recorded_at or timezone.now()).year - int(row.age)
    return _completed(subject, by, group=row.group.lower(), sex=row.sex, birth_year=born)


def _session(row: ManifestRow, subject: Subject, by: Author) -> Session:
    """Rows are one visit if they name the same session; or, naming none, share their day and medication state."""
    started_at = subject.site.localize(row.recorded_at) if row.recorded_at else None
    same = subject.sessions.filter(label=row.session or "")
    if not row.session:
        same = same.filter(medication_state=row.medication_state or MedicationState.UNKNOWN)
        with timezone.override(subject.site.zone):
            same = (
                same.filter(started_at__date=timezone.localdate(started_at))
                if started_at
                else same.filter(started_at=None)
            )
    session = same.first() or Session(subject=subject, label=row.session or "", started_at=started_at)
    return _completed(session, by, medication_state=row.medication_state, updrs_iii=row.updrs_iii)


def _completed(record: R, by: Author, **stated: Any) -> R:
    """Fill in what the record lacks. What it already has is never overwritten."""
    changed = record._state.adding
    for name, value in stated.items():
        known = getattr(record, name)
        if value in (None, "", "unknown", known):
            continue
        if known not in (None, "", "unknown"):
            raise ValidationError(f"It gives {name} as {value}, but {record} already has {known}.")
        setattr(record, name, value)
        changed = True
    return save_record(record, by=by) if changed else record
