"""Taking a withdrawn subject, or a removed recording, out of models and index bases."""

from collections.abc import Collection
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.scoring.models import Model, Origin
from emgweb.scoring.scores import lock_study
from emgweb.studies.models import Subject


def forget_subject(subject: Subject, *, recordings: Collection[str]) -> list[str]:
    """Call it in the transaction that deletes the subject. Returns the names of what it marked."""
    study, marked = subject.site.study, []
    if recordings:
        _start_again(study.models.all())
    lock_study(study)

    for model in study.models.filter(report__isnull=False, origin=Origin.TRAINED):
        report = _without(model.report, {str(subject.pk), *recordings})
        if trained_on := model.subject_aliases.pop(str(subject.pk), None):
            model.withdrawn_subjects += 1
            marked.append(str(model))
        if trained_on or report != model.report:
            model.report = report
            model.save()

    for basis in subject.index_bases.all():
        # All names go, since the subject may be there under an earlier code.
        basis.fitted["warnings"] = basis.headline["warnings"]
        basis.withdrawn_subjects += 1
        basis.save()
        marked.append(str(basis))
    return marked


def forget_recording(recording: Recording) -> None:
    """Call it in the transaction that deletes the recording. Models that learned from it notice by themselves."""
    study = recording.site.study
    _start_again(study.models.filter(started_at__gte=recording.created_at))
    lock_study(study)
    recording.session.scores.filter(inputs__recording=recording).delete()


def _start_again(models: QuerySet[Model]) -> None:
    """A training under way may have read what is being deleted. It loses its claim, and starts again without."""
    now = timezone.now()
    models.filter(status=Status.RUNNING).update(status=Status.QUEUED, progress=0, due_at=now, updated_at=now)


def _without(report: dict[str, Any], ids: Collection[str]) -> dict[str, Any]:
    """The entries stay, so that the report's counts still add up."""

    def unnamed(pk: str) -> str | None:
        return None if pk in ids else pk

    return report | {
        "left_out": [each | {"id": unnamed(each["id"])} for each in report["left_out"]],
        "duplicates": [
            each | {key: [pk for pk in each[key] if pk not in ids] for key in ("ids", "subjects")}
            for each in report["duplicates"]
        ],
    }
