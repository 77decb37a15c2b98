"""What a task hands to the sensors: a command for each muscle, and the motion of the foot or the arm."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from analysis.signals import Floats
from analysis.simulation.muscles import Command, Muscle
from analysis.simulation.unsteadiness import Unsteadiness


@dataclass(frozen=True, eq=False, kw_only=True)
class FootMotion:
    """The heel's path and the foot's angles at the drive's times, and the jolts that ring through the shoe."""

    forward_m: Floats
    up_m: Floats
    pitch_rad: Floats
    """Positive with the toes up."""
    roll_rad: Floats
    jolts_s: Floats = field(default_factory=lambda: np.empty(0))
    jolts_m_s2: Floats = field(default_factory=lambda: np.empty(0))


@dataclass(frozen=True, eq=False, kw_only=True)
class ArmMotion:
    """The intended movement of a forearm or a finger, at the drive's times."""

    angles_rad: Floats
    """Roll, pitch (positive upwards) and yaw, one row each."""
    lift_m: Floats | float
    """How the whole body rises and falls."""
    unsteadiness: Unsteadiness


@dataclass(frozen=True, eq=False, kw_only=True)
class Movement:
    """One side's part in a task."""

    command: Callable[[Muscle], Command]
    foot: FootMotion | None = None
    arm: ArmMotion | None = None
    tremor: Floats | None = None
    """The limb's tremor as this task brings it out or suppresses it. None leaves it as it is."""
    heel_strikes_s: Floats = field(default_factory=lambda: np.empty(0))


def profile(phase: Floats, points: Mapping[float, float]) -> Floats:
    """A curve that repeats with each whole cycle, drawn straight through points of phase and level."""
    return np.interp(phase % 1, list(points), list(points.values()))
