"""The subjects and recordings that an evaluation is asked about, and what became of each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Q, QuerySet

from analysis.scoring import Case
from analysis.scoring.cohort.cases import CONTROL, Refusal
from emgweb.evaluations.models import Entry, Evaluation, Outcome
from emgweb.recordings.models import Recording
from emgweb.scoring.reading import aliases, read_cases
from emgweb.studies.models import Site, Subject

_NO_RECORDING = Refusal("no_recording", "The subject had no recording of the tasks in a visit that counts.")


def subjects_for(evaluation: Evaluation, sites: Sequence[Site]) -> QuerySet[Subject]:
    return Subject.objects.filter(site__in=sites or evaluation.study.sites.all(), group__in=evaluation.groups)


def recordings_for(evaluation: Evaluation, sites: Sequence[Site]) -> QuerySet[Recording]:
    """Also those that will be left out, so that the report accounts for them."""
    rows = Recording.objects.filter(session__subject__in=subjects_for(evaluation, sites), split_at=None)
    if evaluation.tasks:
        rows = rows.filter(task__in=evaluation.tasks)
    if state := evaluation.medication_state:
        unmedicated = CONTROL if evaluation.target else evaluation.groups[1]
        rows = rows.filter(Q(session__medication_state=state) | Q(session__subject__group=unmedicated))
    return rows


@dataclass(frozen=True)
class Cohort:
    """As it stood at one moment."""

    cases: Sequence[Case]
    """Under aliases."""
    entries: Mapping[str, Entry]
    """By a case's id. They are not saved yet."""
    caseless: Sequence[Entry]
    """Of the recordings without a finished analysis, and of the subjects without a recording."""
    subjects: Mapping[str, str]
    """By id, a subject's alias."""

    @classmethod
    def read(cls, evaluation: Evaluation, *, with_series: bool = False) -> "Cohort":
        sites = list(evaluation.sites.all())
        found, caseless, recorded = [], [], set()
        for recording, case in read_cases(recordings_for(evaluation, sites), with_series=with_series):
            session = recording.session
            entry = _entry(evaluation, session.subject, recording_id=recording.pk, analysis_id=recording.analysis_id)
            entry.rating = getattr(session, evaluation.target) if evaluation.target else None
            recorded.add(session.subject_id)
            if isinstance(case, Refusal):
                caseless.append(mark(entry, Outcome.LEFT_OUT, vars(case)))
            else:
                found.append((case, entry))
        unrecorded = (each for each in subjects_for(evaluation, sites) if each.pk not in recorded)
        caseless += [mark(_entry(evaluation, each), Outcome.LEFT_OUT, vars(_NO_RECORDING)) for each in unrecorded]
        # A model knows its own subjects under another prefix.
        subjects, ids = aliases((case.subject for case, _ in found), "t"), aliases((case.id for case, _ in found), "r")
        return cls(
            [replace(case, id=ids[case.id], subject=subjects[case.subject]) for case, _ in found],
            {ids[case.id]: entry for case, entry in found},
            caseless,
            subjects,
        )

    def mark_recordings(self, reasons: Iterable[Mapping[str, Any]]) -> None:
        for reason in reasons:
            mark(self.entries[reason["id"]], Outcome.LEFT_OUT, reason)

    def mark_subjects(self, outcome: Outcome, reasons: Iterable[Mapping[str, Any]]) -> None:
        by_subject = {reason["subject"]: reason for reason in reasons}
        for case in self.cases:
            if reason := by_subject.get(case.subject):
                mark(self.entries[case.id], outcome, reason)

    @property
    def all_entries(self) -> list[Entry]:
        return [*self.entries.values(), *self.caseless]


def mark(entry: Entry, outcome: Outcome, reason: Mapping[str, Any]) -> Entry:
    entry.outcome, entry.code, entry.message = outcome, reason["code"], reason["message"]
    return entry


def _entry(evaluation: Evaluation, subject: Subject, **fields: Any) -> Entry:
    return Entry(evaluation=evaluation, subject_id=subject.pk, group=subject.group, **fields)
