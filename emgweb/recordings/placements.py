"""Which tasks are recorded with the sensors in the same places, and so can share a montage."""

from analysis.tasks import GAIT_TESTS, WALKS, Task

LEGS = "legs"
_ON_THE_LEGS = WALKS | set(GAIT_TESTS)

PLACEMENT_CHOICES = [
    (LEGS, "Walks and leg tests"),
    *((str(task), task.label) for task in Task if task not in _ON_THE_LEGS),
]


def placement_of(task: str) -> str:
    return LEGS if task in _ON_THE_LEGS else str(task)


def tasks_of(placement: str) -> list[str]:
    return [str(task) for task in Task if placement_of(task) == placement]
