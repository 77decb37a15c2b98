"""Movement in each accelerometer and gyroscope, and in the two together where they sit in one place.

The recording is taken in blocks of about 10 s, and the blocks' figures are averaged. An SD over the whole would grow
with the recording's length.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

import numpy as np

from analysis.errors import UndefinedError
from analysis.features.declaration import Value
from analysis.features.measurement import Measurement, Values
from analysis.features.movement.definitions import (
    LEVERS,
    OF_ACCELERATION,
    OF_BOTH,
    OF_ROTATION,
    SHAPE_BANDS,
    Measure,
    features_of,
)
from analysis.features.movement.spectra import HIGHEST_HZ, HOP_S, WINDOW_S, Windows, spectra_of
from analysis.features.pairs import in_one_place, unit_problem
from analysis.grouping import Sensor
from analysis.masks import joined
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.windows import thinned
from analysis.sensors.gyroscope import GYROSCOPE
from analysis.signals import Floats

BLOCK_S = 10.0
SHORTEST_S = 4.0
MOST_BLOCKS = 120
SLOWEST_HZ = 2.25 * HIGHEST_HZ

_WindowsOf = Callable[[Sensor], list[Windows]]
_FEATURES = {measures: features_of(measures) for measures in (OF_ACCELERATION, OF_ROTATION, OF_BOTH)}


def measure(recording: Segmented) -> Iterator[Measurement]:
    accelerometers, gyroscopes = recording.accelerometers, recording.of_kind(GYROSCOPE)
    blocks = _blocks(max((sensor.duration_s for sensor in (*accelerometers, *gyroscopes)), default=0))
    windows_of = cache(partial(_windows, blocks))
    for sensors, measures in ((accelerometers, OF_ACCELERATION), (gyroscopes, OF_ROTATION)):
        for sensor in sensors:
            compute = partial(_values, measures, [sensor], blocks, windows_of)
            yield Measurement(sensor.source, _FEATURES[measures], compute)
    for gyroscope in gyroscopes:
        compute = partial(_joint_values, in_one_place(gyroscope, recording.sensors), gyroscope, blocks, windows_of)
        yield Measurement(gyroscope.source, _FEATURES[OF_BOTH], compute)


def _blocks(duration_s: float) -> list[Floats]:
    """The starts of each block's windows, which all sensors share. No window reaches into the next block."""
    count = max(1, round(duration_s / BLOCK_S))
    offsets_s = np.arange(_window_count(duration_s / count)) * HOP_S
    return [at * duration_s / count + offsets_s for at in thinned(list(range(count)), at_most=MOST_BLOCKS)]


def _window_count(duration_s: float) -> int:
    return max(1, int((duration_s - WINDOW_S) / HOP_S + 1e-6) + 1)


def _windows(blocks: Sequence[Floats], sensor: Sensor) -> list[Windows]:
    if sensor.samples.shape[1] != 3:
        raise UndefinedError("Needs all three axes, or the value would depend on how the sensor is turned.")
    if sensor.rate_hz < SLOWEST_HZ:
        raise UndefinedError(f"Needs a rate of at least {SLOWEST_HZ:g} Hz, and this is {sensor.rate_hz:.5g} Hz.")
    spectra = (spectra_of(sensor.samples, starts_s, rate_hz=sensor.rate_hz) for starts_s in blocks)
    return [Windows(each, shapes_in=SHAPE_BANDS[sensor.source.kind]) for each in spectra]


def _joint_values(
    accelerometer: Sensor | None, gyroscope: Sensor, blocks: Sequence[Floats], windows_of: _WindowsOf
) -> Values:
    if accelerometer is None:
        raise UndefinedError("Needs exactly one usable accelerometer and one gyroscope with the same place and side.")
    by_name = dict(_values(OF_BOTH, [accelerometer, gyroscope], blocks, windows_of).by_name)
    if problem := unit_problem(accelerometer, gyroscope):
        by_name |= {lever.typical.name: problem for lever in LEVERS}
    return Values(by_name)


def _values(
    measures: Sequence[Measure], sensors: Sequence[Sensor], blocks: Sequence[Floats], windows_of: _WindowsOf
) -> Values:
    logarithmic = np.array([measure.typical.logarithmic for measure in measures])
    figures, used = [], []
    for starts_s, *windows in zip(blocks, *map(windows_of, sensors), strict=True):
        table = np.array([measure.compute(*windows) for measure in measures])
        known = np.isfinite(table)
        counts = known.sum(axis=1)
        if counts[0] >= _window_count(SHORTEST_S) and counts.all():
            table[logarithmic] = np.log(table[logarithmic])
            means = table.sum(axis=1, where=known) / counts
            figures.append((means, np.sqrt(np.square(table - means[:, None]).sum(axis=1, where=known) / counts)))
            used.append(starts_s[known[0]])
    if not used:
        raise UndefinedError(f"Needs at least {SHORTEST_S:g} s of continuous signal.")
    weights = np.array(list(map(len, used)))
    means, spreads = np.transpose(figures, (1, 2, 0)) @ weights / weights.sum()
    means[logarithmic] = np.exp(means[logarithmic])
    by_name: dict[str, Value] = {}
    for measure, mean, spread in zip(measures, means.tolist(), spreads.tolist(), strict=True):
        by_name[measure.typical.name], by_name[measure.variability.name] = mean, spread
    starts_s = np.concatenate(used)
    return Values(by_name, joined(starts_s, starts_s + WINDOW_S, within_s=HOP_S))
