"""Removing what was entered by mistake, such as a file under the wrong subject. The trail keeps what it was."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import chain

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from emgweb.base.events import recording_removing
from emgweb.base.person import Person
from emgweb.base.storage import delete_on_commit, require_store
from emgweb.evaluations import forgetting as evaluations
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.forgetting import forget_recording
from emgweb.scoring.scores import score_with_active_models
from emgweb.studies.access import Right, may, require
from emgweb.studies.editing import Author, delete_record, held, save_record
from emgweb.studies.locking import LOCK, checked_reason, refuse_locked
from emgweb.studies.models import MedicationDose, OwnTask, Session

OWN_UPLOAD_FOR = timedelta(hours=24)
"""While the file is most likely still on the device, a slip is the uploader's to mend."""


def may_remove(user: Person, recording: Recording) -> bool:
    own = recording.uploaded_by_id == user.pk and timezone.now() - recording.created_at < OWN_UPLOAD_FOR
    return may(user, Right.ENTER_DATA if own else LOCK, recording)


def require_removal(user: Person, recording: Recording) -> None:
    if not may_remove(user, recording):
        raise PermissionDenied(
            "You can remove only your own uploads of the last 24 hours. Ask a manager or an investigator."
        )


@transaction.atomic
def remove_recording(recording: Recording, *, reason: str, by: Author) -> None:
    """With its analyses, every score that rests on it, and its parts. The session is summed up anew.

    The original goes too, unless it is a part that is removed.
    """
    if by is not None:
        require_removal(by, recording)
    reason = checked_reason(reason)
    session = recording.session
    refuse_locked(session)
    recording = held(recording)
    if recording.whole and recording.whole.parts.count() == 1:
        raise ValidationError("This is the last part of its recording. Undo the split, or remove the whole recording.")
    delete_recordings([*recording.parts.all(), recording], reason=reason, by=by)
    session.note_tasks()
    score_with_active_models(session)


def delete_recordings(recordings: Sequence[Recording], *, reason: str, by: Author) -> None:
    """Call it in a transaction that holds their session's row, once the author's right is checked."""
    require_store()  # Else the rows would go and the files stay.
    # Held, so that no worker ends one meanwhile. A worker that is under way deletes its own files. All of them before
    # the study's row, which is the order in which a worker takes the two.
    runs = Analysis.objects.filter(recording__in=recordings).order_by().select_for_update(no_key=True)
    names = list(chain(*runs.values_list("traces", "outline", "series")))
    for recording in recordings:
        if not recording.whole_id:
            names.append(recording.original.name)
        answers = recording_removing.send(Recording, recording=recording)
        names += [name for _, copies in answers for name in copies or ()]
        forget_recording(recording)
        evaluations.forget_recording(recording)
        delete_record(recording, by=by, reason=reason, sha256=recording.sha256)
    delete_on_commit(filter(None, names))


@transaction.atomic
def remove_session(session: Session, *, by: Author) -> None:
    if by is not None:
        require(by, Right.ENTER_DATA, session)
    refuse_locked(session)
    if session.recordings.exists():
        raise ValidationError("Only a session without recordings can be removed. Remove those first.")
    delete_record(held(session), by=by)


@transaction.atomic
def remove_dose(dose: MedicationDose, *, by: Author) -> None:
    if by is not None:
        require(by, Right.ENTER_DATA, dose)
    delete_record(held(dose), by=by)


@transaction.atomic
def remove_own_task(task: OwnTask, *, by: Author) -> None:
    """It leaves the protocol too."""
    if by is not None:
        require(by, Right.MANAGE, task)
    study, task = held(task.study), held(task)
    if count := task.recordings.count():
        raise ValidationError(
            f"“{task}” is the task of {count} recording{'s' * (count > 1)}, so it cannot be deleted. "
            "Take it out of the protocol instead, or first give its recordings another task."
        )
    if str(task.pk) in study.protocol:
        study.protocol.remove(str(task.pk))
        save_record(study, by=by)
    delete_record(task, by=by)
