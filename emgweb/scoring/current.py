"""The score to show: that of the active model, or the reason why there is none."""

from collections import Counter
from dataclasses import replace

from analysis.scoring.model.score import PassedOver
from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.scoring.models import Model
from emgweb.scoring.presenter import Presenter
from emgweb.scoring.shown import ShownScore
from emgweb.studies.access import BLINDED, is_blinded
from emgweb.studies.models import Session

_UNFINISHED: dict[str, str] = {
    Status.QUEUED: "It waits to be analysed.",
    Status.RUNNING: "It is being analysed.",
    Status.NEEDS_INPUT: "It waits for an answer.",
    Status.FAILED: "It could not be analysed.",
}


def blinded_score() -> ShownScore:
    """The same whether or not there is a score, or even a model."""
    return ShownScore.none("blinded", BLINDED)


def current_score(analysis: Analysis) -> ShownScore:
    """Of a finished analysis. Exactly one of `probability` and `withheld` is null."""
    task, presenter = analysis.parameters.task, Presenter(analysis.recording.site.study_id)
    if task not in presenter.active:
        return ShownScore.none("no_model", f"This study has no active model for the task “{task.label}”.")
    model = presenter.model(presenter.active[task])
    if score := analysis.scores.filter(model=model).first():
        return presenter.show(score, analysis.recording.session, tasks=[task])
    return ShownScore.none("pending", f"{model} has just been activated and has not reached this recording yet.", model)


def session_scores(session: Session, user: Person) -> list[ShownScore]:
    """A summary from each model that is active for one of the session's tasks, the one with most recordings first."""
    if is_blinded(user, session.site.study):
        return [blinded_score()]
    presenter = Presenter(session.site.study_id)
    covered = Counter(
        presenter.model(presenter.active[task])
        for task in session.recordings.filter(split_at=None).values_list("task", flat=True)
        if task in presenter.active
    )
    models = sorted(covered, key=lambda model: (-covered[model], -model.version))
    return [_summary(session, model, presenter) for model in models]


def _summary(session: Session, model: Model, presenter: Presenter) -> ShownScore:
    recordings = list(
        session.recordings.filter(task__in=model.tasks, split_at=None).values_list("pk", "analysis", "analysis__status")
    )
    done = {analysis for _, analysis, status in recordings if status == Status.DONE}
    unfinished = {pk: status for pk, _, status in recordings if status != Status.DONE}
    summary = session.scores.filter(model=model, analysis=None).first()
    inputs = set(summary.inputs.values_list("pk", flat=True)) if summary else set()
    if summary and inputs == done:
        score = presenter.show(summary, session, tasks=model.tasks)
        absent = (PassedOver(id=str(pk), code=status, message=_UNFINISHED[status]) for pk, status in unfinished.items())
        return replace(score, passed_over=(*score.passed_over, *absent))
    if inputs - done and (done or {Status.QUEUED, Status.RUNNING} & set(unfinished.values())):
        why = "A recording behind the last score has been changed. A new score follows once its analysis is done."
        return ShownScore.none("stale", why, model)
    if done:
        return ShownScore.none(
            "pending", f"{model} has just been activated and has not reached this session yet.", model
        )
    return ShownScore.none("not_analysed", "The score follows once the analysis of a recording is done.", model)
