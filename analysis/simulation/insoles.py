"""What an insole reads under each foot of a walker, in N."""

from collections.abc import Mapping

import numpy as np
from scipy import constants

from analysis.signals import SIDES, Floats, Side
from analysis.simulation.gait import Step
from analysis.simulation.randomness import Streams, spread

_RAMP_S = 0.12
_NOISE_N = 2.0


def foot_forces(
    steps: list[Step], toe_offs_s: Mapping[Side, Floats], times_s: Floats, *, anatomy: Streams, take: Streams
) -> dict[Side, Floats]:
    """The feet share the body's weight, which each step throws up and catches: the more, the longer the step.

    An insole reads nothing below zero, and its gain is some percent off.
    """
    contacts = {
        side: _contact(np.array([step.strike_s for step in steps if step.side == side]), toe_offs_s[side], times_s)
        for side in SIDES
    }
    weight_n = 75 * constants.g * spread(anatomy.rng("weight"), 0.15)
    for_each_contact = weight_n * (1 + _bounce(steps, times_s)) / np.maximum(contacts["left"] + contacts["right"], 1)
    forces = {}
    for side, contact in contacts.items():
        rng = take.rng("insole", side)
        forces[side] = (spread(rng, 0.05) * for_each_contact * contact + rng.normal(0, _NOISE_N, len(times_s))).clip(0)
    return forces


def _contact(strikes_s: Floats, toe_offs_s: Floats, times_s: Floats) -> Floats:
    """From 0 in the air to 1 on the ground. The foot stands at first, so a toe-off comes before each strike."""
    swings = np.searchsorted(toe_offs_s, times_s, side="right")
    since_s, until_s = times_s - np.append(-np.inf, strikes_s)[swings], np.append(toe_offs_s, np.inf)[swings] - times_s
    return np.sin(np.pi / 2 * (np.minimum(since_s, until_s) / _RAMP_S).clip(0, 1))


def _bounce(steps: list[Step], times_s: Floats) -> Floats:
    """Highest as the weight passes from foot to foot, and lowest in mid-stance."""
    bounce = np.zeros_like(times_s)
    for step in steps:
        strike_s = step.strike_s + _RAMP_S / 2
        near = slice(*np.searchsorted(times_s, [strike_s - step.stride_s / 2, strike_s + step.stride_s / 2]))
        turns = 2 * (times_s[near] - strike_s) / step.stride_s
        bounce[near] += 0.15 * step.stride_m**2 * np.cos(2 * np.pi * turns) * np.cos(np.pi / 2 * turns) ** 2
    return bounce
