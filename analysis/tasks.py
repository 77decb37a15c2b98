"""What the subject was asked to do during a recording."""

from enum import StrEnum


class Task(StrEnum):
    WALK_10M = "walk_10m"
    HEEL_TOE = "heel_toe"
    FOOT_ROTATION = "foot_rotation"
    SEESAW = "seesaw"
    FREE_WALK = "free_walk"
    ELBOW_HOLD = "elbow_hold"
    REST = "rest"
    FINGER_LIFT = "finger_lift"
    CONTRACTION = "contraction"
    OTHER = "other"

    @property
    def label(self) -> str:
        return _LABELS[self]


_LABELS = {
    Task.WALK_10M: "10-metre walk",
    Task.HEEL_TOE: "Heel-toe tapping",
    Task.FOOT_ROTATION: "Foot rotation",
    Task.SEESAW: "Seesaw",
    Task.FREE_WALK: "Free walk",
    Task.ELBOW_HOLD: "Elbow hold",
    Task.REST: "Rest",
    Task.FINGER_LIFT: "Finger lift",
    Task.CONTRACTION: "Sustained contraction",
    Task.OTHER: "Other",
}

WALKS = frozenset({Task.WALK_10M, Task.FREE_WALK})
GAIT_TESTS = (Task.WALK_10M, Task.HEEL_TOE, Task.FOOT_ROTATION, Task.SEESAW)
