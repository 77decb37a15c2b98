"""The sensors, rate and length with which each task's paper recorded it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from analysis.simulation import exercises
from analysis.simulation.limb import Limb
from analysis.simulation.movement import Movement
from analysis.simulation.muscles import BB, EDC, FDI, GL, GM, SOL, TA, Muscle
from analysis.tasks import Task

HEEL_RATE_HZ = 296.0
WALKWAY_REPETITIONS = 4


@dataclass(frozen=True)
class Setup:
    muscles: tuple[Muscle, ...]
    accelerometer: Literal["heel", "wrist"] | None
    rate_hz: float
    duration_s: float | None
    """None where the task takes as long as the subject needs."""
    exercise: Callable[[Limb, np.random.Generator], Movement] | None
    """None for the walks, whose two sides are planned together."""


SETUPS = {
    Task.WALK_10M: Setup((TA, GM, GL), "heel", 4000, None, None),
    Task.HEEL_TOE: Setup((TA, GM, GL), "heel", 4000, 30, exercises.heel_toe),
    Task.FOOT_ROTATION: Setup((TA, GM, GL), "heel", 4000, 30, exercises.foot_rotation),
    Task.SEESAW: Setup((TA, GM, GL), "heel", 4000, 30, exercises.seesaw),
    Task.FREE_WALK: Setup((SOL,), "heel", 1926, 60, None),
    Task.ELBOW_HOLD: Setup((BB,), "wrist", 1000, 15, exercises.elbow_hold),
    Task.REST: Setup((BB,), "wrist", 1000, 15, exercises.rest),
    Task.FINGER_LIFT: Setup((FDI, EDC), None, 1000, 60, exercises.finger_lift),
    Task.CONTRACTION: Setup((FDI, EDC), None, 1000, 20, exercises.contraction),
    Task.OTHER: Setup((BB,), None, 1000, 20, exercises.free_movement),
}
