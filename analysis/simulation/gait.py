"""Walking: when each heel lands, and what the muscles and the foot do in between."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from scipy.special import betainc

from analysis.signals import SIDES, Floats, Side
from analysis.simulation.movement import FootMotion, Movement, profile
from analysis.simulation.muscles import GL, GM, SOL, TA, Command, Muscle
from analysis.simulation.subject import Subject

STANDING_S = 2.0
_WALKWAY_M = 10.0

# Phases of the stride, which runs from heel strike (0) to heel strike (1). A standing foot waits at foot-flat.
_FOOT_FLAT, _HEEL_OFF, _TOE_OFF = 0.15, 0.42, 0.62
_DRIVE = {
    TA: {0: 0.5, 0.08: 0.35, 0.12: 0, 0.58: 0, 0.61: 0.25, 0.7: 0.33, 0.84: 0.2, 0.94: 0.35, 1: 0.5},
    GM: {0.17: 0, 0.2: 0.2, 0.4: 0.55, 0.48: 0.35, 0.52: 0},
    GL: {0.2: 0, 0.23: 0.18, 0.43: 0.48, 0.5: 0.3, 0.53: 0},
    SOL: {0.15: 0, 0.18: 0.2, 0.32: 0.3, 0.45: 0.52, 0.53: 0.3, 0.56: 0},
}


@dataclass(frozen=True, kw_only=True)
class Step:
    side: Side
    strike_s: float
    stride_s: float
    stride_m: float
    vigour: float
    """Effort and foot lift, 1 for a healthy stride."""


def plan_steps(
    subject: Subject, severity_at: Callable[[float], float], rng: np.random.Generator, *, walkway: bool
) -> Iterator[Step | None]:
    """Steps without end. On the walkway, None marks each arrival, after which the subject turns, stands and returns."""
    time_s, walked_m, turn_steps, pace = STANDING_S, 0.0, 0, 0.0
    for index in count(int(rng.integers(2))):
        side = SIDES[index % 2]
        severity = severity_at(time_s)
        pace = 0.8 * pace + 0.6 * rng.standard_normal()
        variability = 0.015 + 0.035 * severity
        stride_s = subject.stride_s * (1 + variability * pace) * (1.2 if turn_steps else 1)
        limp = 0.06 * severity * (1 if side == subject.affected_side else -1)
        time_s += stride_s / 2 * (1 + limp + variability * rng.standard_normal())
        vigour = (0.6 if turn_steps else 1) * (1 + 0.05 * rng.standard_normal())
        stride_m = subject.stride_m * (1 - 0.35 * severity) * vigour
        lift = 1 - 0.3 * severity * subject.share(side)
        yield Step(side=side, strike_s=time_s, stride_s=stride_s, stride_m=stride_m, vigour=vigour * lift)

        if turn_steps:
            turn_steps -= 1
            time_s += 0 if turn_steps else STANDING_S * rng.uniform(1, 1.3)
        elif walkway and (walked_m := walked_m + stride_m / 2) >= _WALKWAY_M:
            yield None
            walked_m, turn_steps = 0.0, 2 + round(2 * severity)


def walk(steps: list[Step], times_s: Floats) -> Movement:
    """The movement of the leg that takes these steps."""
    strikes_s = np.array([step.strike_s for step in steps])
    cycles = _cycles(steps, times_s)
    phase = cycles % 1
    current = np.clip(np.ceil(cycles - _FOOT_FLAT - 1e-9).astype(int) - 1, 0, len(steps) - 1)
    vigours = np.array([step.vigour for step in steps])
    vigour = vigours[current]

    def command(muscle: Muscle) -> Command:
        # The square root leaves most of a patient's loss of effort to rigidity, which the muscle applies itself.
        effort = np.sqrt(vigour)
        return Command(effort * profile(phase, _DRIVE[muscle]), profile(phase, _DRIVE[GM if muscle is TA else TA]))

    swing = np.clip((phase - _HEEL_OFF) / (1 - _HEEL_OFF), 0, 1)
    strides_m = np.array([step.stride_m for step in steps])
    landed = cycles.astype(int)
    covered_m = np.append(0, np.cumsum(strides_m))[landed]
    toes_down = _bump(swing, 3, 5)
    toes_up = _bump(np.clip(((phase + 0.25) % 1) / 0.36, 0, 1), 4, 3)
    foot = FootMotion(
        forward_m=covered_m + np.append(strides_m, 0)[landed] * betainc(3.4, 2.8, swing),
        up_m=vigour * (0.17 * _bump(swing, 3, 4) + 0.025 * _bump(swing, 9, 2)),
        pitch_rad=vigour * (0.35 * toes_up - 1.1 * toes_down),
        roll_rad=0.12 * vigour * _bump(swing, 3, 3),
        jolts_s=np.concatenate([strikes_s, toe_offs(steps, times_s)]),
        jolts_m_s2=np.concatenate([60 * vigours, 14 * vigours]),
    )
    return Movement(command=command, foot=foot, heel_strikes_s=strikes_s[strikes_s < times_s[-1]])


def toe_offs(steps: list[Step], times_s: Floats) -> Floats:
    """When the foot leaves the ground for each of its steps. Infinite after the last of these times."""
    return np.interp(np.arange(len(steps)) + _TOE_OFF, _cycles(steps, times_s), times_s, right=np.inf)


def _cycles(steps: list[Step], times_s: Floats) -> Floats:
    """Strides taken so far: a whole number at each heel strike, and standing still through a pause."""
    knots: list[tuple[float, float]] = []
    for index, step in enumerate(steps):
        leaves_s = step.strike_s - (1 - _FOOT_FLAT) * step.stride_s
        if not knots or leaves_s > knots[-1][0] + 0.3 * step.stride_s:
            knots.append((leaves_s, index + _FOOT_FLAT))
        knots += [(step.strike_s, index + 1), (step.strike_s + _FOOT_FLAT * step.stride_s, index + 1 + _FOOT_FLAT)]
    knots_s, cycles = zip(*knots, strict=True)
    return np.interp(times_s, knots_s, cycles)


def _bump(progress: Floats, rise: int, fall: int) -> Floats:
    """Smoothly from 0 up to 1 and back, as `progress` goes from 0 to 1."""
    top = rise / (rise + fall)
    return (progress / top) ** rise * ((1 - progress) / (1 - top)) ** fall
