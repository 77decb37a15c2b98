"""An export is a copy that later corrections and withdrawals do not reach, so it does not last."""

from datetime import datetime, timedelta

from django.dispatch import receiver
from django.utils import timezone

from emgweb.base.events import recording_removing, subject_withdrawing, tidying
from emgweb.exports.models import Export
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.studies.models import Study, Subject

KEPT_FOR = timedelta(days=7)


@receiver(tidying)
def discard_expired(**_: object) -> None:
    now = timezone.now()
    for export in Export.objects.filter(expires_at__lte=now).exclude(file=""):
        # The file first: a failure then leaves the row that names it, for the next try.
        export.file.delete(save=False)
        Export.objects.filter(pk=export.pk).update(file="", updated_at=now)


@receiver(subject_withdrawing)
def void_for_withdrawal(subject: Subject, **_: object) -> list[str]:
    return _void(subject.site.study, "A subject has withdrawn.")


@receiver(recording_removing)
def void_for_removal(recording: Recording, **_: object) -> list[str]:
    return _void(recording.site.study, "A recording was removed.", since=recording.created_at)


def _void(study: Study, cause: str, *, since: datetime | None = None) -> list[str]:
    """Void those that run, or finished since, and name their files. A queued one has read nothing yet."""
    now, why = timezone.now(), f"{cause} Export again."
    exports = Export.objects.filter(study=study)
    if since:
        exports = exports.exclude(finished_at__lt=since)
    exports.filter(status=Status.RUNNING).update(status=Status.FAILED, message=why, finished_at=now, updated_at=now)
    finished = exports.exclude(file="")
    names = list(finished.values_list("file", flat=True))
    finished.update(file="", message=why, expires_at=now, updated_at=now)
    return names
