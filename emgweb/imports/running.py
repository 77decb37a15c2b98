"""Carrying out a plan, through the ordinary functions that write. Whatever a crash leaves, the next plan lacks."""

from collections.abc import Callable

from analysis.errors import InputError
from emgweb.audit.trail import record_event, subject_of
from emgweb.base.record import Record
from emgweb.imports.plan import Plan, PlannedUpload, opened_files
from emgweb.recordings.upload import Upload, upload
from emgweb.studies.editing import Author, save_record
from emgweb.studies.models import Study

Progress = Callable[[float], object]


def carry_out(
    plan: Plan, *, study: Study, by: Author, about: Record | None = None, progress: Progress = lambda _: None
) -> list[Upload]:
    """One upload for each of the plan's. A plan with a problem is refused whole."""
    if plan.problems:
        raise InputError(" ".join(map(str, plan.problems)))
    steps = len(plan.records) + len(plan.uploads)
    for done, record in enumerate(plan.records.values()):
        progress(done / steps)
        save_record(record, by=by)
    uploads = []
    for done, each in enumerate(plan.uploads, len(plan.records)):
        progress(done / steps)
        uploads.append(_upload(each, by))

    added = [*plan.records.values(), *(each.recording for each in plan.uploads if each.is_new)]
    record_event("imported", by=by, study=study, subjects=filter(None, map(subject_of, added)), about=about)
    return uploads


def _upload(planned: PlannedUpload, by: Author) -> Upload:
    said = planned.recording
    if said.session.locked_at and not planned.is_new:
        return Upload(said.session.recordings.get(sha256=said.sha256, whole=None), duplicate=True)
    with opened_files(planned.files) as files:
        taken = upload(
            files,
            session=said.session,
            task=said.task,
            own_task=said.own_task,
            by=by,
            started_at=said.started_at,
            rate_hz=said.rate_hz,
            unit=said.unit,
            channel_map=said.channel_map,
            exclusions=said.exclusions,
        )
    if said.started_at and not taken.recording.started_at:  # Else it would count as starting with its visit.
        taken.recording.started_at = said.started_at
        save_record(taken.recording, by=by)
    return taken
