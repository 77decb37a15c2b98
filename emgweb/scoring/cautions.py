"""What to know before trusting a model's score today. Never stored, since the study moves on after the score."""

from collections.abc import Collection, Iterator

from django.db.models import F, Q

from analysis.scoring.cohort.cases import task_names
from analysis.scoring.model.score import Accuracy, Score
from analysis.tasks import Task
from emgweb.scoring.models import Model
from emgweb.scoring.shown import ScoreCaution
from emgweb.studies.models import MedicationState, Session


def data_notices(model: Model) -> list[str]:
    """What has happened since to the data that it learned from. Show them wherever it is chosen or its score read."""
    return [notice for notice in (model.withdrawal_notice, changes_notice(model)) if notice]


def changes_notice(model: Model) -> str | None:
    same = Q(subject__group=F("group"), analysis__current_for__isnull=False)
    changed = (
        model.training_recordings.exclude(pk__in=model.training_recordings.filter(same))
        .values("subject")
        .distinct()
        .count()
    )
    if not changed:
        return None
    return (
        f"For {changed} of the subjects that the model learned from, the group has been corrected since, or a "
        "recording has been analysed again or removed. It still reflects the old data. Train a new version."
    )


def cautions_for(score: Score, model: Model, session: Session) -> tuple[ScoreCaution, ...]:
    if score.probability is None:
        return ()
    scored = {task for part in score.by_task for task in part.tasks}
    messages = {
        "medication_state": _other_state(model, session),
        "fewer_tasks": " ".join(_fewer_tasks(model, scored, score.accuracy)),
        "one_side": _one_side(model, scored, score.accuracy),
        "training_data_changed": changes_notice(model),
    }
    return tuple(ScoreCaution(code, message) for code, message in messages.items() if message)


def _other_state(model: Model, session: Session) -> str | None:
    """A visit without medication gets no caution, since the controls that it learned from are such visits."""
    if not model.medication_state or session.medication_state in (model.medication_state, MedicationState.NONE):
        return None
    return (
        f"The model learned from patients whose medication state was “{model.get_medication_state_display()}”, and "
        f"this visit’s is “{session.get_medication_state_display()}”. Medication changes the signal, so the score may "
        "not hold: a patient who responds well can look like a control."
    )


def _one_side(model: Model, scored: Collection[str], accuracy: Accuracy | None) -> str | None:
    if not accuracy or not accuracy.one_side:
        return None
    figure = f" {_figure(accuracy)}" if set(model.tasks) <= set(scored) else ""
    return f"This score rests on one side only, so the model cannot weigh left against right.{figure}"


def _figure(accuracy: Accuracy) -> str:
    low, high = accuracy.auc_ci
    return f"With the same missing, its AUC was {accuracy.auc:.2f} (95% confidence interval {low:.2f} to {high:.2f})."


def _fewer_tasks(model: Model, scored: Collection[str], accuracy: Accuracy | None) -> Iterator[str]:
    missing = [task for task in Task if task in model.tasks and task not in scored]
    if not missing:
        return
    if len(missing) < len(scored):
        part = f"lacks {task_names(missing)}"
    else:
        part = f"rests only on {task_names(task for task in Task if task in scored)}"
    yield f"The model’s AUC is that of its {len(model.tasks)} tasks together, and this score {part}."
    if accuracy:
        yield _figure(accuracy)
        return
    for row in (model.report or {}).get("by_task", ()):
        if row["task"] in scored and row["auc"] is not None:
            yield f"{Task(row['task']).label} alone had an AUC of {row['auc']:.2f}."
