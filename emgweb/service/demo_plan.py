"""Who is in the demo study, and what was recorded when."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from analysis.tasks import Task
from analysis.tasks.examinations import GAIT_TESTS
from emgweb.service.demo_records import Planned
from emgweb.studies.models import MedicationState, Session, Site, Study, Subject

PROTOCOL = (Task.WALK_10M, Task.ELBOW_HOLD)

_LABELLED_SUBJECTS = 40
_NEW_SUBJECTS = 4
"""They have no group, like patients who come after the model was trained."""
_FIRST_DAY = datetime.fromisoformat("2025-03-03T08:30")
_LONG_WALK = timedelta(minutes=35)
_LONG_WALK_AFTER_HOURS = 0.5
"""The dose's effect grows fastest from here on."""
_TURNS = (Task.FINGER_LIFT, Task.WALK_10M, Task.FREE_WALK)


def plan(study: Study) -> list[Planned]:
    """Creates the subjects, visits and doses that are missing, and gives the recordings in the quickest order.

    One elbow hold and the finger lift lead, so that each kernel is compiled by one worker and then found in the cache.
    The model's walks follow, so that it trains while the rest are analysed.
    """
    planned = list(_recordings(study))
    first_hold = next(each for each in planned if each.task == Task.ELBOW_HOLD)
    planned.remove(first_hold)
    return [first_hold, *sorted(planned, key=lambda each: (*_TURNS, each.task).index(each.task))]


def _recordings(study: Study) -> Iterator[Planned]:
    """Each site's first patient has a medication day."""
    sites = list(study.sites.all())
    for number in range(_LABELLED_SUBJECTS + _NEW_SUBJECTS):
        site, group = sites[number % 2], ("pd", "control")[number // 2 % 2]
        baseline = _baseline(_subject(site, number, group), number, group)
        # The newest subjects have yet to hold their elbows, so that the study's page has something to point out.
        for task in PROTOCOL if number < _LABELLED_SUBJECTS + 2 else PROTOCOL[:1]:
            yield Planned(baseline, task, group, number)
        if number < len(sites):
            yield from _medication_day(baseline, number, with_long_walk=number == 1)
        if number == 0:
            yield from (Planned(baseline, task, group, number) for task in GAIT_TESTS.tasks[1:])
            yield Planned(baseline, Task.FINGER_LIFT, group, number, duration_s=60)


def _subject(site: Site, number: int, group: str) -> Subject:
    traits = {
        "group": group if number < _LABELLED_SUBJECTS else "unknown",
        "sex": "fm"[number // 4 % 2],
        "birth_year": 1945 + number * 7 % 23,
    }
    return site.subjects.get_or_create(code=f"SIM-{site.name[-1]}{number // 2 + 1:02}", defaults=traits)[0]


def _baseline(subject: Subject, number: int, group: str) -> Session:
    started_at = subject.site.localize(_FIRST_DAY + timedelta(days=number // 10 * 7 + number // 2 % 5))
    if group == "control":
        return _visit(subject, "Baseline", started_at, MedicationState.NONE)
    _dose(subject, started_at - timedelta(hours=14))
    return _visit(subject, "Baseline", started_at, MedicationState.OFF)


def _medication_day(baseline: Session, seed: int, *, with_long_walk: bool) -> Iterator[Planned]:
    assert baseline.started_at
    taken_at = baseline.started_at + timedelta(minutes=30)
    _dose(baseline.subject, taken_at)
    for hours in (_LONG_WALK_AFTER_HOURS, 2, 3, 4) if with_long_walk else (2, 3, 4):
        visit = _visit(baseline.subject, f"{hours} h", taken_at + timedelta(hours=hours), MedicationState.ON)
        for task in PROTOCOL:
            yield Planned(visit, task, "pd", seed, repetition=int(hours), hours_since_dose=hours)
        if hours == _LONG_WALK_AFTER_HOURS:
            duration_s = _LONG_WALK.total_seconds()
            yield Planned(visit, Task.FREE_WALK, "pd", seed, hours_since_dose=hours, duration_s=duration_s)


def _visit(subject: Subject, label: str, started_at: datetime, state: str) -> Session:
    return subject.sessions.get_or_create(label=label, started_at=started_at, medication_state=state)[0]


def _dose(subject: Subject, taken_at: datetime) -> None:
    subject.doses.get_or_create(taken_at=taken_at, drug="Levodopa", amount_mg=100)
