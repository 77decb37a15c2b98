"""Planning the upload of each recording, and telling which of them the study already has."""

from uuid import UUID

from django.core.exceptions import ValidationError

from analysis.io.containers.collection import Member
from emgweb.imports.drafts import refuse_locked, validate
from emgweb.imports.plan import Place, Plan, PlannedUpload, opened_files
from emgweb.recordings.models import Recording
from emgweb.recordings.packing import as_one_file
from emgweb.recordings.upload import sha256_of
from emgweb.studies.models import Session, Subject


class Uploads:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._listed: dict[str, list[PlannedUpload]] = {}
        self._stored: dict[UUID, set[tuple[str, UUID]]] = {}

    def add(self, at: Place, recording: Recording, member: Member, name: str) -> None:
        validate(recording)
        files, session = member.files(), recording.session
        with opened_files(files) as parts, as_one_file(parts) as original:
            recording.sha256 = sha256_of(original)
        stored = self._stored_of(session.subject)
        listed = self._listed.setdefault(recording.sha256, [])
        twin = next((each for each in listed if each.recording.session == session), None)
        if twin and twin.recording.study_task != recording.study_task:
            raise ValidationError(f"{twin.place} gives the same recording another task. Correct one of the two.")
        is_new = not twin and (recording.sha256, session.pk) not in stored
        if is_new:
            refuse_locked(session)
            if listed:
                self.plan.warn(at, f"{listed[0].place} has the very same recording, in another session.")
            elif holders := [pk for sha256, pk in stored if sha256 == recording.sha256]:
                raise ValidationError(
                    f"The visit {Session.objects.get(pk=holders[0])} already has this very recording. If it was edited "
                    "since, give its present session, date and medication state in the row. Else take the row out."
                )
        listed.append(PlannedUpload(at, recording, files, name, is_new))
        self.plan.uploads.append(listed[-1])

    def _stored_of(self, subject: Subject) -> set[tuple[str, UUID]]:
        if subject.pk not in self._stored:
            recordings = Recording.objects.filter(session__subject=subject.pk)
            self._stored[subject.pk] = set(recordings.values_list("sha256", "session"))
        return self._stored[subject.pk]
