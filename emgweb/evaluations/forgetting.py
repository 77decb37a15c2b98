"""Taking a withdrawn subject, or a removed recording, out of evaluations. Figures over groups stay as they are.

Entries go with the subject's or the recording's row. Call these in that transaction, while holding the study's row.
"""

from django.db.models import QuerySet

from analysis.scoring.model.sharing import FEWEST_IN_A_BIN
from emgweb.evaluations.models import Entry, Evaluation, Outcome
from emgweb.recordings.models import Recording
from emgweb.studies.models import Subject


def forget_subject(subject: Subject) -> list[str]:
    """Returns the names of what it marked."""
    marked = _resting_on(Entry.objects.filter(subject=subject))
    for evaluation in marked:
        evaluation.withdrawn_subjects += 1
        _save_without_lone_values(evaluation)
    return [str(evaluation) for evaluation in marked]


def forget_recording(recording: Recording) -> None:
    for evaluation in _resting_on(Entry.objects.filter(recording=recording)):
        # What the visit's other recordings say of the two together rests on this one too.
        own = evaluation.entries.filter(subject=recording.session.subject_id)
        own.filter(recording__session=recording.session_id).update(predicted=None)
        own.filter(outcome=Outcome.WITHHELD).update(message="")
        evaluation.removed_recordings += 1
        _save_without_lone_values(evaluation)


def _resting_on(entries: QuerySet[Entry]) -> list[Evaluation]:
    counted = entries.exclude(outcome=Outcome.LEFT_OUT).values("evaluation")
    return list(Evaluation.objects.filter(pk__in=counted).order_by("number"))


def _save_without_lone_values(evaluation: Evaluation) -> None:
    """A calibration point of very few subjects is all but their score, and nothing tells whose it is."""
    if evaluation.report and "calibration" in evaluation.report:
        points = evaluation.report["calibration"]
        evaluation.report["calibration"] = [each for each in points if each["subjects"] >= FEWEST_IN_A_BIN]
    evaluation.save()
