"""The small, irregular motion of every arm: sway, fidgeting, physiological tremor and the illness's action tremor.

The figures were set by the means of the controls and of the patients in PADS (Varghese et al. 2024), task by task.
"""

from dataclasses import dataclass

import numpy as np
from scipy import fft
from scipy.spatial.transform import Rotation

from analysis.signals import Floats
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.randomness import drift, spread

_EDGES_HZ = np.array([0.5, 2.5, 3.5, 5, 7, 9, 12, 20])
_CENTRES_HZ = np.sqrt(_EDGES_HZ[:-1] * _EDGES_HZ[1:])
_SLOW_TREMOR_FAST_HZ = (1.5, 5, 11)
_ACTION_TREMOR_BY_AXIS = np.array([[1], [0.65], [0.5]])
"""It is mostly pronation and supination."""
_FIDGETS_BELOW_HZ = 6.0


@dataclass(frozen=True, kw_only=True)
class Unsteadiness:
    """Powers are log₁₀ of the sum over three axes, in the bands between 0.5, 2.5, 3.5, 5, 7, 9, 12 and 20 Hz."""

    name: str
    """Of the random streams that hold a subject's habits in it."""
    turning: tuple[float, ...]
    """In (deg/s)²."""
    shifting: tuple[float, ...]
    """In (m/s²)², besides what the turning causes."""
    across: tuple[float, float, float]
    """The turning about the second axis over that about the first, at 1.5, 5 and 11 Hz."""
    sideways: float
    """The same for the shifting."""
    coupling: float
    """The share of the shifting that keeps in step with the turning."""
    fitfulness: float
    """The SD over time of the log amplitude."""
    variety: float
    """The SD between people of the log amplitude, besides that which all tasks share."""
    lopsidedness: float
    """The same between a person's arms."""
    action_tremor: float
    """How much of it shows."""
    action_hz: float = 7.5
    """It is slower under a load, and faster in a quick movement."""
    sway: float = 0.0
    """What the illness adds to the log amplitude at every frequency. Slow movement is smoother, and has less."""
    faltering: float = 0.0
    """What the greatest rigidity adds to the log of `fitfulness`. It upsets a rhythm, and takes away fidgeting."""
    idle: bool = False
    """Whether the arm has nothing to do, so that its fits are spontaneous movements."""
    doubling_deg_s: float = 12.0
    """The speed of voluntary movement that adds as much again."""


RESTING = Unsteadiness(
    name="resting",
    turning=(-1.17, -1.81, -1.51, -1.33, -1.46, -1.49, -1.96),
    shifting=(-4.75, -4.75, -4.14, -4.2, -4.5, -4.29, -4.32),
    across=(0.44, 0.53, 0.28),
    sideways=0.2,
    coupling=0.77,
    fitfulness=0.54,
    variety=0.6,
    lopsidedness=0.08,
    action_tremor=0.45,
    idle=True,
    action_hz=7,
    faltering=-1.2,
)
SPEAKING = Unsteadiness(
    name="speaking",
    turning=(-0.64, -1.3, -1.13, -1.01, -1.25, -1.25, -1.61),
    shifting=(-4.18, -4.18, -3.7, -3.79, -4.23, -4.09, -3.96),
    across=(0.4, 0.64, 0.3),
    sideways=0.2,
    coupling=0.62,
    fitfulness=0.68,
    variety=0.45,
    lopsidedness=0.2,
    action_tremor=0.35,
    idle=True,
    action_hz=6.5,
    sway=-0.3,
    faltering=-1.6,
)
HELD_OUT = Unsteadiness(
    name="held out",
    turning=(-0.17, -0.81, -0.96, -0.73, -0.86, -0.65, -0.73),
    shifting=(-3.0, -3.0, -3.47, -3.81, -4.46, -4.05, -3.9),
    across=(0.85, 0.65, 0.32),
    sideways=1.0,
    coupling=0.41,
    fitfulness=0.36,
    variety=0.25,
    lopsidedness=0.05,
    action_tremor=0.95,
    sway=0.1,
)
LOADED = Unsteadiness(
    name="loaded",
    turning=(0.28, -0.42, -0.25, -0.05, -0.8, -1.0, -0.83),
    shifting=(-3.16, -3.16, -3.45, -3.54, -3.23, -3.07, -2.85),
    across=(0.79, 0.22, 0.5),
    sideways=0.52,
    coupling=0.0,
    fitfulness=0.35,
    variety=0.25,
    lopsidedness=0.25,
    action_tremor=1.05,
    action_hz=7,
    sway=-0.25,
)
STAMPING = Unsteadiness(
    name="stamping",
    turning=(1.54, 0.85, 1.01, 0.91, 0.54, 0.31, -0.1),
    shifting=(-1.4, -1.4, -1.63, -1.82, -2.35, -2.9, -2.63),
    across=(0.43, 0.71, 0.3),
    sideways=0.31,
    coupling=0.7,
    fitfulness=0.21,
    variety=0.35,
    lopsidedness=0.17,
    action_tremor=0.25,
    doubling_deg_s=1000,
    sway=-0.3,
    faltering=1.3,
)
HANDLING = Unsteadiness(
    name="handling",
    turning=(0.6, -0.3, -0.25, -0.09, -0.53, -0.81, -0.94),
    shifting=(-3.2, -3.2, -3.29, -3.34, -3.58, -3.71, -3.72),
    across=(1.0, 0.19, 0.38),
    sideways=0.68,
    coupling=0.0,
    fitfulness=0.35,
    variety=0.4,
    lopsidedness=0.25,
    action_tremor=0.9,
    sway=0.2,
)
FOLDED = Unsteadiness(
    name="folded",
    turning=(-0.14, -0.42, -0.55, -0.67, -0.93, -0.67, -0.77),
    shifting=(-2.82, -2.82, -3.13, -3.51, -4.1, -3.67, -3.4),
    across=(1.0, 0.68, 0.25),
    sideways=0.6,
    coupling=0.44,
    fitfulness=0.35,
    variety=0.55,
    lopsidedness=0.05,
    action_tremor=1.15,
    sway=0.6,
)
REACHING = Unsteadiness(
    name="reaching",
    turning=(2.4, 2.0, 1.05, 1.44, 0.94, 0.88, 0.52),
    shifting=(-1.54, -1.54, -2.39, -1.85, -2.24, -2.32, -2.62),
    across=(1.0, 0.31, 0.46),
    sideways=0.33,
    coupling=0.02,
    fitfulness=0.4,
    variety=0.45,
    lopsidedness=0.2,
    action_tremor=0.95,
    doubling_deg_s=60,
    action_hz=8.7,
    sway=-0.45,
)
REPEATING = Unsteadiness(
    name="repeating",
    turning=(0.7, 0.4, 0.15, 0.25, -0.05, 0.05, -0.4),
    shifting=(-2.1, -2.4, -2.55, -2.45, -2.65, -2.55, -2.6),
    across=(0.45, 0.45, 0.4),
    sideways=0.6,
    coupling=0.6,
    fitfulness=0.2,
    variety=0.2,
    lopsidedness=0.15,
    action_tremor=0.5,
    doubling_deg_s=200,
)


def wobble(unsteady: Unsteadiness, limb: Limb, speed_deg_s: Floats) -> tuple[Floats, Floats]:
    """The angles in radians, and the acceleration in m/s², that come on top of the intended movement.

    Three independent sources each turn the arm about one axis and shift it along another. The first is the largest,
    and its axis lies near the forearm's own, about which the arm turns most easily.
    """
    rng, pose = limb.take.rng("wobble"), limb.habits.rng("pose", limb.side, unsteady.name)
    padded = fft.next_fast_len(max(len(limb.times_s), round(4 * DRIVE_RATE_HZ)), real=True)
    frequencies_hz = np.maximum(fft.rfftfreq(padded, 1 / DRIVE_RATE_HZ), 1e-3)
    sources, others = fft.rfft(rng.standard_normal((2, 3, padded)))
    gain = _personal_gain(unsteady, limb, frequencies_hz) * spread(rng, 0.12)
    gain *= np.exp(unsteady.sway * limb.rigidity.mean())
    raised = _action_tremor(unsteady, limb, frequencies_hz)

    narrowness = spread(limb.habits.rng("narrowness"), 0.18)
    across = [each * narrowness * spread(pose, 0.25) for each in unsteady.across]
    turning = _shares(np.interp(np.log(frequencies_hz), np.log(_SLOW_TREMOR_FAST_HZ), across), third=0.68) * sources
    turning *= (
        gain
        * np.exp(_ACTION_TREMOR_BY_AXIS * raised)
        * _colour(unsteady.turning, frequencies_hz)
        / (2 * np.pi * frequencies_hz)
    )
    shifting = np.sqrt(unsteady.coupling) * 1j * sources + np.sqrt(1 - unsteady.coupling) * others
    shifting *= _shares(np.array([unsteady.sideways * narrowness * spread(pose, 0.2)]), third=0.9)
    shifting *= gain * np.exp(0.6 * raised) * _colour(unsteady.shifting, frequencies_hz)
    shifting *= spread(limb.habits.rng("build"), 0.15) * spread(pose, 0.15)

    slow = 1 / (1 + (frequencies_hz / _FIDGETS_BELOW_HZ) ** 4)
    fits = _fits(unsteady, limb, rng)
    size = 1 + _rounded(speed_deg_s) / unsteady.doubling_deg_s

    def in_time(spectra: Floats) -> Floats:
        below, above = (fft.irfft(share * spectra, padded)[:, : len(size)] for share in (slow, 1 - slow))
        return size * (np.exp(fits) * below + np.exp(0.5 * fits) * above)

    axes = Rotation.from_rotvec(pose.normal(0, 0.25, 3)).as_matrix()
    directions = Rotation.from_quat(pose.standard_normal(4)).as_matrix()
    return np.radians(axes @ in_time(turning)), directions @ in_time(shifting)


def _personal_gain(unsteady: Unsteadiness, limb: Limb, frequencies_hz: Floats) -> Floats:
    """How this arm differs from the usual, with the peak of its physiological tremor."""
    habit, task = limb.habits.rng("wobble"), limb.habits.rng("wobble", unsteady.name)
    own = limb.habits.rng("wobble", limb.side, unsteady.name)
    size = spread(habit, 0.25) * spread(task, unsteady.variety) * spread(own, unsteady.lopsidedness)
    bands = np.interp(np.log(frequencies_hz), np.log(_CENTRES_HZ), habit.normal(0, 0.15, len(_CENTRES_HZ)))
    peak = _peak(frequencies_hz, 8.5 * spread(habit, 0.15) * spread(own, 0.12), width=0.07)
    return size * np.exp(bands) * (1 + 0.5 * spread(habit, 0.5) * spread(own, 0.3) * peak)


def _action_tremor(unsteady: Unsteadiness, limb: Limb, frequencies_hz: Floats) -> Floats:
    """What the illness adds to the log amplitude: a hump near 7 Hz, above the frequency of rest tremor."""
    habit, own = limb.habits.rng("action tremor"), limb.habits.rng("action tremor", limb.side, unsteady.name)
    centre_hz = unsteady.action_hz * spread(habit, 0.12) * spread(own, 0.08)
    hump = _peak(frequencies_hz, centre_hz, width=0.42) + 0.3 * _peak(frequencies_hz, centre_hz, width=0.08)
    return unsteady.action_tremor * limb.action_tremor * spread(own, 0.5 if unsteady.idle else 0.18) * hump


def _fits(unsteady: Unsteadiness, limb: Limb, rng: np.random.Generator) -> Floats:
    """The log amplitude over time. An idle arm has a floor, and rises above it when it fidgets."""
    size = unsteady.fitfulness * spread(limb.habits.rng("fidgets", unsteady.name), 0.35)
    size *= np.exp(unsteady.faltering * limb.rigidity.mean())
    wander = _rounded(drift(rng, limb.times_s, over_s=1.2))
    return size * (np.logaddexp(0, 2 * wander) if unsteady.idle else wander)


def _peak(frequencies_hz: Floats, centre_hz: float, *, width: float) -> Floats:
    """Of height 1. `width` is in log frequency, at half that height."""
    return 1 / (1 + (np.log(frequencies_hz / centre_hz) / width) ** 2)


def _shares(second: Floats, *, third: float) -> Floats:
    """Of the amplitude, with a row for each source, given the size of each against the one before."""
    sizes = np.array([np.ones_like(second), second, third * second])
    return sizes / np.linalg.norm(sizes, axis=0)


def _rounded(values: Floats) -> Floats:
    """Without corners, each of which would be a jolt in the acceleration."""
    window = np.hanning(round(0.3 * DRIVE_RATE_HZ) | 1)
    return np.convolve(np.pad(values, len(window) // 2, mode="edge"), window / window.sum(), mode="valid")


def _colour(log_powers: tuple[float, ...], frequencies_hz: Floats) -> Floats:
    """The gain that gives white noise these powers in the bands, and little outside them."""
    densities = log_powers - np.log10(np.diff(_EDGES_HZ))
    knots = np.log([0.01, 0.1, 0.4, *_CENTRES_HZ, 30, 45])
    levels = [densities[0] - 20, densities[0] - 3, densities[0], *densities, densities[-1] - 1.5, densities[-1] - 5]
    return np.sqrt(10 ** np.interp(np.log(frequencies_hz), knots, levels) * DRIVE_RATE_HZ / 2)
