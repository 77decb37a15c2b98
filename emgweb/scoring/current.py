"""The score to show: that of the active model, or the reason why there is none."""

from typing import Any

from analysis.tasks import Task
from emgweb.recordings.models import Analysis
from emgweb.scoring.models import ActiveModel, Model, Score

_NO_SCORE = {"probability": None, "interval": None, "prevalence": None, "out_of_fold": False}


def current_score(analysis: Analysis) -> dict[str, Any]:
    """Of a finished analysis. Exactly one of `probability` and `withheld` is null."""
    task = Task(analysis.parameters["task"])
    active = (
        ActiveModel.objects.filter(study=analysis.recording.site.study_id, task=task).select_related("model").first()
    )
    if active is None:
        return _NO_SCORE | {"withheld": f"This study has no active model for the task “{task.label}”.", "model": None}
    if score := analysis.scores.filter(model=active.model).first():
        return score_to_json(score)
    waiting = f"{active.model} has just been activated and has not reached this recording yet."
    return _NO_SCORE | {"withheld": waiting, "model": _model_to_json(active.model)}


def score_to_json(score: Score) -> dict[str, Any]:
    return _NO_SCORE | score.detail | {"model": _model_to_json(score.model)}


def _model_to_json(model: Model) -> dict[str, Any]:
    return {
        "id": str(model.pk),
        "version": model.version,
        "recipe": model.recipe,
        "positive": model.positive,
        "simulated": model.simulated,
    }
