"""The scores that a recording or a visit has been given. Earlier ones stay, marked with why they no longer hold."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from uuid import UUID

from django.db.models import QuerySet

from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.current import blinded_score, current_score
from emgweb.scoring.models import Score
from emgweb.scoring.presenter import Presenter
from emgweb.scoring.shown import ShownScore
from emgweb.studies.access import is_blinded, visible
from emgweb.studies.models import Session


def score_of(analysis: Analysis, user: Person) -> ShownScore:
    """The active model's for the latest analysis; for an earlier one, the last that it was given."""
    if is_blinded(user, analysis.recording.site.study):
        return blinded_score()
    if analysis.recording.analysis_id == analysis.pk:
        return current_score(analysis)
    if last := shown_for_recording(analysis.recording, analysis.scores.all()[:1]):
        return last[0]
    return ShownScore.none("replaced", "This analysis was replaced before a model scored it.")


def given_to_recording(recording: Recording, user: Person) -> QuerySet[Score]:
    """Of every analysis, newest first."""
    return visible(Score, user).filter(analysis__recording=recording)


def shown_for_recording(recording: Recording, given: Iterable[Score]) -> list[ShownScore]:
    presenter = Presenter(recording.site.study_id)
    return [
        presenter.show(
            each, recording.session, tasks=[recording.task], changed=each.analysis_id != recording.analysis_id
        )
        for each in given
    ]


def earlier_of_analysis(analysis: Analysis, user: Person) -> list[ShownScore]:
    given = given_to_recording(analysis.recording, user).filter(analysis=analysis)
    return [score for score in shown_for_recording(analysis.recording, given) if not score.current]


def given_to_visits(sessions: Iterable[Session], user: Person) -> QuerySet[Score]:
    """Their summaries, newest first."""
    return visible(Score, user).filter(session__in=list(sessions), analysis=None)


def visit_scores(sessions: Collection[Session], user: Person) -> dict[UUID, list[ShownScore]]:
    """By id, every summary of these sessions of one study, newest first. The number of queries is the same for many."""
    by_pk = {session.pk: session for session in sessions}
    scores: dict[UUID, list[ShownScore]] = {pk: [] for pk in by_pk}
    given = list(given_to_visits(sessions, user))
    if not given:
        return scores
    inputs, recordings = defaultdict(set), defaultdict(list)
    links = Score.inputs.through.objects.filter(score__session__in=list(by_pk))
    for score_id, analysis_id in links.values_list("score", "analysis"):
        inputs[score_id].add(analysis_id)
    rows = Recording.objects.filter(session__in=list(by_pk), split_at=None)
    for session_id, task, analysis_id, status in rows.values_list("session", "task", "analysis", "analysis__status"):
        recordings[session_id].append((task, analysis_id if status == Status.DONE else None))

    presenter, seen = Presenter(by_pk[given[0].session_id].site.study_id), set()
    for each in given:
        held, model = recordings[each.session_id], presenter.model(each.model_id)
        done = {analysis_id for task, analysis_id in held if analysis_id and task in model.tasks}
        changed = inputs[each.pk] != done or (each.session_id, model.pk) in seen
        seen.add((each.session_id, model.pk))
        tasks = {task for task, _ in held}
        scores[each.session_id].append(presenter.show(each, by_pk[each.session_id], tasks=tasks, changed=changed))
    return scores


def scores_of_visit(session: Session, user: Person) -> list[ShownScore]:
    return visit_scores([session], user)[session.pk]


def last_earlier(scores: Sequence[ShownScore]) -> list[ShownScore]:
    """Of a visit's scores, each model's last, unless it is current. The rest were given as the recordings came in."""
    last: dict[object, ShownScore] = {}
    for score in scores:
        last.setdefault(score.model, score)
    return [score for score in last.values() if not score.current]
