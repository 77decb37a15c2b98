"""Giving scores."""

from collections.abc import Sequence
from functools import lru_cache

from django.core.files.storage import default_storage
from django.db import transaction

from analysis import scoring
from analysis.errors import InputError
from emgweb.recordings.models import Analysis
from emgweb.scoring.cases import case_of, current_analyses
from emgweb.scoring.models import ActiveModel, Model, Score
from emgweb.studies.models import Session, Study


def lock_study(study: Study) -> None:
    """Activating and scoring take turns, so that no analysis ends unseen by both the old model and the new."""
    Study.objects.select_for_update(no_key=True).get(pk=study.pk)


def score_with_active_model(analysis: Analysis) -> None:
    """Call it in the transaction that ends the analysis, so that `done` is never seen without its score."""
    study = analysis.recording.site.study
    lock_study(study)
    active = ActiveModel.objects.filter(study=study, task=analysis.parameters["task"]).first()
    if active:
        score_session(analysis.recording.session, active.model)


@transaction.atomic
def score_session(session: Session, model: Model) -> None:
    """Add the scores that the session's recordings, and the session as a whole, lack from this model."""
    lock_study(model.study)
    analyses = list(current_analyses(model.study, model.tasks).filter(recording__session=session))
    earlier = session.scores.filter(model=model)
    scored = set(earlier.values_list("analysis", flat=True))
    for analysis in analyses:
        if analysis.pk not in scored:
            _add_score(model, session, [analysis], of=analysis)

    summary = earlier.filter(analysis=None).first()
    if analyses and (summary is None or set(summary.inputs.only("pk")) != set(analyses)):
        _add_score(model, session, analyses, of=None).inputs.set(analyses)


def _add_score(model: Model, session: Session, analyses: Sequence[Analysis], *, of: Analysis | None) -> Score:
    try:
        detail = _load(model.file.name).score([case_of(analysis) for analysis in analyses]).to_json()
    except (InputError, FileNotFoundError) as error:
        cause = "Its file is missing." if isinstance(error, FileNotFoundError) else error
        detail = {"probability": None, "withheld": f"{model} cannot be loaded. {cause}"}
    return Score.objects.create(
        model=model,
        session=session,
        analysis=of,
        probability=detail["probability"],
        withheld=detail["withheld"] or "",
        detail=detail,
    )


@lru_cache(maxsize=8)
def _load(name: str) -> scoring.Model:
    with default_storage.open(name) as file:
        return scoring.Model.from_bytes(file.read())
