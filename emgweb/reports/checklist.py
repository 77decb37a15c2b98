"""Which tasks of the study's protocol a visit has."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from analysis.tasks import Task
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.recordings.usable import USABLE_VERDICTS
from emgweb.studies.models import Study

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
    task: Task
    state: str

    @property
    def words(self) -> str:
        return _STATES[self.state]

    @property
    def is_in(self) -> bool:
        return self.state in USABLE_VERDICTS


Outcome = tuple[str, str | None, str | None]
"""A recording's task, and its analysis's status and verdict."""


def outcomes(recordings: QuerySet[Recording]) -> list[Outcome]:
    return list(recordings.order_by("pk").values_list("task", "analysis__status", "analysis__verdict"))


def checklist(study: Study, found: Iterable[Outcome]) -> list[Step]:
    states = {(task, _state(status, verdict)) for task, status, verdict in found}
    return [
        Step(Task(task), next((state for state in _STATES if (task, state) in states), "missing"))
        for task in study.protocol
    ]


def task_options(steps: Sequence[Step]) -> list[dict[str, object]]:
    """Every task, the protocol's first, with what the browser needs to suggest one."""
    wanted = {step.task for step in steps if step.state in ("missing", "fail")}
    return [
        {
            "value": task,
            "label": task.label,
            "wanted": task in wanted,
            "legs": task.declared.arrangement.limbs == "legs",
        }
        for task in dict.fromkeys([*(step.task for step in steps), *Task])
    ]


def _state(status: str | None, verdict: str | None) -> str:
    if status == Status.DONE and verdict:
        return verdict
    if status in (Status.QUEUED, Status.RUNNING):
        return "running"
    return "needs_input" if status == Status.NEEDS_INPUT else "fail"
