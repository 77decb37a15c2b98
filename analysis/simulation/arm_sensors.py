"""What an accelerometer and a gyroscope in one housing read on a wrist or a finger: m/s² with gravity, and deg/s.

The limb's own axes are X along it, Y to its left and Z up. Every array has one row an axis.
"""

import numpy as np
from scipy import constants, signal
from scipy.spatial.transform import Rotation

from analysis.signals import Floats
from analysis.simulation.accelerometers import draw_tilt, turned
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.movement import ArmMotion
from analysis.simulation.randomness import Streams, butterworth, rhythm, spread
from analysis.simulation.unsteadiness import wobble

# From the point about which the limb shakes to the sensor, and from the joint that moves it to that point.
_LEVERS_M = {"wrist": ((0.09, 0, 0.03), 0.14), "finger": ((0.06, 0, 0.01), 0.0)}
_TREMOR_RAD = 0.028
_JOLTING_DEG_S = 70.0
"""No tremor is a pure tone. One of size 1 unsteadies the arm as a voluntary movement of this speed does."""
_ACCELEROMETER_NOISE, _GYROSCOPE_NOISE, _GYROSCOPE_BIAS = 0.008, 0.06, 0.1


def arm_readings(arm: ArmMotion, limb: Limb, times_s: Floats, *, place: str, anatomy: Streams) -> tuple[Floats, Floats]:
    """Acceleration and angular velocity of one rigid movement, seen by a sensor that is strapped on at any angle."""
    lever_m, joint_m = _LEVERS_M[place]
    speed_deg_s = np.degrees(np.linalg.norm(_rate(arm.angles_rad), axis=0))
    wobble_rad, shifts = wobble(arm.unsteadiness, limb, speed_deg_s + _JOLTING_DEG_S * limb.tremor)
    _, pitch, yaw = arm.angles_rad
    pivot_m = joint_m * np.array([np.cos(pitch) * np.cos(yaw), np.cos(pitch) * np.sin(yaw), np.sin(pitch)])
    pivot_m[2] += arm.lift_m
    angles_rad = arm.angles_rad + wobble_rad + _tremor_rad(limb, anatomy.rng("tremor axes"))
    build = spread(limb.habits.rng("lever"), 0.15) * spread(anatomy.rng(place, "lever"), 0.12)
    acceleration, turning = rigid_motion(angles_rad, _acceleration(pivot_m) + shifts, build * np.array(lever_m))

    mount = Rotation.from_quat(anatomy.rng(place, "mount").standard_normal(4)).as_matrix()
    rng = limb.take.rng(place, "noise")
    sampled = limb.sampled(mount @ acceleration, times_s)
    sampled += rng.normal(0, _ACCELEROMETER_NOISE, sampled.shape)
    return sampled, _gyroscope(mount @ turning, limb, times_s, rng)


def rigid_motion(angles_rad: Floats, pivot_m_s2: Floats, lever_m: Floats) -> tuple[Floats, Floats]:
    """Specific force at the lever's end and angular velocity in rad/s, both along the limb's own axes.

    The angles are roll, pitch (positive upwards) and yaw. The pivot's acceleration is along the room's axes.
    """
    roll, pitch, yaw = angles_rad
    rolling, pitching, yawing = _rate(angles_rad)
    turning = np.array([rolling + yawing * np.sin(pitch), *turned(-pitching, yawing * np.cos(pitch), roll)])
    forward, left = turned(pivot_m_s2[0], pivot_m_s2[1], yaw)
    forward, up = turned(forward, pivot_m_s2[2] + constants.g, pitch)
    lever = lever_m[:, None]
    tangential = np.cross(_rate(turning), lever, axis=0)
    centripetal = np.cross(turning, np.cross(turning, lever, axis=0), axis=0)
    return np.array([forward, *turned(left, up, roll)]) + tangential + centripetal, turning


def turning_behind(
    acceleration: Floats, limb: Limb, times_s: Floats, *, mount: np.random.Generator, rng: np.random.Generator
) -> Floats:
    """The gyroscope beside `wrist_acceleration`, given its readings and the same `mount`.

    Above 2 Hz, what moves the wrist sideways and up is a turn about the elbow. A roll of the forearm goes with it.
    """
    tilt = draw_tilt(mount)
    _, left, up = (np.interp(limb.times_s, times_s, axis) for axis in tilt.T @ acceleration)
    highpass = butterworth(2, "highpass", DRIVE_RATE_HZ)
    left, up = signal.sosfiltfilt(highpass, np.cumsum([left, up - up.mean()], axis=1), padtype=None) / DRIVE_RATE_HZ
    forearm_m = 0.25
    roll = 2.5 * spread(mount, 0.2) * up / forearm_m
    roll += np.radians(0.3) * rhythm(rng, len(up), band_hz=(0.5, 6), rate_hz=DRIVE_RATE_HZ)
    return _gyroscope(tilt @ np.array([roll, -up / forearm_m, left / forearm_m]), limb, times_s, rng)


def _tremor_rad(limb: Limb, habit: np.random.Generator) -> Floats:
    """Mostly pronation and supination, with some flexion out of step, so that the wrist draws a flat ellipse."""
    shares = np.array([[0.8], [0.5 * spread(habit, 0.3)], [habit.normal(0, 0.25)]])
    phase = limb.tremor_phase + habit.normal(0, 0.5, (3, 1))
    return -_TREMOR_RAD * shares * limb.tremor * (np.cos(phase) + 0.07 * np.cos(2 * phase))


def _gyroscope(turning_rad_s: Floats, limb: Limb, times_s: Floats, rng: np.random.Generator) -> Floats:
    sampled = np.degrees(limb.sampled(turning_rad_s, times_s))
    return sampled + rng.normal(0, _GYROSCOPE_BIAS, (3, 1)) + rng.normal(0, _GYROSCOPE_NOISE, sampled.shape)


def _rate(axes: Floats) -> Floats:
    return np.gradient(axes, 1 / DRIVE_RATE_HZ, axis=1, edge_order=2)


def _acceleration(path_m: Floats) -> Floats:
    return _rate(_rate(path_m))
