"""Giving scores."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import QuerySet

from analysis import scoring
from analysis.errors import InputError
from analysis.scoring.recipes import RECIPES
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.scoring.cases import case_of
from emgweb.scoring.models import ActiveModel, Model, Score
from emgweb.scoring.originals import original_of
from emgweb.studies.models import Session, Study

UNREADABLE = "unreadable"


def lock_study(study: Study) -> None:
    """Activating and scoring take turns, so that no analysis ends unseen by both the old model and the new."""
    Study.objects.select_for_update(no_key=True).get(pk=study.pk)


def active_models(study: Study) -> QuerySet[Model]:
    return study.models.filter(pk__in=ActiveModel.objects.values("model"))


@transaction.atomic(savepoint=False)
def score_with_active_models(session: Session) -> None:
    """Call it in the transaction that ends an analysis, so that `done` is never seen without its score."""
    study = session.site.study
    lock_study(study)
    # Every one: a recording whose task was corrected has left the summary of another task's model.
    for model in active_models(study).defer("report"):
        _add_missing_scores(session, model)


@transaction.atomic
def score_session(session: Session, model: Model) -> None:
    """Add the scores that the session's recordings, and the session as a whole, lack from this model."""
    lock_study(model.study)
    _add_missing_scores(session, model)


def _add_missing_scores(session: Session, model: Model) -> None:
    done = session.recordings.filter(task__in=model.tasks, analysis__status=Status.DONE).select_related("analysis")
    analyses = []
    for recording in done.defer("analysis__features", "analysis__layout"):
        assert recording.analysis
        recording.analysis.recording = recording  # With the session in hand, so that no query fetches it again.
        analyses.append(recording.analysis)
    earlier = list(session.scores.filter(model=model).defer("detail"))
    scored = {score.analysis_id for score in earlier}
    alone = {each: _judge(model, session, [each]) for each in analyses if each.pk not in scored}
    for analysis, score in alone.items():
        _add_score(model, session, _as_part(model, score), of=analysis)

    summary = next((each for each in earlier if each.analysis_id is None), None)
    if analyses and (summary is None or set(summary.inputs.only("pk")) != set(analyses)):
        # The summary of one recording is that recording's own score.
        known = alone.get(analyses[0]) if len(analyses) == 1 else None
        _add_score(model, session, known or _judge(model, session, analyses), of=None).inputs.add(*analyses)


def _as_part(model: Model, score: scoring.Score) -> scoring.Score:
    if score.withheld_code != "incomplete_session":
        return score
    return replace(score, withheld=f"{model} scores a visit's tasks together, so the score is the visit's.")


def _add_score(model: Model, session: Session, score: scoring.Score, *, of: Analysis | None) -> Score:
    return Score.objects.create(
        model=model,
        session=session,
        analysis=of,
        probability=score.probability,
        withheld=score.withheld or "",
        detail=score.to_json(),
    )


def _judge(model: Model, session: Session, analyses: Sequence[Analysis]) -> scoring.Score:
    if why := _learned_from(model, session, analyses):
        return _withheld("learned_under_another", why)
    try:
        trained = loaded(model)
    except (InputError, FileNotFoundError) as error:
        cause = "Its file is missing." if isinstance(error, FileNotFoundError) else error
        return _withheld(UNREADABLE, f"{model} cannot be loaded. {cause}")
    try:
        cases = [case_of(each, with_series=RECIPES[trained.recipe].needs_series) for each in analyses]
    except FileNotFoundError:
        return _withheld(UNREADABLE, f"The stored curves that {model} reads are missing. Analyse the recording again.")
    subject = model.subject_aliases.get(str(session.subject_id), str(session.subject_id))
    return trained.score([replace(case, subject=subject) for case in cases])


def _learned_from(model: Model, session: Session, analyses: Sequence[Analysis]) -> str | None:
    """Why no fold of the model could score these files without bias."""
    if (original := original_of(model, by=model.created_by)) is None:
        return None
    same_files = original.training_recordings.filter(sha256__in=[each.recording.sha256 for each in analyses])
    if not same_files.exclude(subject=session.subject_id).exists():
        return None
    if not model.trained_here:
        return f"{model} learned from this very file before it was uploaded, so its score would be biased."
    why = f"{model} learned from this very file under another subject, so its score would be biased upwards."
    return f"{why} Remove the copy that is misfiled, and train a new version."


def _withheld(code: str, why: str) -> scoring.Score:
    return scoring.Score(withheld=why, withheld_code=code)


def loaded(model: Model) -> scoring.Model:
    """Raises `FileNotFoundError` if its file is missing, and `InputError` if this release cannot read it."""
    return _load(model.file.name)


@lru_cache(maxsize=8)
def _load(name: str) -> scoring.Model:
    with default_storage.open(name) as file:
        return scoring.Model.from_bytes(file.read())
