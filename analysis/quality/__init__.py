"""Whether a signal is fit to be measured."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace

import numpy as np

from analysis.grouping import Sensor
from analysis.quality import (
    amplitude,
    clipping,
    dropouts,
    envelope,
    flat,
    force,
    heartbeat,
    hum,
    motion,
    noise,
    rate,
    spikes,
    unworn,
)
from analysis.quality.exclusions import noted
from analysis.quality.fingerprint import fingerprint_of
from analysis.quality.inspection import Inspection
from analysis.quality.passband import passband_of
from analysis.results import Finding, SourceKind
from analysis.sensors import SENSOR_KINDS, WITH_AXES
from analysis.signals import Floats, Span
from analysis.tasks import Task


@dataclass(frozen=True)
class Check:
    find: Callable[[Inspection], Finding | None]
    kinds: Collection[SourceKind] = tuple(SENSOR_KINDS)
    blanks: bool = False
    """Whether the finding's spans become NaN, which later checks and every window avoid."""


CHECKS = (
    Check(flat.throughout),
    Check(rate.too_low),
    Check(amplitude.of_axes, WITH_AXES),
    Check(flat.one_axis, WITH_AXES),
    Check(force.of_cells, ["force"]),
    Check(flat.stuck, blanks=True),
    Check(dropouts.dropouts, blanks=True),
    Check(heartbeat.instead_of_muscle, ["emg"]),
    Check(envelope.already_processed, ["emg"]),
    Check(force.of_steps, ["force"]),
    Check(clipping.clipped),
    Check(hum.mains, ["emg"], blanks=True),
    Check(motion.in_emg, ["emg"], blanks=True),
    Check(motion.in_acceleration, ["acc"], blanks=True),
    Check(amplitude.of_emg, ["emg"]),
    Check(amplitude.lasting, WITH_AXES),
    Check(amplitude.of_gravity, ["acc"]),
    Check(unworn.not_worn, WITH_AXES),
    Check(flat.faded, ["emg"], blanks=True),
    Check(flat.silent_while_walking, ["emg"], blanks=True),
    Check(spikes.lone, ["emg"], blanks=True),
    Check(noise.low_signal_to_noise, ["emg"]),
)
"""Causes come before what they would be mistaken for, and the first failure ends the list."""


def checked(
    sensor: Sensor, *, task: Task, excluded: tuple[Span, ...] = (), heel_strikes_s: Floats | None = None
) -> Sensor:
    """The sensor with what was found, and with NaN wherever it must not be measured. Its input stays as it is."""
    given = sensor.samples
    if excluded:
        sensor = _blanked(noted(sensor, excluded), excluded, given)
    inspection = Inspection(sensor, task.activity, heel_strikes_s, excluded)
    for check in CHECKS:
        if sensor.source.kind in check.kinds and (finding := check.find(inspection)):
            sensor = _with(sensor, finding)
            if finding.verdict == "fail":
                return sensor
            if check.blanks and finding.spans:
                sensor = _blanked(sensor, finding.spans, given)
                inspection = Inspection(sensor, task.activity, heel_strikes_s, inspection.blanked + finding.spans)
    passband, fingerprint = passband_of(sensor, task.activity), fingerprint_of(replace(sensor, samples=given))
    return replace(sensor, source=replace(sensor.source, passband=passband, fingerprint=fingerprint))


def _with(sensor: Sensor, finding: Finding) -> Sensor:
    return replace(sensor, source=replace(sensor.source, findings=(*sensor.source.findings, finding)))


def _blanked(sensor: Sensor, spans: Iterable[Span], given: Floats) -> Sensor:
    """Copies the given samples at most once, since a long channel takes hundreds of megabytes."""
    for span in spans:
        stretch = span.indices(sensor.rate_hz)
        if not np.isnan(sensor.samples[stretch]).all():
            if sensor.samples is given:
                sensor = replace(sensor, samples=given.astype(float))
            sensor.samples[stretch] = np.nan
    return sensor
