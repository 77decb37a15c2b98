"""Which tasks of the study's protocol a visit has."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.db.models import QuerySet

from analysis.tasks.declaration import Arrangement
from analysis.tasks.examinations import Examination
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.recordings.usable import USABLE_VERDICTS
from emgweb.studies.models import Study
from emgweb.studies.protocol import StudyTask, examinations_of, protocol_of

_STATES = {
    "pass": "In",
    "warn": "In, check it",
    "running": "Being checked",
    "needs_input": "Needs input",
    "fail": "Repeat",
    "missing": "To do",
}
"""Best first: a task stands as its best recording does. The keys are the badges' classes."""


@dataclass(frozen=True)
class Step:
    task: StudyTask
    state: str

    @property
    def words(self) -> str:
        return _STATES[self.state]

    @property
    def is_in(self) -> bool:
        return self.state in USABLE_VERDICTS


@dataclass(frozen=True)
class Section:
    examination: Examination | None
    """None for the tasks that belong to no examination of the protocol."""
    steps: Sequence[Step]

    @property
    def tasks_in(self) -> int:
        return sum(step.is_in for step in self.steps)


@dataclass(frozen=True)
class Checklist:
    steps: Sequence[Step]

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __len__(self) -> int:
        return len(self.steps)

    @cached_property
    def sections(self) -> list[Section]:
        examinations = examinations_of(step.task for step in self.steps)
        found: dict[Examination | None, list[Step]] = {}
        for step in self.steps:
            examination = next((each for each in examinations if step.task.base in each.tasks), None)
            found.setdefault(examination, []).append(step)
        return [Section(*each) for each in found.items()]

    @property
    def by_arrangement(self) -> list[tuple[Arrangement, list[StudyTask]]]:
        found: dict[Arrangement, list[StudyTask]] = {}
        for step in self.steps:
            found.setdefault(step.task.base.declared.arrangement, []).append(step.task)
        return list(found.items())

    @property
    def wanted(self) -> list[str]:
        """The keys of the tasks that are still to be recorded, or to be repeated."""
        return [step.task.key for step in self.steps if step.state in ("missing", "fail")]


Outcome = tuple[str, str | None, str | None]
"""The key of a recording's task, and its analysis's status and verdict."""


def outcomes(recordings: QuerySet[Recording]) -> list[Outcome]:
    rows = recordings.order_by("pk").values_list("own_task", "task", "analysis__status", "analysis__verdict")
    return [(str(own or task), status, verdict) for own, task, status, verdict in rows]


def checklist(study: Study, found: Iterable[Outcome]) -> Checklist:
    states = {(task, _state(status, verdict)) for task, status, verdict in found}
    return Checklist(
        [
            Step(task, next((state for state in _STATES if (task.key, state) in states), "missing"))
            for task in protocol_of(study)
        ]
    )


def _state(status: str | None, verdict: str | None) -> str:
    if status == Status.DONE and verdict:
        return verdict
    if status in (Status.QUEUED, Status.RUNNING):
        return "running"
    return "needs_input" if status == Status.NEEDS_INPUT else "fail"
