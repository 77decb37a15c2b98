from threading import Event

import pytest
from django.contrib.auth.models import User

from analysis.tasks.examinations import WRIST
from emgweb.recordings.models import Recording
from emgweb.scoring.current import session_scores
from emgweb.service import demo_wrist
from emgweb.studies.models import Session, Study
from tests.clinic import run_jobs

pytestmark = [pytest.mark.django_db, pytest.mark.slow]


class Working(Event):
    """Does the workers' part whenever the loader waits, and stops it once there are so many recordings."""

    def __init__(self, stop_at=None):
        super().__init__()
        self.stop_at = stop_at

    def wait(self, timeout=None):
        run_jobs()
        if self.stop_at and Recording.objects.count() >= self.stop_at:
            self.set()


def test_interrupted_wrist_study_is_completed_trained_and_scored_with_nothing_twice(monkeypatch):
    monkeypatch.setattr(demo_wrist, "_LABELLED_SUBJECTS", 10)
    monkeypatch.setattr(demo_wrist, "_NEW_SUBJECTS", 1)
    demo_wrist.load_wrist_study(Working(stop_at=10))
    study = Study.objects.get()
    assert (Recording.objects.count(), study.models.count()) == (10, 0)

    for _ in range(2):
        demo_wrist.load_wrist_study(Working())
        run_jobs()

    model = study.models.get()
    assert (model.status, set(model.tasks), model.simulated) == ("done", set(WRIST.tasks), True)
    visits = Session.objects.order_by("subject__code")
    assert [visit.recordings.count() for visit in visits] == [len(WRIST.tasks)] * 10 + [len(WRIST.tasks) - 1]
    staff = User.objects.get(username=demo_wrist.STAFF)
    for visit in visits:
        [score] = session_scores(visit, staff)
        assert 0 < score.probability < 1, score.withheld
