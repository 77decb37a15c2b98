"""Taking a file in, and correcting what was said about it."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import PurePath
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction

from analysis.tasks import Task
from emgweb.audit.changes import changes_between
from emgweb.audit.trail import record_on
from emgweb.jobs.models import Status
from emgweb.jobs.publishing import publish_on_commit
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.packing import as_one_file
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author, held, save_record
from emgweb.studies.locking import refuse_locked
from emgweb.studies.models import OwnTask, Session


@dataclass(frozen=True)
class Upload:
    recording: Recording
    duplicate: bool
    """The session already had this very file, and `recording` is the earlier one."""


def upload(
    file: File | Sequence[File],
    *,
    session: Session,
    task: str,
    by: Author,
    own_task: OwnTask | None = None,
    started_at: datetime | None = None,
    rate_hz: float | None = None,
    unit: str = "",
    channel_map: list[dict[str, Any]] | None = None,
    exclusions: list[dict[str, Any]] | None = None,
) -> Upload:
    """Store the file and queue its analysis. What the file holds is the worker's concern: nothing is read here.

    Several files that make one recording are stored as one ZIP.
    """
    if by is not None:
        require(by, Right.ENTER_DATA, session)
    recording = Recording(
        session=session,
        task=task,
        own_task=own_task,
        started_at=started_at,
        rate_hz=rate_hz,
        unit=unit,
        channel_map=channel_map or [],
        exclusions=exclusions or [],
        uploaded_by_id=by.pk if by else None,
    )
    with as_one_file([file] if isinstance(file, File) else file) as original:
        return _store(recording, original, by)


def _store(recording: Recording, file: File, by: Author) -> Upload:
    recording.sha256, recording.size_bytes = sha256_of(file), file.size
    same = recording.session.recordings.filter(sha256=recording.sha256, whole=None)
    if not same.exists():
        recording.original.save(f"{recording.pk}{_extension(file)}", file, save=False)
        try:
            with transaction.atomic(), _deleting_original_on_failure(recording):
                queue_analysis(save_record(recording, by=by))
            return Upload(recording, duplicate=False)
        except ValidationError:
            if not same.exists():  # Else the same file arrived twice at once, and the other won.
                raise
    return Upload(_answered(same.get(), recording, by), duplicate=True)


@contextmanager
def _deleting_original_on_failure(recording: Recording) -> Iterator[None]:
    """Use it inside the transaction: a commit whose answer was lost may have succeeded, and then needs its file."""
    try:
        yield
    except BaseException:
        with suppress(OSError):
            recording.original.delete(save=False)
        raise


def correct(recording: Recording, *, by: Author) -> Recording:
    """Save a changed recording. If that bears on the results, or they failed or are outdated, analyse it again."""
    with transaction.atomic():
        if by is not None:
            require(by, Right.ENTER_DATA, recording)
        refuse_locked(recording.session)
        stored = held(recording)
        latest = recording.analysis = stored.analysis
        recording.split_at = stored.split_at
        _refuse_what_a_split_settles(recording, stored)
        save_record(recording, by=by)
        if recording.split_at:
            return recording
        if not latest or latest.parameters != recording.parameters or latest.status == Status.FAILED or latest.outdated:
            record_on(recording, "reanalysed", by=by)
            queue_analysis(recording, montage_of=_montage_holder(recording))
    return recording


def _refuse_what_a_split_settles(recording: Recording, stored: Recording) -> None:
    if stored.split_at and changes_between(stored, recording).keys() - {"started_at"}:
        raise ValidationError("It is split, so only its time can be changed. Correct its parts, or undo the split.")
    if stored.whole_id and recording.started_at != stored.started_at:
        raise ValidationError({"started_at": "A part’s time follows from the whole recording’s. Correct that one."})


def _montage_holder(recording: Recording) -> Analysis | None:
    """The analysis whose montage, or lack of one, still holds.

    The site's montage may have come or changed since, and the sensors sat where they sat that day.
    """
    latest = recording.analysis
    if not latest or latest.status == Status.FAILED or recording.channel_map or latest.parameters.channel_map:
        return None
    settled = latest.status == Status.DONE or latest.montage or latest.montage_inherited
    before, now = (Task(task).declared.arrangement for task in (latest.parameters.task, recording.task))
    return latest if settled and before == now else None


def download_name(recording: Recording) -> str:
    recording = recording.whole or recording
    code = re.sub(r"[^\w-]+", "-", recording.session.subject.code)
    return f"{code}_{recording.task}_{str(recording.pk)[:8]}{PurePath(str(recording.original.name)).suffix}"


def queue_analysis(recording: Recording, *, montage_of: Analysis | None = None) -> None:
    inherited = {"montage": montage_of.montage, "montage_inherited": True} if montage_of else {}
    recording.analysis = Analysis.objects.create(recording=recording, parameters=recording.parameters, **inherited)
    recording.save(update_fields=("analysis", "updated_at"))
    publish_on_commit(recording.analysis)


def _answered(earlier: Recording, again: Recording, by: Author) -> Recording:
    """Sending a waiting or failed file once more, now with its rate or channels, is an answer."""
    if not earlier.analysis or earlier.analysis.status not in (Status.NEEDS_INPUT, Status.FAILED):
        return earlier
    answers = {name: value for name in ("rate_hz", "unit", "channel_map") if (value := getattr(again, name))}
    for name, value in answers.items():
        setattr(earlier, name, value)
    return correct(earlier, by=by) if answers else earlier


def sha256_of(file: File) -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks(1 << 20):
        digest.update(chunk)
    return digest.hexdigest()


_EXTENSIONS = "anc asc bdf c3d csv dat edf emt h5 hdf5 hea mat mot sto tsv txt xlsx zip".split()  # noqa: SIM905


def _extension(file: File) -> str:
    """Only a known one is kept, since the end of `walk.Smith` is a name too."""
    suffix = PurePath(file.name or "").suffix.lower()
    return suffix if suffix[1:] in _EXTENSIONS else ""
