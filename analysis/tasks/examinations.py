"""Sets of tasks that are done in one sitting and scored as one."""

from collections.abc import Mapping
from dataclasses import dataclass

from analysis.tasks import Task


@dataclass(frozen=True, kw_only=True)
class Examination:
    key: str
    label: str
    source: str
    tasks: tuple[Task, ...]
    """In the order in which they are done."""
    recipe: str
    """The one that scores its tasks together."""


GAIT_TESTS = Examination(
    key="gait_tests",
    label="Standardised gait tests",
    source="Kugler et al. (2013)",
    tasks=(Task.WALK_10M, Task.HEEL_TOE, Task.FOOT_ROTATION, Task.SEESAW),
    recipe="gait-svm",
)
WRIST = Examination(
    key="wrist",
    label="Wrist examination",
    source="Varghese et al. (npj Parkinson’s Disease 10:9, 2024)",
    tasks=(
        Task.REST,
        Task.REST_COUNTING,
        Task.ARMS_OUT,
        Task.WEIGHT_HOLD,
        Task.DRINK,
        Task.CROSS_ARMS,
        Task.FINGER_NOSE,
        Task.ENTRAINMENT,
    ),
    recipe="auto",
)

EXAMINATIONS: Mapping[str, Examination] = {each.key: each for each in (GAIT_TESTS, WRIST)}
