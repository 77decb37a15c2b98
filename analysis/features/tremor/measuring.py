"""Tremor in every accelerometer and every muscle's envelope, and its difference between left and right."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from math import sqrt

import numpy as np
from scipy import signal

from analysis.conditioning import Conditioning, resample
from analysis.errors import UndefinedError
from analysis.features.asymmetry import symmetry_index
from analysis.features.declaration import Value
from analysis.features.measurement import Measurement, Values
from analysis.features.pairs import left_and_right, pair_source, unit_problem
from analysis.features.tremor import definitions
from analysis.features.tremor.definitions import SEGMENT_S, TremorSpectrum
from analysis.grouping import Sensor
from analysis.masks import joined
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.windows import thinned, unbroken
from analysis.signals import Floats, Span

CONDITIONING = Conditioning(rate_hz=1000, band_hz=(20, 400), order=4)
ACCELERATION_RATE_HZ = 100.0
MOST_SEGMENTS = 600


@dataclass(frozen=True, eq=False)
class _Tremor:
    spectrum: TremorSpectrum
    segments: list[Span]
    size: float
    """What the sides are compared by: RMS acceleration, or the envelope's depth, which no electrode's gain alters."""

    @property
    def stretches(self) -> tuple[Span, ...]:
        return joined(*np.array([(each.start_s, each.end_s) for each in self.segments]).T, within_s=0)


_TremorOf = Callable[[Sensor], _Tremor]


def measure(recording: Segmented) -> Iterator[Measurement]:
    of_motion, of_muscle = cache(_of_motion), cache(_of_muscle)
    for sensor in recording.accelerometers:
        yield Measurement(sensor.source, definitions.ACCELERATION_FEATURES, partial(_motion_values, sensor, of_motion))
    for muscle in recording.muscles:
        yield Measurement(muscle.source, definitions.ENVELOPE_FEATURES, partial(_muscle_values, muscle, of_muscle))
    for sensors, tremor_of in ((recording.accelerometers, of_motion), (recording.muscles, of_muscle)):
        for left, right in left_and_right(sensors):
            yield Measurement(
                pair_source(left, right), [definitions.ASYMMETRY], partial(_asymmetry, left, right, tremor_of)
            )


def _motion_values(sensor: Sensor, tremor_of: _TremorOf) -> Values:
    found = tremor_of(sensor)
    return Values(_landmarks(found.spectrum, "tremor"), found.stretches, _series(found.spectrum))


def _muscle_values(muscle: Sensor, tremor_of: _TremorOf) -> Values:
    found = tremor_of(muscle)
    values = _landmarks(found.spectrum, "emg_tremor") | {"emg_tremor_depth": found.size}
    return Values(values, found.stretches, _series(found.spectrum), CONDITIONING.notes(muscle.rate_hz))


def _asymmetry(left: Sensor, right: Sensor, tremor_of: _TremorOf) -> Values:
    if left.source.kind == "acc":
        if problem := unit_problem(left, right):
            raise problem
        if len(left.source.indices) != len(right.source.indices):
            raise UndefinedError("The two accelerometers do not have the same number of axes.")
    sides = tremor_of(left), tremor_of(right)
    if all(isinstance(side.spectrum.frequency_hz(), UndefinedError) for side in sides):
        raise UndefinedError("Neither side has a clear tremor peak.")
    return Values({definitions.ASYMMETRY.name: symmetry_index(sides[0].size, sides[1].size)})


def _landmarks(spectrum: TremorSpectrum, prefix: str) -> dict[str, Value]:
    return {
        f"{prefix}_frequency": spectrum.frequency_hz(),
        f"{prefix}_power": spectrum.power(),
        f"{prefix}_prominence": spectrum.prominence(),
    }


def _series(spectrum: TremorSpectrum) -> dict[str, Floats]:
    return {"tremor_spectrum": spectrum.density, "tremor_spectrum_hz": definitions.FREQUENCIES_HZ}


def _of_motion(sensor: Sensor) -> _Tremor:
    if sensor.rate_hz <= 2 * definitions.HIGHEST_HZ:
        raise UndefinedError(
            f"It takes a rate above {2 * definitions.HIGHEST_HZ:g} Hz, and this is {sensor.rate_hz:.5g} Hz."
        )
    segments = _segments(sensor)
    starts = np.array([segment.indices(sensor.rate_hz).start for segment in segments])
    rows = sensor.samples.T.take(starts[:, None] + np.arange(round(SEGMENT_S * sensor.rate_hz)), axis=1, mode="clip")
    # Gravity goes first: the resampler would turn a trace of it into a ripple.
    rows = (rows - rows.mean(axis=-1, keepdims=True)).swapaxes(0, 1)
    rows = resample(rows, rate_hz=sensor.rate_hz, to_hz=ACCELERATION_RATE_HZ)
    spectrum = TremorSpectrum.of(rows, rate_hz=ACCELERATION_RATE_HZ)
    return _Tremor(spectrum, segments, sqrt(spectrum.power()))


def _of_muscle(muscle: Sensor) -> _Tremor:
    segments = _segments(muscle)
    # Unlike rectifying, the analytic signal makes no harmonics of mains hum that could alias into the tremor band.
    envelopes = np.abs(signal.hilbert(CONDITIONING.cut(muscle.samples, segments, recorded_hz=muscle.rate_hz)))
    spectrum = TremorSpectrum.of(envelopes[:, None], rate_hz=CONDITIONING.rate_hz)
    return _Tremor(spectrum, segments, 100 * sqrt(spectrum.power()) / envelopes.mean())


def _segments(sensor: Sensor) -> list[Span]:
    """Half-overlapping segments that hold no gap and are not flat."""
    # Rounding a start and a length to whole samples may reach one sample further than the span does.
    spare_s = 0.0 if float(sensor.rate_hz).is_integer() else 1 / sensor.rate_hz
    starts_s = [
        stretch.start_s + hop * SEGMENT_S / 2
        for stretch in unbroken(sensor.samples, rate_hz=sensor.rate_hz)
        for hop in range(int(2 * (stretch.duration_s - spare_s) / SEGMENT_S + 1e-9) - 1)
    ]
    if not starts_s:
        raise UndefinedError(f"It takes {SEGMENT_S:g} s without a gap.")
    segments = [Span(start_s, start_s + SEGMENT_S) for start_s in thinned(starts_s, at_most=MOST_SEGMENTS)]
    moving = [each for each in segments if ((rows := sensor.samples[each.indices(sensor.rate_hz)]) != rows[0]).any()]
    if not moving:
        raise UndefinedError("The signal is flat.")
    return moving
