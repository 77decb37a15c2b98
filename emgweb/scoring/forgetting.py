"""Taking a withdrawn subject out of models and index bases, and marking those that learned from them."""

from collections.abc import Collection
from typing import Any

from django.utils import timezone

from emgweb.jobs.models import Status
from emgweb.scoring.scores import lock_study
from emgweb.studies.models import Subject


def forget_subject(subject: Subject, *, recordings: Collection[str]) -> list[str]:
    """Call it in the transaction that deletes the subject. Returns the names of what it marked."""
    study, now, marked = subject.site.study, timezone.now(), []
    if recordings:
        # A training under way may have read the subject. It loses its claim, and starts again without them.
        study.models.filter(status=Status.RUNNING).update(status=Status.QUEUED, progress=0, due_at=now, updated_at=now)
    lock_study(study)

    for model in study.models.filter(report__isnull=False):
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
