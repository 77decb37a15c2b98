"""Running an evaluation, and storing its report."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from analysis.scoring.model.report import Notice
from emgweb import VERSION
from emgweb.evaluations.cohort import Cohort
from emgweb.evaluations.models import Entry, Evaluation, Outcome
from emgweb.evaluations.rating import predict_ratings
from emgweb.evaluations.validating import validate
from emgweb.jobs.life_cycle import finishing
from emgweb.recordings.models import Recording
from emgweb.scoring.scores import lock_study
from emgweb.studies.models import Subject


class _OvertakenError(Exception):
    """A subject withdrew, or a recording was removed, after it was read."""


def work(evaluation: Evaluation) -> None:
    while not evaluation.committed:
        evaluation.refresh_from_db(fields=("report", "progress"))
        with suppress(_OvertakenError):
            _attempt(evaluation)


def _attempt(evaluation: Evaluation) -> None:
    report, cohort = (predict_ratings if evaluation.target else validate)(evaluation)
    entries = cohort.all_entries
    report["warnings"] += _unread(cohort)
    report["left_out_by_reason"] = dict(Counter(each.code for each in entries if each.outcome == Outcome.LEFT_OUT))
    evaluation.report, evaluation.code_version = report, VERSION
    evaluation.simulated = report["simulated"] or evaluation.study.simulated
    with finishing(evaluation):
        lock_study(evaluation.study)  # As a withdrawal and a removal do, so each sees what the other did.
        if not _all_exist(evaluation, entries):
            raise _OvertakenError
        Entry.objects.bulk_create(entries, batch_size=1000)


def _all_exist(evaluation: Evaluation, entries: Sequence[Entry]) -> bool:
    subjects = set(Subject.objects.filter(site__study=evaluation.study).values_list("pk", flat=True))
    recordings = {None, *Recording.objects.filter(session_site__study=evaluation.study).values_list("pk", flat=True)}
    return all(entry.subject_id in subjects and entry.recording_id in recordings for entry in entries)


def _unread(cohort: Cohort) -> list[Notice]:
    if not (count := sum(entry.recording_id is not None for entry in cohort.caseless)):
        return []
    message = f"{count} of the recordings had no finished analysis, and were left out; the report lists each."
    return [{"code": "not_analysed", "message": message}]
