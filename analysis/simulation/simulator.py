"""Puts a subject, a task and the sensors together."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError, require_choice
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.signals import SIDES, Axis, Channel, Floats, Recording, Side, Span
from analysis.simulation import gait
from analysis.simulation.accelerometers import heel_acceleration, wrist_acceleration
from analysis.simulation.limb import Limb, drive_times, innervate
from analysis.simulation.movement import Movement
from analysis.simulation.muscles import record_muscle
from analysis.simulation.randomness import Streams
from analysis.simulation.setups import HEEL_RATE_HZ, SETUPS, WALKWAY_REPETITIONS, Setup
from analysis.simulation.subject import Subject, draw_subject, rate_updrs_iii
from analysis.tasks import Task

_AXES: tuple[Axis, ...] = ("x", "y", "z")


@dataclass(frozen=True, eq=False, kw_only=True)
class Simulation:
    """A simulated recording and the truth behind it."""

    recording: Recording
    heel_strikes_s: Mapping[Side, Floats]
    """Every landing in a walk, those of the turns too. Empty for other tasks."""
    bursts: tuple[tuple[Span, ...], ...]
    """By channel position. Empty for an accelerometer."""
    severity: float
    """From 0 to 1, at the start of the recording, after the effect of medication."""
    updrs_iii: int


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
) -> Simulation:
    """Record the subject that `group` (`pd` or `control`) and `seed` fix. The same arguments give the same samples.

    `repetition` gives another recording of that subject. `hours_since_dose` holds at the first sample: None is OFF,
    and a negative value is a dose still to come. `severity` replaces the subject's own OFF severity. `rate_hz` is
    that of the EMG and the wrist sensors.
    """
    require_choice("group to simulate", group, ["pd", "control"])
    require_choice("task", task, Task)
    _check_range("time since the dose", hours_since_dose, -1000, 1000, " hours")
    _check_range("duration", duration_s, 0.1, 43_200, " s")
    _check_range("sampling rate", rate_hz, 200, 50_000, " Hz")
    _check_range("severity", severity, 0, 1, "")

    setup = SETUPS[Task(task)]
    subject = draw_subject(group=group, seed=seed, severity=severity)
    take = subject.streams.under(task, repetition, None if hours_since_dose is None else float(hours_since_dose))
    dose_hours = -math.inf if hours_since_dose is None else hours_since_dose
    rate_hz = float(rate_hz or setup.rate_hz)
    duration_s = duration_s or setup.duration_s

    steps = [] if setup.exercise else _steps(subject, setup, take, dose_hours, duration_s)
    duration_s = duration_s or math.ceil(steps[-1].strike_s + gait.STANDING_S)
    times_s = drive_times(duration_s)
    course = subject.severity(dose_hours + times_s / 3600)

    emg: list[tuple[Channel, tuple[Span, ...]]] = []
    acceleration: list[Channel] = []
    heel_strikes_s = {}
    for side in SIDES:
        limb = innervate(subject, side, times_s, course, take)
        if setup.exercise:
            # Both sides draw the same numbers, as they follow one cue.
            movement = setup.exercise(limb, take.rng("exercise"))
        else:
            movement = gait.walk([step for step in steps if step.side == side], times_s)
        body = _Body(side, limb, movement, subject.streams.under(side), take.under(side))
        emg += _emg(body, setup, duration_s, rate_hz)
        acceleration += _acceleration(body, setup, duration_s, rate_hz)
        heel_strikes_s[side] = movement.heel_strikes_s

    channels = (*(channel for channel, _ in emg), *acceleration)
    return Simulation(
        recording=Recording(format="simulated", channels=channels, simulated=True),
        heel_strikes_s=heel_strikes_s,
        bursts=(*(bursts for _, bursts in emg), *(() for _ in acceleration)),
        severity=float(course[0]),
        updrs_iii=rate_updrs_iii(float(course[0]), subject.streams.rng("rater", repetition, float(dose_hours))),
    )


@dataclass(frozen=True)
class _Body:
    """One side of the subject during one recording."""

    side: Side
    limb: Limb
    movement: Movement
    anatomy: Streams
    take: Streams


def _steps(
    subject: Subject, setup: Setup, take: Streams, dose_hours: float, duration_s: float | None
) -> list[gait.Step]:
    """The steps that fill `duration_s`, or else those of the walkway's repetitions."""

    def severity_at(time_s: float) -> float:
        return float(subject.severity(np.array(dose_hours + time_s / 3600)))

    steps, arrivals = [], 0
    for step in gait.plan_steps(subject, severity_at, take.rng("steps"), walkway=setup.duration_s is None):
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
            take=body.take.under(muscle.key),
            length=round(duration_s * rate_hz),
            rate_hz=rate_hz,
        )
        name = f"{body.side[0].upper()} {muscle.label}"
        channel = Channel(
            name=name, samples=samples, rate_hz=rate_hz, kind="emg", unit=EMG.unit, side=body.side, muscle=muscle.key
        )
        yield channel, bursts


def _acceleration(body: _Body, setup: Setup, duration_s: float, rate_hz: float) -> Iterator[Channel]:
    if setup.accelerometer is None:
        return
    foot = body.movement.foot
    rate_hz = HEEL_RATE_HZ if foot else rate_hz
    times_s = np.arange(round(duration_s * rate_hz)) / rate_hz
    mount, rng = body.anatomy.rng(setup.accelerometer), body.take.rng(setup.accelerometer)
    if foot:
        axes = heel_acceleration(foot, body.limb, times_s, mount=mount, rng=rng)
    else:
        axes = wrist_acceleration(body.limb, times_s, mount=mount, rng=rng)
    sensor = f"{body.side[0].upper()} {setup.accelerometer}"
    for axis, samples in zip(_AXES, axes, strict=True):
        yield Channel(
            name=f"{sensor} ACC {axis.upper()}",
            samples=samples,
            rate_hz=rate_hz,
            kind="acc",
            unit=ACCELEROMETER.unit,
            side=body.side,
            placement="foot" if foot else "wrist",
            axis=axis,
            sensor=sensor,
        )


def _check_range(name: str, value: float | None, low: float, high: float, unit: str) -> None:
    if value is not None and not low <= value <= high:
        raise InputError(f"A {name} of {value:g}{unit} cannot be simulated. Give one from {low} to {high}{unit}.")
