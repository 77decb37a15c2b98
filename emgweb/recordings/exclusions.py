"""Leaving a stretch or a channel out, and taking it back. Either runs the analysis again and keeps the old one."""

from django.db import transaction

from analysis.pipeline import Exclusion
from emgweb.recordings.models import Recording
from emgweb.recordings.upload import correct
from emgweb.studies.editing import Author
from emgweb.studies.locking import refuse_locked


@transaction.atomic
def exclude(recording: Recording, exclusion: Exclusion, *, by: Author) -> Recording:
    recording = _locked(recording)
    recording.exclusions.append(exclusion.to_json())
    return correct(recording, by=by)


@transaction.atomic
def undo_exclusion(recording: Recording, exclusion: Exclusion, *, by: Author) -> Recording:
    recording = _locked(recording)
    recording.exclusions = [each for each in recording.exclusions if each != exclusion.to_json()]
    return correct(recording, by=by)


def _locked(recording: Recording) -> Recording:
    """Read anew, so that two reviewers at once both have their way."""
    refuse_locked(recording.session)  # First, as every writer takes the session's row before the recording's.
    return Recording.objects.select_for_update().get(pk=recording.pk)
