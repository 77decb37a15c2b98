"""What the subject was asked to do during a recording. A new task is a declaration and a line in the table."""

from enum import StrEnum

from analysis.tasks import legs, muscles, wrists
from analysis.tasks.declaration import Activity, Arrangement, TaskDeclaration

_DECLARED = {
    each.key: each
    for module in (legs, muscles, wrists)
    for each in vars(module).values()
    if isinstance(each, TaskDeclaration)
}


class Task(StrEnum):
    WALK_10M = legs.WALK_10M.key
    HEEL_TOE = legs.HEEL_TOE.key
    FOOT_ROTATION = legs.FOOT_ROTATION.key
    SEESAW = legs.SEESAW.key
    FREE_WALK = legs.FREE_WALK.key
    ELBOW_HOLD = muscles.ELBOW_HOLD.key
    REST = wrists.REST.key
    REST_COUNTING = wrists.REST_COUNTING.key
    ARMS_OUT = wrists.ARMS_OUT.key
    WEIGHT_HOLD = wrists.WEIGHT_HOLD.key
    DRINK = wrists.DRINK.key
    CROSS_ARMS = wrists.CROSS_ARMS.key
    FINGER_NOSE = wrists.FINGER_NOSE.key
    ENTRAINMENT = wrists.ENTRAINMENT.key
    FINGER_TAPPING = wrists.FINGER_TAPPING.key
    PRONATION_SUPINATION = wrists.PRONATION_SUPINATION.key
    DAILY_LIFE = wrists.DAILY_LIFE.key
    FINGER_LIFT = muscles.FINGER_LIFT.key
    CONTRACTION = muscles.CONTRACTION.key
    OTHER = muscles.OTHER.key

    @property
    def declared(self) -> TaskDeclaration:
        return _DECLARED[self]

    @property
    def label(self) -> str:
        return self.declared.label

    @property
    def activity(self) -> Activity:
        return self.declared.activity


ARRANGEMENTS: dict[str, Arrangement] = {task.declared.arrangement.key: task.declared.arrangement for task in Task}


def tasks_measured_by(family: str) -> tuple[Task, ...]:
    return tuple(task for task in Task if family in task.declared.families)
