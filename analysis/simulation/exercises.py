"""The tasks done on the spot: rhythmic ankle tests, holds, finger lifts and rest."""

import numpy as np

from analysis.signals import Floats
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.movement import FootMotion, Movement, profile
from analysis.simulation.muscles import TA, Command, Muscle
from analysis.simulation.randomness import drift, spread

_HEEL_TO_BALL_M = 0.16
_HEEL_TO_ANKLE_M = 0.06
_FIRST_HALF = {0.03: 0, 0.07: 0.6, 0.25: 1, 0.4: 0.6, 0.44: 0}


def heel_toe(limb: Limb, rng: np.random.Generator) -> Movement:
    """Seated, toes and heel tap the floor in turn."""
    return _rocking(limb, rng, cycle_hz=1.1, shin=0.4, calf=0.25, tap_m_s2=15)


def seesaw(limb: Limb, rng: np.random.Generator) -> Movement:
    """Standing, from the heels to tiptoe and back."""
    return _rocking(limb, rng, cycle_hz=0.5, shin=0.45, calf=0.55, tap_m_s2=6)


def foot_rotation(limb: Limb, rng: np.random.Generator) -> Movement:
    """Seated, the lifted foot draws circles."""
    cycles, reach = _tempo(limb, rng, 0.7)
    pitch_rad = 0.4 * reach * np.sin(2 * np.pi * cycles)
    foot = FootMotion(
        forward_m=_HEEL_TO_ANKLE_M * np.sin(pitch_rad),
        up_m=-_HEEL_TO_ANKLE_M * np.sin(pitch_rad),
        pitch_rad=pitch_rad,
        roll_rad=0.3 * reach * np.cos(2 * np.pi * cycles),
    )
    return Movement(command=lambda muscle: _alternating(muscle, cycles, 0.35 * reach, 0.22 * reach), foot=foot)


def elbow_hold(limb: Limb, rng: np.random.Generator) -> Movement:
    """The forearm is held level against its own weight."""
    return _steady(limb, rng, 0.18)


def contraction(limb: Limb, rng: np.random.Generator) -> Movement:
    return _steady(limb, rng, 0.35)


def rest(limb: Limb, rng: np.random.Generator) -> Movement:
    return Movement(command=lambda _: Command(np.zeros_like(limb.times_s), tremor_bursts=True))


def finger_lift(limb: Limb, rng: np.random.Generator) -> Movement:
    """3 s on and 3 s off, on cue, from 1.5 s. The subject follows the cue a little early or late."""
    cycles = (limb.times_s + 0.04 * drift(rng, limb.times_s, over_s=3)) / 6
    effort = 0.3 * np.exp(0.08 * drift(rng, limb.times_s, over_s=3))
    drive = effort * profile(cycles, {0.245: 0, 0.265: 1, 0.735: 1, 0.755: 0})
    return Movement(command=lambda _: Command(drive))


def free_movement(limb: Limb, rng: np.random.Generator) -> Movement:
    """Contractions of uneven length and strength, with rests between."""
    cycles = np.cumsum(0.4 * np.exp(0.3 * drift(rng, limb.times_s, over_s=1.5))) / DRIVE_RATE_HZ
    effort = 0.35 * np.exp(0.2 * drift(rng, limb.times_s, over_s=2))
    drive = effort * profile(cycles - 0.3, _FIRST_HALF)
    return Movement(command=lambda _: Command(drive))


def _steady(limb: Limb, rng: np.random.Generator, level: float) -> Movement:
    drive = level * np.exp(0.04 * drift(rng, limb.times_s, over_s=2))
    return Movement(command=lambda _: Command(drive))


def _tempo(limb: Limb, rng: np.random.Generator, cycle_hz: float) -> tuple[Floats, Floats]:
    """Cycles done so far, and their size. Bradykinesia makes them slower, less even, and smaller as they go on."""
    unevenness = (0.03 + 0.07 * limb.rigidity) * drift(rng, limb.times_s, over_s=1)
    tempo_hz = cycle_hz * spread(rng, 0.08) * (1 - 0.25 * limb.rigidity) * np.exp(unevenness)
    return np.cumsum(tempo_hz) / DRIVE_RATE_HZ, 1 - 0.25 * limb.rigidity * (1 - np.exp(-limb.times_s / 15))


def _alternating(muscle: Muscle, cycles: Floats, shin: Floats, calf: Floats) -> Command:
    lifting, pushing = shin * profile(cycles, _FIRST_HALF), calf * profile(cycles + 0.5, _FIRST_HALF)
    return Command(lifting, pushing) if muscle is TA else Command(pushing, lifting)


def _rocking(
    limb: Limb, rng: np.random.Generator, *, cycle_hz: float, shin: float, calf: float, tap_m_s2: float
) -> Movement:
    cycles, reach = _tempo(limb, rng, cycle_hz)
    pitch_rad = 0.4 * reach * np.sin(2 * np.pi * cycles) ** 3
    taps_s = np.interp(np.arange(0.5, cycles[-1], 0.5), cycles, limb.times_s)
    foot = FootMotion(
        forward_m=_HEEL_TO_BALL_M * (1 - np.cos(np.minimum(pitch_rad, 0))),
        up_m=-_HEEL_TO_BALL_M * np.sin(np.minimum(pitch_rad, 0)),
        pitch_rad=pitch_rad,
        roll_rad=0.1 * pitch_rad,
        jolts_s=taps_s,
        jolts_m_s2=tap_m_s2 * np.resize([0.4, 1.0], len(taps_s)),  # the toes land far from the sensor
    )
    return Movement(command=lambda muscle: _alternating(muscle, cycles, shin * reach, calf * reach), foot=foot)
