"""The small, irregular motion of every arm, physiological tremor included.

The levels were set by the medians of the controls in PADS (Varghese et al. 2024), task by task.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from analysis.signals import Floats
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.randomness import drift, spread

_EDGES_HZ = np.array([0.5, 2, 3.5, 7, 12, 20])
_CENTRES_HZ = np.sqrt(_EDGES_HZ[:-1] * _EDGES_HZ[1:])
_AXIS_SHARES = np.array([[0.84], [0.38], [0.38]])
"""Of the amplitude. The forearm turns most easily about its own length."""
_RAISED_BY_ILLNESS = np.array([0.4, 0.5, 1.1, 1.8, 0.5])
"""What the greatest rigidity adds to each band's log power while the muscles work: the action tremor of the illness."""


@dataclass(frozen=True)
class Unsteadiness:
    """Powers are log₁₀ of the sum over three axes, in the bands between 0.5, 2, 3.5, 7, 12 and 20 Hz."""

    turning: tuple[float, float, float, float, float]
    """In (deg/s)²."""
    shifting: tuple[float, float, float, float, float]
    """In (m/s²)², besides what the turning causes."""
    fitfulness: float
    """The SD over time of the log amplitude."""
    variety: float
    """The SD between people of the log amplitude, besides that which all tasks share."""
    action_tremor: float = 1.0
    """How much of it shows."""
    doubling_deg_s: float = 12.0
    """The speed of voluntary movement that adds as much again."""


RESTING = Unsteadiness((-1.1, -1.4, -0.85, -0.65, -1.75), (-4.9, -4.3, -3.6, -3.7, -4.2), 0.45, 0.45, 0.35)
SPEAKING = Unsteadiness((-0.45, -0.65, -0.4, -0.55, -1.35), (-4.3, -3.6, -3.1, -3.3, -3.7), 0.55, 0.5, 0.1)
HELD_OUT = Unsteadiness((-0.45, -0.7, -0.65, -0.4, -0.7), (-3.1, -2.85, -3.25, -3.6, -3.6), 0.25, 0.15)
LOADED = Unsteadiness((0, -0.4, 0, -0.5, -1.2), (-2.9, -3.15, -3.2, -2.9, -3.0), 0.28, 0.25)
STAMPING = Unsteadiness((1.35, 1.3, 1.2, 1, -0.15), (-1.2, -1.05, -1.3, -1.9, -2.7), 0.2, 0.4, 0.05, 1000)
HANDLING = Unsteadiness((0.2, 0.4, 0.3, 0.15, -0.85), (-3, -2.9, -2.8, -3, -3.5), 0.35, 0.35, 0.8)
FOLDED = Unsteadiness((-0.3, -0.4, -0.3, -0.4, -0.8), (-3, -2.6, -2.8, -3.2, -3.3), 0.35, 0.5, 1.2)
REACHING = Unsteadiness((1.8, 2.2, 1.5, 1.2, 0.3), (-1.2, -1.1, -1.9, -2, -2.7), 0.5, 0.55, 0.25, 60)
REPEATING = Unsteadiness((0.6, 0.6, 0.5, 0.3, -0.4), (-2.2, -2.2, -2.2, -2.3, -2.6), 0.2, 0.2, 0.5, 200)


def wobble(unsteady: Unsteadiness, limb: Limb, speed_deg_s: Floats) -> tuple[Floats, Floats]:
    """The angles in radians, and the acceleration in m/s², that come on top of the intended movement."""
    rng, habit = limb.take.rng("wobble"), limb.habits.rng("wobble")
    gains = np.array([spread(habit, 0.2) for _ in _CENTRES_HZ]) * spread(habit, 0.2)
    gains *= spread(limb.habits.rng("wobble", unsteady.turning), unsteady.variety) * spread(rng, 0.15)
    illness = unsteady.action_tremor * spread(habit, 0.5) * limb.rigidity.mean()
    personal = 2 * np.log10(gains) + illness * _RAISED_BY_ILLNESS
    size = np.exp(unsteady.fitfulness * _rounded(drift(rng, limb.times_s, over_s=1.2)))
    size *= 1 + _rounded(speed_deg_s) / unsteady.doubling_deg_s
    angles_deg = _coloured(rng, len(size), personal + unsteady.turning, integrated=True)
    shifts = _coloured(rng, len(size), personal + unsteady.shifting, integrated=False)
    return np.radians(_AXIS_SHARES * size * angles_deg), size * shifts / np.sqrt(3)


def _rounded(values: Floats) -> Floats:
    """Without corners, each of which would be a jolt in the acceleration."""
    window = np.hanning(round(0.3 * DRIVE_RATE_HZ) | 1)
    return np.convolve(np.pad(values, len(window) // 2, mode="edge"), window / window.sum(), mode="valid")


def _coloured(rng: np.random.Generator, length: int, log_powers: Floats, *, integrated: bool) -> Floats:
    """Three rows of noise, each with these powers in the bands and little outside them."""
    padded = fft.next_fast_len(max(length, round(4 * DRIVE_RATE_HZ)), real=True)
    frequencies_hz = fft.rfftfreq(padded, 1 / DRIVE_RATE_HZ)[1:]
    densities = log_powers - np.log10(np.diff(_EDGES_HZ))
    knots = np.log([0.1, 0.4, *_CENTRES_HZ, 30, 45])
    levels = [densities[0] - 3, densities[0], *densities, densities[-1] - 1.5, densities[-1] - 5]
    gain = np.sqrt(10 ** np.interp(np.log(frequencies_hz), knots, levels) * DRIVE_RATE_HZ / 2)
    gain = np.append(0, gain / (2 * np.pi * frequencies_hz) if integrated else gain)
    return np.array([fft.irfft(gain * fft.rfft(rng.standard_normal(padded)), padded)[:length] for _ in range(3)])
