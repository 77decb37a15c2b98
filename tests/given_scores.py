"""Models and their scores, written straight into the database."""

from analysis import scoring
from analysis.scoring.model.score import Reason, TaskScore
from emgweb.scoring.activation import activate
from emgweb.scoring.models import Model, Score

_REASON = Reason(
    feature="rms",
    label="RMS",
    unit="µV",
    task="rest",
    muscle=None,
    side=None,
    source="EMG",
    value=1,
    control_median=2,
    control_range=(1.5, 3),
    position="below",
    direction="control",
    log_odds=-1,
    related=0,
)


def add_model(study, *, auc_ci=(0.8, 0.95), report=None, tasks=("rest",), **fields):
    """It is active, and scores nothing by itself."""
    figures = {"auc": sum(auc_ci) / 2, "auc_ci": auc_ci, "subjects": {"positive": 20, "control": 21}, "warnings": []}
    lists = {"left_out": [], "duplicates": []}
    version = study.models.count() + 1
    model = Model.objects.create(
        study=study, version=version, tasks=tasks, status="done", report=figures | lists | (report or {}), **fields
    )
    model.store(b"no model")
    model.save()
    activate(model, by=None)
    model.activations.update(status="done")
    return model


def give_scores(model, session, probability, **more):
    """To each of the session's recordings, and to the session."""
    interval = (probability - 0.04, probability + 0.04)
    part = TaskScore(tasks=("rest",), probability=probability, interval=interval, recordings=())
    detail = scoring.Score(probability=probability, interval=interval, by_task=(part,), reasons=(_REASON,), **more)
    fields = {"model": model, "session": session, "probability": probability, "detail": detail.to_json()}
    analyses = [recording.analysis for recording in session.recordings.all()]
    for analysis in analyses:
        Score.objects.get_or_create(model=model, analysis=analysis, defaults=fields)
    Score.objects.create(**fields).inputs.set(analyses)
