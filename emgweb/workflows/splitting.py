"""Splitting a recording that holds several tasks, and undoing that. The original is never touched."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from analysis.cutting import cut_exclusions
from analysis.signals import Span
from analysis.tasks import Task
from emgweb.audit.trail import record_on
from emgweb.base.person import Person
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.parts import Part, checked_parts, duration_of, splittable
from emgweb.recordings.upload import queue_analysis
from emgweb.scoring.scores import score_with_active_models
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author, held, save_record
from emgweb.studies.locking import refuse_locked
from emgweb.workflows.removal import delete_recordings, may_remove


@transaction.atomic
def split(whole: Recording, parts: Iterable[Part], *, by: Author) -> list[Recording]:
    """Each part takes over the whole's answers and exclusions, and is analysed. The whole stops counting."""
    if by is not None:
        require(by, Right.ENTER_DATA, whole)
    refuse_locked(whole.session)
    whole = held(whole)
    analysis = splittable(whole)
    made = [_add_part(whole, analysis, part, by) for part in checked_parts(parts, duration_s=duration_of(analysis))]
    listed = [{"id": each.pk, "task": each.task_label, "span_s": [each.start_s, each.end_s]} for each in made]
    record_on(whole, "split", by=by, parts=listed)
    whole.analysis, whole.split_at = None, timezone.now()
    whole.save()
    score_with_active_models(whole.session)
    return made


def _add_part(whole: Recording, analysis: Analysis, part: Part, by: Author) -> Recording:
    exclusions = cut_exclusions(whole.parameters.exclusions, Span(part.start_s, part.end_s))
    recording = Recording(
        session=whole.session,
        whole=whole,
        **vars(part),
        rate_hz=whole.rate_hz,
        unit=whole.unit,
        channel_map=whole.meant_map,
        exclusions=[each.to_json() for each in exclusions],
        original=whole.original.name,
        sha256=whole.sha256,
        size_bytes=whole.size_bytes,
        uploaded_by_id=by.pk if by else None,
    )
    recording.follow_whole()
    save_record(recording, by=by)
    # The sensors did not move within the file. Only a whole that had no montage, under a task with the sensors
    # elsewhere, leaves the part to look for the site's.
    alike = Task(part.task).declared.arrangement == analysis.parameters.task.declared.arrangement
    queue_analysis(recording, montage_of=analysis if analysis.montage or alike else None)
    return recording


def may_undo_split(user: Person, whole: Recording) -> bool:
    """It removes the parts, so it takes the right to."""
    return all(may_remove(user, part) for part in whole.parts.all())


@transaction.atomic
def undo_split(whole: Recording, *, by: Author) -> Recording:
    """The parts go, with their results and scores. The whole counts again, with the analysis that it had."""
    if by is not None:
        require(by, Right.ENTER_DATA, whole)
    refuse_locked(whole.session)
    whole = held(whole)
    if not whole.split_at:
        raise ValidationError("This recording is not split. A split is undone on the whole, not on one of its parts.")
    if by is not None and not may_undo_split(by, whole):
        raise PermissionDenied(
            "You can undo only your own splits of the last 24 hours. Ask a manager or an investigator."
        )
    delete_recordings(list(whole.parts.all()), reason="The split was undone.", by=by)
    record_on(whole, "unsplit", by=by)
    whole.analysis, whole.split_at = whole.last_analysis, None
    whole.save()
    score_with_active_models(whole.session)
    return whole
