"""The tasks of the arms and hands: what the subject means to do, and when the tremor of the illness shows in it."""

import numpy as np
from scipy import ndimage, special

from analysis.signals import Floats
from analysis.simulation import unsteadiness
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.movement import ArmMotion, Movement
from analysis.simulation.muscles import Command, Muscle
from analysis.simulation.randomness import drift, spread
from analysis.simulation.unsteadiness import Unsteadiness

# Roll, pitch and yaw of the right forearm, in degrees. The left is its mirror image.
_ON_THE_LAP = (20, -10, 15)
_HELD_OUT = (0, 5, 0)
_HOLDING = (80, 0, 5)
_AT_THE_MOUTH = (45, 65, 55)
_CROSSED = (55, 25, 85)
_AT_THE_NOSE = (75, 70, 60)

_MOVING_DEG_S = 15.0
_TREMOR_AT_REST = 0.5
_TREMOR_IN_A_POSTURE = 0.3
_TREMOR_WHILE_MOVING = 0.07
_LARGEST_TREMOR = 4.0
_FAINT_TREMOR = 0.06
_TONE = 0.02
"""The drive that a seated subject's forearm muscles never fall below."""


def rest(limb: Limb, rng: np.random.Generator) -> Movement:
    return _movement(limb, _held(limb, _ON_THE_LAP), unsteadiness.RESTING, effort=0, tremor=_TREMOR_AT_REST)


def rest_counting(limb: Limb, rng: np.random.Generator) -> Movement:
    """Mental effort brings rest tremor out within a few seconds."""
    stress = 2.5 * spread(limb.habits.rng("stress"), 0.2)
    tremor = _TREMOR_AT_REST * (1 + (stress - 1) * (1 - np.exp(-limb.times_s / 1.5)))
    return _movement(limb, _held(limb, _ON_THE_LAP), unsteadiness.SPEAKING, effort=0, tremor=tremor)


def arms_out(limb: Limb, rng: np.random.Generator) -> Movement:
    return _posture(limb, _HELD_OUT, unsteadiness.HELD_OUT, effort=0.08)


def weight_hold(limb: Limb, rng: np.random.Generator) -> Movement:
    return _posture(limb, _HOLDING, unsteadiness.LOADED, effort=0.2)


def entrainment(limb: Limb, rng: np.random.Generator) -> Movement:
    """Each stamp shakes the outstretched arms. A patient's is weaker and less even. Tremor keeps its own pace."""
    pace_hz = 2.1 * spread(rng, 0.15) * np.exp((0.03 + 0.08 * limb.rigidity) * drift(rng, limb.times_s, over_s=1))
    phase = 2 * np.pi * np.cumsum(pace_hz) / DRIVE_RATE_HZ
    force = spread(limb.habits.rng("stamp"), 0.5) * np.exp(0.15 * drift(rng, limb.times_s, over_s=1))
    bounce = (1 - 0.4 * limb.rigidity) * force * (np.sin(phase) + 0.12 * np.sin(2 * phase + rng.uniform(0, 2 * np.pi)))
    angles_deg = _held(limb, _HELD_OUT) + np.outer((0.2, 0.25, 0.1), bounce)
    tremor = _re_emerging(limb, limb.times_s)
    return _movement(limb, angles_deg, unsteadiness.STAMPING, effort=0.08, tremor=tremor, lift_m=0.0012 * bounce)


def drink(limb: Limb, rng: np.random.Generator) -> Movement:
    """The hand reaches for the glass, lifts it, sips, puts it down and withdraws. One hand follows the other."""
    cycles, reach = _repetitions(limb, rng, rate_hz=0.1, slowing=0.15, decrement=0)
    cycles = cycles + rng.uniform(0, 0.1) + 0.45 * (limb.side == "left")
    grasped, lifted = _there_and_back(cycles, 0, 0.1, 0.62, 0.72), _there_and_back(cycles, 0.12, 0.3, 0.42, 0.6)
    angles_deg = _between(_ON_THE_LAP, _HOLDING, grasped) + _between(_HOLDING, _AT_THE_MOUTH, reach * lifted)
    return _action(limb, angles_deg - _held(limb, _HOLDING), unsteadiness.HANDLING, effort=0.06 * grasped)


def cross_arms(limb: Limb, rng: np.random.Generator) -> Movement:
    """The arms are crossed at once, stay so for about ten seconds, and are extended for as long."""
    cycles, reach = _repetitions(limb, rng, rate_hz=0.045, slowing=0.45, decrement=0)
    crossed = _there_and_back(cycles, 0, 0.07, 0.5, 0.57)
    return _action(limb, _between(_HELD_OUT, _CROSSED, reach * crossed), unsteadiness.FOLDED, effort=0.05)


def finger_nose(limb: Limb, rng: np.random.Generator) -> Movement:
    cycles, reach = _repetitions(limb, rng, rate_hz=0.64, slowing=0.25, decrement=0.1)
    touching = _swing(cycles + 0.5 * (limb.side == "left"))
    return _action(
        limb, _between(_HELD_OUT, _AT_THE_NOSE, reach * touching, lead=0.3), unsteadiness.REACHING, effort=0.06
    )


def pronation_supination(limb: Limb, rng: np.random.Generator) -> Movement:
    cycles, reach = _repetitions(limb, rng, rate_hz=2, slowing=0.4, decrement=0.55, hesitant=True)
    angles_deg = _between(_HELD_OUT, (140, 10, 6), reach * _swing(cycles), lead=0)
    return _action(limb, angles_deg, unsteadiness.REPEATING, effort=0.06, working_axis=0)


def finger_tapping(limb: Limb, rng: np.random.Generator) -> Movement:
    cycles, reach = _repetitions(limb, rng, rate_hz=3.2, slowing=0.4, decrement=0.6, hesitant=True)
    angles_deg = _between((10, -30, 0), (14, 20, 4), reach * _swing(cycles), lead=0)
    return _action(limb, angles_deg, unsteadiness.REPEATING, effort=0.02)


def daily_life(limb: Limb, rng: np.random.Generator) -> Movement:
    """Spells of rest, of handling things and of walking, in which the illness takes away the arm's swing."""
    times_s = limb.times_s
    spells = 2 + int(times_s[-1] / 8)
    ends_s = np.cumsum(8 + rng.exponential(20, spells))
    doing = rng.choice(3, spells, p=(0.5, 0.3, 0.2))[np.searchsorted(ends_s, times_s)]
    handling, walking = (_smoothed(doing == each, 0.4) for each in (1, 2))
    own = limb.take.rng("reaches")
    reaches = np.array([_smoothed(drift(own, times_s, over_s=0.9), 0.15) for _ in range(3)])
    stride = 2 * np.pi * np.cumsum(0.92 * np.exp(0.03 * drift(rng, times_s, over_s=2))) / DRIVE_RATE_HZ
    swing = np.sin(stride + np.pi * (limb.side == "left")) * (1 - 0.8 * limb.rigidity)
    angles_deg = _held(limb, _ON_THE_LAP) + handling * (25 * (1 - 0.4 * limb.rigidity) * reaches + 20)
    angles_deg[1] += walking * (18 * swing - 55)
    tremor = _re_emerging(limb, _still_for_s(limb, angles_deg), level=_TREMOR_AT_REST)
    effort, lift_m = 0.06 * handling, 0.012 * walking * np.sin(2 * stride)
    return _movement(limb, angles_deg, unsteadiness.SPEAKING, effort=effort, tremor=tremor, lift_m=lift_m)


def _posture(limb: Limb, pose_deg: tuple[int, ...], unsteady: Unsteadiness, *, effort: float) -> Movement:
    return _movement(limb, _held(limb, pose_deg), unsteady, effort=effort, tremor=_re_emerging(limb, limb.times_s))


def _action(
    limb: Limb, angles_deg: Floats, unsteady: Unsteadiness, *, effort: Floats | float, working_axis: int = 1
) -> Movement:
    tremor = _re_emerging(limb, _still_for_s(limb, angles_deg))
    return _movement(limb, angles_deg, unsteady, effort=effort, tremor=tremor, working_axis=working_axis)


def _movement(
    limb: Limb,
    angles_deg: Floats,
    unsteady: Unsteadiness,
    *,
    effort: Floats | float,
    tremor: Floats | float,
    lift_m: Floats | float = 0.0,
    working_axis: int = 1,
) -> Movement:
    """Both muscles keep up `effort`. The extensor adds to it as `working_axis` rises, the flexor as it falls."""
    pace = np.tanh(np.gradient(angles_deg[working_axis]) * DRIVE_RATE_HZ / 300)
    extending, flexing = (_TONE + effort + 0.35 * np.maximum(sign * pace, 0) for sign in (1, -1))

    def command(muscle: Muscle) -> Command:
        own, antagonist = (extending, flexing) if muscle.extensor else (flexing, extending)
        return Command(own, antagonist, tremor_bursts=True)

    # A faint drive does not set the arm swinging, so that the mildly ill have spells without tremor.
    drive = _LARGEST_TREMOR * np.tanh(tremor * limb.tremor * limb.hand_tremor / _LARGEST_TREMOR)
    mirror = np.array([[-1], [1], [-1]]) if limb.side == "left" else 1
    arm = ArmMotion(angles_rad=mirror * np.radians(angles_deg), lift_m=lift_m, unsteadiness=unsteady)
    return Movement(command=command, arm=arm, tremor=drive**2 / (drive + _FAINT_TREMOR))


def _re_emerging(limb: Limb, still_for_s: Floats, *, level: float = _TREMOR_IN_A_POSTURE) -> Floats:
    """Movement suppresses rest tremor, which returns some seconds after the arm has come to a stop."""
    latency_s = 3.5 * spread(limb.habits.rng("latency"), 0.4)
    returned = special.expit((still_for_s - latency_s) / (0.15 * latency_s))
    return _smoothed(_TREMOR_WHILE_MOVING + (level - _TREMOR_WHILE_MOVING) * returned, 0.15)


def _still_for_s(limb: Limb, angles_deg: Floats) -> Floats:
    moving = np.linalg.norm(np.gradient(angles_deg, axis=1), axis=0) * DRIVE_RATE_HZ > _MOVING_DEG_S
    return limb.times_s - np.maximum.accumulate(np.where(moving, limb.times_s, 0))


def _repetitions(
    limb: Limb, rng: np.random.Generator, *, rate_hz: float, slowing: float, decrement: float, hesitant: bool = False
) -> tuple[Floats, Floats]:
    """Cycles done so far, and their size. `slowing` and `decrement` are the shares lost at the greatest rigidity.

    `hesitant` is for tasks in which each hand goes as fast as it can. In the others both keep one pace.
    """
    times_s, habit = limb.times_s, limb.habits.rng("pace", rate_hz)
    tempo_hz = rate_hz * spread(habit, 0.18) * spread(rng, 0.05) * (1 - slowing * limb.rigidity)
    tempo_hz *= np.exp((0.03 + 0.07 * limb.rigidity) * _smoothed(drift(rng, times_s, over_s=0.7), 0.1))
    if hesitant:
        halts = limb.take.rng("halts").random(len(times_s)) < 0.4 * limb.rigidity**2 / DRIVE_RATE_HZ
        tempo_hz *= 1 - 0.97 * _smoothed(ndimage.maximum_filter1d(halts, round(0.5 * DRIVE_RATE_HZ)), 0.04)
    wander = drift(limb.take.rng("reach"), times_s, over_s=2 / rate_hz)
    size = spread(habit, 0.1) * np.exp(0.03 * _smoothed(wander, 0.1))
    size *= (1 - 0.5 * decrement * limb.rigidity) * (1 - decrement * limb.rigidity * (1 - np.exp(-times_s / 8)))
    return np.cumsum(tempo_hz) / DRIVE_RATE_HZ, size


def _held(limb: Limb, pose_deg: tuple[int, ...]) -> Floats:
    return np.outer(pose_deg, np.ones_like(limb.times_s))


def _between(start_deg: tuple[int, ...], end_deg: tuple[int, ...], share: Floats, *, lead: float = 0.8) -> Floats:
    """With a `lead` the forearm turns early and swings round late, so that the hand's path is a curve."""
    shares = share + np.outer((lead, 0, -lead), share * (1 - share))
    return np.c_[list(start_deg)] * (1 - shares) + np.c_[list(end_deg)] * shares


def _swing(cycles: Floats) -> Floats:
    return 0.5 - 0.5 * np.cos(2 * np.pi * cycles)


def _there_and_back(cycles: Floats, leaves: float, arrives: float, returns: float, is_back: float) -> Floats:
    """From 0 to 1 and back at these phases of each cycle, with the least jerk, as people reach."""
    progress = np.interp(cycles % 1, (leaves, arrives, returns, is_back), (0, 1, 1, 0))
    return progress**3 * (10 - 15 * progress + 6 * progress**2)


def _smoothed(values: np.ndarray, over_s: float) -> Floats:
    """Three running means, which come near a Gaussian of this SD at a cost that does not grow with it."""
    smooth = values.astype(float)
    for _ in range(3):
        smooth = ndimage.uniform_filter1d(smooth, 2 * round(over_s * DRIVE_RATE_HZ) + 1, mode="nearest")
    return smooth
