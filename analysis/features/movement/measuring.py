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
    Measure,
    Windows,
    features_of,
)
from analysis.features.movement.spectra import HIGHEST_HZ, HOP_S, WINDOW_S, spectra_of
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
    return [Windows(spectra_of(sensor.samples, starts_s, rate_hz=sensor.rate_hz)) for starts_s in blocks]


def _joint_values(
    accelerometer: Sensor | None, gyroscope: Sensor, blocks: Sequence[Floats], windows_of: _WindowsOf
) -> Values:
    if accelerometer is None:
        raise UndefinedError("Needs one usable accelerometer with the same place and side. Check the channel map.")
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
        is_sound = np.isfinite(table[0])
        if is_sound.sum() >= _window_count(SHORTEST_S) and np.isfinite(table).any(axis=1).all():
            table[logarithmic] = np.log(table[logarithmic])
            figures.append((np.nanmean(table, axis=1), np.nanstd(table, axis=1)))
            used.append(starts_s[is_sound])
    if not used:
        raise UndefinedError(f"Needs at least {SHORTEST_S:g} s of continuous signal.")
    means, spreads = np.average(figures, axis=0, weights=list(map(len, used)))
    means[logarithmic] = np.exp(means[logarithmic])
    by_name: dict[str, Value] = {}
    for measure, mean, spread in zip(measures, means.tolist(), spreads.tolist(), strict=True):
        by_name[measure.typical.name], by_name[measure.variability.name] = mean, spread
    starts_s = np.concatenate(used)
    return Values(by_name, joined(starts_s, starts_s + WINDOW_S, within_s=HOP_S))
