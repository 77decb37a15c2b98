"""An arrangement is the set of tasks that are recorded with the sensors in the same places, and so share a montage."""

from analysis.tasks import GAIT_TESTS, WALKS, Task

LEGS = "legs"
_ON_THE_LEGS = WALKS | set(GAIT_TESTS)

ARRANGEMENT_CHOICES = [
    (LEGS, "Walks and leg tests"),
    *((str(task), task.label) for task in Task if task not in _ON_THE_LEGS),
]


def arrangement_of(task: str) -> str:
    return LEGS if task in _ON_THE_LEGS else str(task)


def tasks_of(arrangement: str) -> list[str]:
    return [str(task) for task in Task if arrangement_of(task) == arrangement]
