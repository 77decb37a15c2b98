"""What a user does with an import: send it, settle or replace what the dry run found wrong, confirm or discard it."""

import tempfile
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any
from uuid import uuid4

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from emgweb.audit.trail import record_on
from emgweb.base.person import Person
from emgweb.imports.models import KEPT_FOR, STAGED, Import, Stage
from emgweb.jobs.models import Status
from emgweb.jobs.publishing import publish_on_commit
from emgweb.studies.access import Right, may, require, visible
from emgweb.studies.models import Study, Subject

_WAITING = (Stage.PROBLEMS, Stage.READY, Stage.FAILED)


def own_imports(user: Person) -> QuerySet[Import]:
    """An import quotes its tables, which may span sites and hold groups, so only its sender sees it."""
    return visible(Import, user, Right.ENTER_DATA).filter(started_by=user.pk)


def start(study: Study, *, by: Person, **given: Any) -> Import:
    """Keep the files and queue the dry run. `given` is as for `revise`."""
    require(by, Right.ENTER_DATA, study)
    discard_abandoned()
    job = Import(study=study, started_by_id=by.pk)
    with _staged(given) as files, transaction.atomic():
        _check_again(job, files, given)
        record_on(job, "import sent", by=by)
    return job


def revise(job: Import, *, by: Person, **given: Any) -> Import:
    """Run the dry run again, with any of these replaced.

    The files `manifest`, `subjects` and `doses`; `recordings`, which is one ZIP, or a folder's files with their
    `paths` in it; `date_order` and `time_zone`.
    """
    with _staged(given) as files, _held(job, by, _WAITING) as held:
        _check_again(held, files, given)
    return held


def confirm(job: Import, *, by: Person) -> Import:
    with _held(job, by, (Stage.READY, Stage.IMPORTING, Stage.DONE)) as held:
        if held.stage == Stage.READY:  # Else it is a second click.
            held.confirmed_at = timezone.now()
            _queue(held)
            record_on(held, "import confirmed", by=by)
    return held


def discard(job: Import, *, by: Person) -> Import:
    with _held(job, by, (*_WAITING, Stage.CHECKING, Stage.DISCARDED)) as held:
        if not held.discarded_at:
            delete_on_commit(_discard(held, "You discarded it."))
            record_on(held, "import discarded", by=by)
    return held


def discard_abandoned(**_: Any) -> None:
    waiting = Import.objects.filter(status__in=(Status.NEEDS_INPUT, Status.FAILED), discarded_at=None)
    abandoned = waiting.filter(updated_at__lt=timezone.now() - KEPT_FOR)
    if abandoned.exists():
        with transaction.atomic():
            for job in abandoned.select_for_update():
                delete_on_commit(_discard(job, "It was left for a day, so its files were deleted."))


def discard_for_withdrawal(subject: Subject, **_: Any) -> list[str]:
    """Any unfinished import that could reach the subject's site may hold their data. Returns the files to delete."""
    unfinished = Import.objects.filter(study=subject.site.study_id, discarded_at=None).exclude(status=Status.DONE)
    reason = "A subject was withdrawn meanwhile, so its files were deleted. Send them again without that subject."
    return [
        name
        for job in unfinished.select_for_update()
        if may(job.started_by, Right.ENTER_DATA, subject.site) or not may(job.started_by, Right.ENTER_DATA, job.study)
        for name in _discard(job, reason)
    ]


def delete_on_commit(names: Sequence[str]) -> None:
    for name in names:
        transaction.on_commit(partial(default_storage.delete, name), robust=True)


@contextmanager
def _held(job: Import, by: Person, stages: Sequence[Stage]) -> Iterator[Import]:
    with transaction.atomic():
        if not own_imports(by).filter(pk=job.pk).exists():
            raise PermissionDenied("Only whoever sent an import can act on it.")
        held = Import.objects.select_for_update().get(pk=job.pk)
        if held.stage not in stages:
            raise ValidationError(f"This cannot be done while the import stands at “{held.stage.label}”.")
        yield held


def _check_again(job: Import, files: Mapping[str, str], given: Mapping[str, Any]) -> None:
    delete_on_commit([str(file.name) for name, file in job.staged.items() if name in files])
    for name, value in {**files, **{key: given[key] for key in ("date_order", "time_zone") if key in given}}.items():
        setattr(job, name, value)
    if not job.staged:
        raise ValidationError("Nothing was sent. Choose recordings, a subject list or a dose list.")
    if job.manifest and not job.recordings:
        raise ValidationError({"recordings": "A manifest needs its recordings. Choose their ZIP or their folder."})
    job.clean_fields([field.name for field in job._meta.fields if not field.editable])
    job.confirmed_at, job.counts, job.new_sites, job.problems, job.warnings = None, None, [], [], []
    _queue(job)


def _queue(job: Import) -> None:
    job.status, job.message, job.progress, job.attempts = Status.QUEUED, "", 0, 0
    job.started_at, job.finished_at, job.due_at = None, None, timezone.now()
    job.save()
    publish_on_commit(job)


def _discard(job: Import, reason: str) -> list[str]:
    names = job.forget_files()
    job.status, job.message, job.discarded_at = Status.FAILED, reason, timezone.now()
    job.save()
    return names


@contextmanager
def _staged(given: Mapping[str, Any]) -> Iterator[dict[str, str]]:
    """Stores the files under names that say nothing, and deletes them again if the block fails."""
    stored: dict[str, str] = {}

    def store(role: str, file: File) -> None:
        stored[role] = default_storage.save(f"imports/{uuid4()}", file)

    try:
        for role in STAGED:
            if role != "recordings" and given.get(role) is not None:
                store(role, given[role])
        if files := given.get("recordings"):
            with _as_archive(files, given.get("paths") or []) as archive:
                store("recordings", archive)
        yield stored
    except BaseException:
        for name in stored.values():
            default_storage.delete(name)
        raise


@contextmanager
def _as_archive(files: Sequence[File], paths: Sequence[str]) -> Iterator[File]:
    if len(files) == 1 and not paths and str(files[0].name).lower().endswith(".zip"):
        yield files[0]
        return
    names = paths or [str(file.name) for file in files]
    if len(set(names)) != len(files) or len(names) != len(files) or not all(0 < len(name) < 1000 for name in names):
        raise ValidationError({"recordings": "Each file needs a path of its own. Send the folder as a ZIP."})
    with tempfile.TemporaryFile() as packed:
        with zipfile.ZipFile(packed, "w") as archive:
            for name, file in zip(names, files, strict=True):
                with archive.open(name, "w", force_zip64=True) as member:
                    member.writelines(file.chunks(1 << 20))
        yield File(packed)
