"""Erasing a subject who has withdrawn. What remains is that it happened, under an id that leads nowhere."""

from collections.abc import Collection, Iterator
from itertools import chain

from django.core.exceptions import ValidationError
from django.db import transaction

from emgweb.audit.models import Event, WithdrawnCode
from emgweb.audit.trail import record_on
from emgweb.base.events import subject_withdrawing
from emgweb.base.storage import delete_on_commit, require_store, stored_names
from emgweb.evaluations import forgetting as evaluations
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.montages import delete_montages_of
from emgweb.scoring.forgetting import forget_subject
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import Subject

_FOLDERS = ("originals/", "traces/", "outlines/", "series/")
_ID_CHARACTERS = 36


@transaction.atomic
def withdraw(subject: Subject, *, confirmation: str, by: Author) -> Event:
    """`confirmation` is the subject's code, typed out. A locked session is erased like any other."""
    if by is not None:
        require(by, Right.MANAGE, subject)
    if not Subject.objects.select_for_update(no_key=True).filter(pk=subject.pk, code=confirmation.strip()):
        raise ValidationError({"confirmation": "This is not the subject’s code. Type it exactly as it is shown."})
    require_store()  # Else the rows would go and the files stay.

    # Held, so that no upload and no worker adds to them from here on.
    sessions = list(subject.sessions.select_for_update(no_key=True))
    recordings = {str(pk) for pk in Recording.objects.filter(session__in=sessions).values_list("pk", flat=True)}
    runs = Analysis.objects.filter(recording__session__in=sessions).order_by()
    analyses = {str(pk) for pk in runs.select_for_update(of=("self",), no_key=True).values_list("pk", flat=True)}

    answers = subject_withdrawing.send(Subject, subject=subject)
    marked = forget_subject(subject, recordings=recordings)
    marked += evaluations.forget_subject(subject)
    delete_montages_of(subject, by=by)
    WithdrawnCode.keep(subject.site_id, subject.code)
    doses = subject.doses.count()
    record_on(
        subject, "withdrew", by=by, sessions=len(sessions), recordings=len(recordings), doses=doses, marked=marked
    )
    Subject.objects.filter(pk=subject.pk).delete()
    history = Event.objects.filter(subject=subject.pk)
    history.exclude(action="withdrew").update(changes={}, details={}, erased=True)

    named = [name for _, names in answers for name in names or ()]
    delete_on_commit(chain(named, _files_of(recordings | analyses)))
    return history.get(action="withdrew")


def _files_of(ids: Collection[str]) -> Iterator[str]:
    """By the id in a file's name and not by its row, which also finds what a worker left when it crashed."""
    for folder in _FOLDERS if ids else ():
        yield from (name for name in stored_names(folder) if name.rpartition("/")[2][:_ID_CHARACTERS] in ids)
