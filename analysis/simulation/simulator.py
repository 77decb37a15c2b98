"""Puts a subject, a task and the sensors together."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from analysis.errors import InputError, require_choice
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.sensors.foot_force import FOOT_FORCE
from analysis.sensors.gyroscope import GYROSCOPE
from analysis.signals import SIDES, Channel, Floats, Recording, Side, Span
from analysis.simulation import gait
from analysis.simulation.accelerometers import heel_acceleration, wrist_acceleration
from analysis.simulation.arm_sensors import arm_readings, turning_behind
from analysis.simulation.insoles import foot_forces
from analysis.simulation.limb import Limb, drive_times, innervate
from analysis.simulation.movement import Movement
from analysis.simulation.muscles import record_muscle
from analysis.simulation.randomness import Streams
from analysis.simulation.setups import (
    ARM_RATE_HZ,
    HEEL_RATE_HZ,
    IN_AN_EXAMINATION,
    INSOLE_RATE_HZ,
    SETUPS,
    WALKWAY_REPETITIONS,
    Setup,
)
from analysis.simulation.subject import Subject, draw_subject, rate_updrs_iii
from analysis.tasks import Task


@dataclass(frozen=True, eq=False, kw_only=True)
class Simulation:
    """A simulated recording and the truth behind it."""

    recording: Recording
    heel_strikes_s: Mapping[Side, Floats]
    """Every landing in a walk, those of the turns too. Empty for other tasks."""
    bursts: tuple[tuple[Span, ...], ...]
    """By channel position. Empty for a motion sensor."""
    severity: float
    """From 0 to 1, at the start of the recording, after the effect of medication."""
    updrs_iii: int
    toe_offs_s: Mapping[Side, Floats] = field(default_factory=dict)
    """Of a walk: each comes before the heel strike of the same index."""


def simulate(
    *,
    group: str,
    task: Task | str,
    seed: int,
    repetition: int = 0,
    hours_since_dose: float | None = None,
    duration_s: float | None = None,
    rate_hz: float | None = None,
    severity: float | None = None,
    in_examination: bool = False,
    insoles: bool = False,
) -> Simulation:
    """Record the subject that `group` (`pd` or `control`) and `seed` fix. The same arguments give the same samples.

    `repetition` gives another recording of that subject. `hours_since_dose` holds at the first sample: None is OFF,
    and a negative value is a dose still to come. `severity` replaces the subject's own OFF severity. `rate_hz` is
    that of the EMG, and of wrist sensors that are recorded beside the biceps. `in_examination` records `rest` with the
    sensors of the wrist examination's other tasks. `insoles` adds the force under each foot to a walk.
    """
    require_choice("group to simulate", group, ["pd", "control"])
    require_choice("task", task, Task)
    _check_range("time since the dose", hours_since_dose, -1000, 1000, " hours")
    _check_range("duration", duration_s, 0.1, 43_200, " s")
    _check_range("sampling rate", rate_hz, 200, 50_000, " Hz")
    _check_range("severity", severity, 0, 1, "")

    task = Task(task)
    setup = (IN_AN_EXAMINATION if in_examination else SETUPS)[task]
    if insoles and setup.exercise:
        raise InputError(f"Insoles are simulated in walks only, and {task} is none. Choose walk_10m or free_walk.")
    subject = draw_subject(group=group, seed=seed, severity=severity)
    take = subject.streams.under(task, repetition, None if hours_since_dose is None else float(hours_since_dose))
    dose_hours = -math.inf if hours_since_dose is None else hours_since_dose
    rate_hz = float(rate_hz or setup.rate_hz)
    duration_s = duration_s or setup.duration_s or task.declared.duration_s

    steps = [] if setup.exercise else _steps(subject, task, take, dose_hours, duration_s)
    duration_s = duration_s or math.ceil(steps[-1].strike_s + gait.STANDING_S)
    times_s = drive_times(duration_s)
    course = subject.severity(dose_hours + times_s / 3600)

    emg: list[tuple[Channel, tuple[Span, ...]]] = []
    motion: list[Channel] = []
    heel_strikes_s, toe_offs_s = {}, {}
    for side in SIDES:
        limb = innervate(subject, side, times_s, course, take)
        if setup.exercise:
            # Both sides draw the same numbers, as they follow one cue.
            movement = setup.exercise(limb, take.rng("exercise"))
        else:
            own = [step for step in steps if step.side == side]
            movement, toe_offs_s[side] = gait.walk(own, times_s), gait.toe_offs(own, times_s)
        if movement.tremor is not None:
            limb = replace(limb, tremor=movement.tremor)
        body = _Body(limb, movement, subject.streams.under(side))
        emg += _emg(body, setup, duration_s, rate_hz)
        motion += _motion(body, setup, duration_s, rate_hz)
        heel_strikes_s[side] = movement.heel_strikes_s

    motion.sort(key=lambda channel: channel.kind == GYROSCOPE.key)
    if insoles:
        motion += _insoles(steps, toe_offs_s, duration_s, anatomy=subject.streams, take=take)
    channels = (*(channel for channel, _ in emg), *motion)
    return Simulation(
        recording=Recording(format="simulated", channels=channels, simulated=True),
        heel_strikes_s=heel_strikes_s,
        bursts=(*(bursts for _, bursts in emg), *(() for _ in motion)),
        severity=float(course[0]),
        updrs_iii=rate_updrs_iii(float(course[0]), subject.streams.rng("rater", repetition, float(dose_hours))),
        toe_offs_s={side: times[np.isfinite(times)] for side, times in toe_offs_s.items()},
    )


@dataclass(frozen=True)
class _Body:
    """One side of the subject during one recording."""

    limb: Limb
    movement: Movement
    anatomy: Streams


def _steps(subject: Subject, task: Task, take: Streams, dose_hours: float, duration_s: float | None) -> list[gait.Step]:
    """The steps that fill `duration_s`, or else those of the walkway's repetitions."""

    def severity_at(time_s: float) -> float:
        return float(subject.severity(np.array(dose_hours + time_s / 3600)))

    steps, arrivals = [], 0
    for step in gait.plan_steps(subject, severity_at, take.rng("steps"), walkway=task.declared.on_walkway):
        if step is None:
            arrivals += 1
            if duration_s is None and arrivals == WALKWAY_REPETITIONS:
                break
        else:
            steps.append(step)
            # Planning past the end leaves both legs in mid-stride there, however short the recording.
            if duration_s is not None and step.strike_s > duration_s + 2 * gait.STANDING_S:
                break
    return steps


def _emg(body: _Body, setup: Setup, duration_s: float, rate_hz: float) -> Iterator[tuple[Channel, tuple[Span, ...]]]:
    for muscle in setup.muscles:
        samples, bursts = record_muscle(
            muscle,
            body.movement.command(muscle),
            body.limb,
            anatomy=body.anatomy.under(muscle.key),
            take=body.limb.take.under(muscle.key),
            length=round(duration_s * rate_hz),
            rate_hz=rate_hz,
        )
        side = body.limb.side
        name = f"{side[0].upper()} {muscle.label}"
        channel = Channel(
            name=name, samples=samples, rate_hz=rate_hz, kind="emg", unit=EMG.unit, side=side, muscle=muscle.key
        )
        yield channel, bursts


def _motion(body: _Body, setup: Setup, duration_s: float, rate_hz: float) -> Iterator[Channel]:
    if setup.place is None:
        return
    limb, foot, arm = body.limb, body.movement.foot, body.movement.arm
    rate_hz = HEEL_RATE_HZ if foot else ARM_RATE_HZ if arm else rate_hz
    times_s = np.arange(round(duration_s * rate_hz)) / rate_hz
    mount, rng = body.anatomy.rng(setup.place), limb.take.rng(setup.place)
    readings: tuple[Floats, ...]
    if foot:
        readings = (heel_acceleration(foot, limb, times_s, mount=mount, rng=rng),)
    elif arm:
        readings = arm_readings(arm, limb, times_s, place=setup.place, anatomy=body.anatomy)
    else:
        acceleration = wrist_acceleration(limb, times_s, mount=mount, rng=rng)
        readings = acceleration, turning_behind(acceleration, limb, times_s, mount=body.anatomy.rng("wrist"), rng=rng)
    sensor = f"{limb.side[0].upper()} {setup.place}"
    for kind, axes in zip((ACCELEROMETER, GYROSCOPE), readings, strict=False):
        for axis, samples in zip(kind.axes, axes, strict=True):
            yield Channel(
                name=f"{sensor} {kind.key.upper()} {axis.upper()}",
                samples=samples,
                rate_hz=rate_hz,
                kind=kind.key,
                unit=kind.unit,
                side=limb.side,
                placement="foot" if foot else setup.place,
                axis=axis,
                sensor=sensor if kind is ACCELEROMETER else f"{sensor} {kind.key}",
            )


def _insoles(
    steps: list[gait.Step], toe_offs_s: Mapping[Side, Floats], duration_s: float, *, anatomy: Streams, take: Streams
) -> Iterator[Channel]:
    times_s = np.arange(round(duration_s * INSOLE_RATE_HZ)) / INSOLE_RATE_HZ
    for side, samples in foot_forces(steps, toe_offs_s, times_s, anatomy=anatomy, take=take).items():
        yield Channel(
            name=f"{side[0].upper()} foot force",
            samples=samples,
            rate_hz=INSOLE_RATE_HZ,
            kind=FOOT_FORCE.key,
            unit=FOOT_FORCE.unit,
            side=side,
            placement=FOOT_FORCE.placement,
        )


def _check_range(name: str, value: float | None, low: float, high: float, unit: str) -> None:
    if value is not None and not low <= value <= high:
        raise InputError(f"A {name} of {value:g}{unit} cannot be simulated. Give one from {low} to {high}{unit}.")
