"""The sensors, rate and length with which each task's paper recorded it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.simulation import arm_exercises, exercises
from analysis.simulation.limb import Limb
from analysis.simulation.movement import Movement
from analysis.simulation.muscles import BB, ECR, EDC, FCR, FDI, FDS, GL, GM, SOL, TA, Muscle
from analysis.tasks import Task

HEEL_RATE_HZ = 296.0
ARM_RATE_HZ = 100.0
INSOLE_RATE_HZ = 100.0
WALKWAY_REPETITIONS = 4


@dataclass(frozen=True)
class Setup:
    muscles: tuple[Muscle, ...]
    place: Literal["heel", "wrist", "finger"] | None
    """Of the motion sensors."""
    rate_hz: float
    exercise: Callable[[Limb, np.random.Generator], Movement] | None
    """None for the walks, whose two sides are planned together."""
    duration_s: float | None = None
    """Where it is not the one that the task declares."""


def _on_the_wrists(exercise: Callable[[Limb, np.random.Generator], Movement], duration_s: int | None = None) -> Setup:
    return Setup((FCR, ECR), "wrist", 1000, exercise, duration_s)


SETUPS = {
    Task.WALK_10M: Setup((TA, GM, GL), "heel", 4000, None),
    Task.HEEL_TOE: Setup((TA, GM, GL), "heel", 4000, exercises.heel_toe),
    Task.FOOT_ROTATION: Setup((TA, GM, GL), "heel", 4000, exercises.foot_rotation),
    Task.SEESAW: Setup((TA, GM, GL), "heel", 4000, exercises.seesaw),
    Task.FREE_WALK: Setup((SOL,), "heel", 1926, None, 60),
    Task.ELBOW_HOLD: Setup((BB,), "wrist", 1000, exercises.elbow_hold, 15),
    Task.REST: Setup((BB,), "wrist", 1000, exercises.rest, 15),
    Task.REST_COUNTING: _on_the_wrists(arm_exercises.rest_counting),
    Task.ARMS_OUT: _on_the_wrists(arm_exercises.arms_out),
    Task.WEIGHT_HOLD: _on_the_wrists(arm_exercises.weight_hold),
    Task.DRINK: _on_the_wrists(arm_exercises.drink),
    Task.CROSS_ARMS: _on_the_wrists(arm_exercises.cross_arms),
    Task.FINGER_NOSE: _on_the_wrists(arm_exercises.finger_nose),
    Task.ENTRAINMENT: _on_the_wrists(arm_exercises.entrainment),
    Task.FINGER_TAPPING: Setup((FDS, EDC), "finger", 1000, arm_exercises.finger_tapping),
    Task.PRONATION_SUPINATION: _on_the_wrists(arm_exercises.pronation_supination),
    Task.DAILY_LIFE: _on_the_wrists(arm_exercises.daily_life, 300),
    Task.FINGER_LIFT: Setup((FDI, EDC), None, 1000, exercises.finger_lift, 60),
    Task.CONTRACTION: Setup((FDI, EDC), None, 1000, exercises.contraction),
    Task.OTHER: Setup((BB,), None, 1000, exercises.free_movement, 20),
}
IN_AN_EXAMINATION = SETUPS | {Task.REST: _on_the_wrists(arm_exercises.rest)}
"""By itself, rest is recorded as for the motor index. In an examination the sensors stay on from task to task."""
