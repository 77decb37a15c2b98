"""Medication response (Rissanen et al.): two features of each muscle and of each accelerometer, over the middle 10 s.

Beyond the paper, acceleration is held to a band that slow and fast sensors share, and axes without gravity are
projected on the main direction of movement instead of being joined to a resultant.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy import constants, signal

from analysis.conditioning import resample, without_line
from analysis.errors import UndefinedError
from analysis.features.declaration import or_reason
from analysis.features.measurement import Measurement, Values
from analysis.features.motor_inputs import definitions
from analysis.features.motor_inputs.definitions import ENTROPY, EPOCH_S, KURTOSIS, RATE_HZ, RECURRENCE, RMS, epochs_of
from analysis.features.motor_inputs.detrending import detrend
from analysis.grouping import Sensor
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.windows import middle
from analysis.signals import Floats, Span

MIDDLE_S = 10.0
_NEARLY_WHOLE = 0.9
EMG_CUTOFF_HZ = 10.0
ACCELERATION_BAND_HZ = (2.0, 40.0)
"""Above the band a fast sensor holds little but its own noise, which would set the entropy; one of 100 Hz, nothing."""

SLOWEST_EMG_HZ = 500
SLOWEST_RMS_HZ = 30
"""Carries a tremor of 12 Hz."""
SLOWEST_ENTROPY_HZ = 90
"""Carries the whole band. A narrower one would look more regular, and so more parkinsonian."""
_LOW_PASS = signal.butter(4, ACCELERATION_BAND_HZ[1], fs=RATE_HZ, output="sos")
_COARSEST_STEP_SD = 2
"""A signal that moves less than half a step mostly keeps one value."""


def measure(recording: Segmented) -> Iterator[Measurement]:
    for muscle in recording.muscles:
        yield Measurement(muscle.source, definitions.EMG_FEATURES, partial(_emg_values, muscle))
    for sensor in recording.accelerometers:
        yield Measurement(sensor.source, definitions.ACCELERATION_FEATURES, partial(_acceleration_values, sensor))


def _emg_values(muscle: Sensor) -> Values:
    _require_rate(muscle, SLOWEST_EMG_HZ)
    window, notes = _window(muscle)
    if round(muscle.rate_hz) < RATE_HZ:
        notes.append(
            f"EMG at {muscle.rate_hz:.5g} Hz lacks part of the motor index's band. Compare its kurtosis and recurrence "
            "rate only with recordings at the same rate."
        )
    samples = _at_method_rate(muscle.samples[window.indices(muscle.rate_hz)], muscle.rate_hz)
    epochs = epochs_of(detrend(samples, rate_hz=RATE_HZ, cutoff_hz=EMG_CUTOFF_HZ))
    values = {
        KURTOSIS.name: definitions.mean_kurtosis(epochs),
        RECURRENCE.name: definitions.mean_recurrence_rate(epochs),
    }
    return Values(values, [window], notes=notes)


def _acceleration_values(sensor: Sensor) -> Values:
    _require_rate(sensor, SLOWEST_RMS_HZ)
    window, notes = _window(sensor)
    axes = sensor.samples[window.indices(sensor.rate_hz)]
    if all(map(_is_coarse, axes.T)):
        notes.append(
            f"{sensor.source.name} is stored in steps that are large for so little movement, which can lower its "
            "entropy and raise the motor index. Record with a narrower range or more bits."
        )
    if axes.shape[1] == 1:
        samples = axes[:, 0]
    elif axes.shape[1] == 3 and _holds_gravity(axes, unit_known=sensor.source.unit is not None):
        samples = np.linalg.norm(axes, axis=1)
    else:
        samples = axes @ _main_direction(axes, sensor.rate_hz)
        notes.append(
            f"{sensor.source.name} does not give three axes with gravity, so the motor index takes its acceleration "
            "along the main direction of movement. That can be larger than a resultant with gravity."
        )

    samples = detrend(_at_method_rate(samples, sensor.rate_hz), rate_hz=RATE_HZ, cutoff_hz=ACCELERATION_BAND_HZ[0])
    epochs = epochs_of(signal.sosfiltfilt(_LOW_PASS, samples, padtype="even"))
    values = {RMS.name: definitions.mean_rms(epochs), ENTROPY.name: or_reason(partial(_entropy, sensor, epochs))}
    return Values(values, [window], notes=notes)


def _is_coarse(axis: Floats) -> bool:
    steps = np.diff(np.unique(axis))
    return bool(len(steps) == 0 or steps.min() > _COARSEST_STEP_SD * axis.std())


def _entropy(sensor: Sensor, epochs: Floats) -> float:
    _require_rate(sensor, SLOWEST_ENTROPY_HZ)
    return definitions.mean_sample_entropy(epochs)


def _require_rate(sensor: Sensor, slowest_hz: int) -> None:
    if round(sensor.rate_hz) < slowest_hz:
        raise UndefinedError(f"It takes a rate of {slowest_hz} Hz, and the signal has {sensor.rate_hz:.5g} Hz.")


def _window(sensor: Sensor) -> tuple[Span, list[str]]:
    window = middle(sensor.samples, rate_hz=sensor.rate_hz, duration_s=MIDDLE_S, at_least_s=EPOCH_S)
    changes = np.diff(sensor.samples[window.indices(sensor.rate_hz)], axis=0)
    movement = np.abs(changes).reshape(len(changes), -1).sum(axis=1)
    if not epochs_of(movement, rate_hz=sensor.rate_hz).any(axis=1).all():
        raise UndefinedError(f"The signal is flat for {EPOCH_S:.0f} s or more.")
    if round(window.duration_s, 1) >= _NEARLY_WHOLE * MIDDLE_S:
        return window, []
    return window, [f"The motor index's inputs come from {window.duration_s:.1f} s instead of {MIDDLE_S:g} s."]


def _at_method_rate(samples: Floats, recorded_hz: float) -> Floats:
    # The resampler would turn an offset, such as gravity, into a ripple as large as a faint tremor.
    return resample(without_line(samples), rate_hz=recorded_hz, to_hz=RATE_HZ)


def _holds_gravity(axes: Floats, *, unit_known: bool) -> bool:
    """With gravity the resultant follows the vertical movement. Without, it rectifies, and doubles the frequency."""
    least = constants.g / 2 if unit_known else np.linalg.norm(axes.std(axis=0))
    return bool(np.linalg.norm(axes.mean(axis=0)) > least)


def _main_direction(axes: Floats, rate_hz: float) -> Floats:
    movement = detrend(axes, rate_hz=rate_hz, cutoff_hz=ACCELERATION_BAND_HZ[0])
    return np.linalg.eigh(movement.T @ movement).eigenvectors[:, -1]
