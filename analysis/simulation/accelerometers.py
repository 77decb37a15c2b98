"""What a three-axis accelerometer reads on the heel or the wrist, in m/s², gravity included. One row an axis."""

import numpy as np
from scipy import constants, signal
from scipy.spatial.transform import Rotation

from analysis.signals import Floats
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.movement import FootMotion
from analysis.simulation.randomness import rhythm, spread

_RING_S = 0.2


def heel_acceleration(
    foot: FootMotion, limb: Limb, times_s: Floats, *, mount: np.random.Generator, rng: np.random.Generator
) -> Floats:
    """X points forward, Y to the left and Z up, but for the tilt with which the sensor was strapped on."""
    forward, up = _second_derivative(foot.forward_m), _second_derivative(foot.up_m) + constants.g
    up += 0.3 * limb.tremor * np.sin(limb.tremor_phase)
    forward, up = turned(forward, up, foot.pitch_rad)
    left, up = turned(np.zeros_like(up), up, foot.roll_rad)
    axes = limb.sampled((forward, left, up), times_s)

    tilt = draw_tilt(mount)
    ring_hz = np.array([[21], [29], [25]]) * spread(mount, 0.12)
    hardness = np.array([[-0.6], [0.3], [1.0]]) * spread(mount, 0.15)
    for jolt_s, size in zip(foot.jolts_s, foot.jolts_m_s2, strict=True):
        ringing = slice(*np.searchsorted(times_s, [jolt_s, jolt_s + _RING_S]))
        since_s = times_s[ringing] - jolt_s
        force = size * hardness * rng.lognormal(0, 0.12, (3, 1))
        axes[:, ringing] += force * np.exp(-since_s / 0.03) * np.sin(2 * np.pi * ring_hz * since_s)
    axes = tilt @ axes
    for axis in axes:
        axis += rng.normal(0, 0.04, len(axis))
    return axes


def wrist_acceleration(limb: Limb, times_s: Floats, *, mount: np.random.Generator, rng: np.random.Generator) -> Floats:
    """Sway and the small, irregular 8–12 Hz tremor that everyone has, under the regular tremor of the illness."""
    length = len(limb.times_s)
    tilt, unsteadiness = draw_tilt(mount), spread(mount, 0.3)
    direction = np.array([[mount.normal(0, 0.3)], [mount.normal(0, 0.5)], [1.0]])
    axes = direction * 1.5 * limb.tremor * (np.sin(limb.tremor_phase) + 0.15 * np.sin(2 * limb.tremor_phase))
    for axis in axes:
        axis += 0.035 * unsteadiness * rhythm(rng, length, band_hz=(8, 12), rate_hz=DRIVE_RATE_HZ)
        axis += 0.02 * rhythm(rng, length, band_hz=(0.3, 2), rate_hz=DRIVE_RATE_HZ)
    axes[2] += constants.g
    sampled = limb.sampled(tilt @ axes, times_s)
    return sampled + rng.normal(0, 0.008, sampled.shape)


def _second_derivative(path_m: Floats) -> Floats:
    return signal.savgol_filter(path_m, 7, 2, deriv=2, delta=1 / DRIVE_RATE_HZ)


def turned(first: Floats, second: Floats, angle_rad: Floats) -> tuple[Floats, Floats]:
    """Two components as seen from axes that have turned from the first towards the second."""
    cos, sin = np.cos(angle_rad), np.sin(angle_rad)
    return first * cos + second * sin, second * cos - first * sin


def draw_tilt(mount: np.random.Generator) -> Floats:
    return Rotation.from_euler("xyz", mount.uniform(-20, 20, 3), degrees=True).as_matrix()
