"""A walk that is filed as a seated task. Its steps would pass for tremor."""

import re
from collections.abc import Mapping

import numpy as np
from scipy import fft

from analysis.anatomy import MUSCLES
from analysis.grouping import Sensor
from analysis.masks import Mask, joined
from analysis.results import Finding, Verdict
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.steps import LEG_PLACEMENTS
from analysis.sensors.emg import EMG
from analysis.signals import Floats
from analysis.tasks import Task

_LEG_MUSCLES = r"tibialis|gastrocnemius|soleus|peroneus|vastus|gluteus|semitendinosus|\w+_femoris"
_ON_LEG = (*LEG_PLACEMENTS, "thigh", *(key for key in MUSCLES if re.match(_LEG_MUSCLES, key)))
_WINDOW_S, _HOP_S = 7.0, 1.0
_MOST_WINDOWS = 120
_BLOCK_S = 0.04
_BAND_HZ = 0.3, 0.6, 2.2, 2.8
"""It passes fully between the inner two, and lies below any tremor."""
_STRIDE_S = 0.8, 1.9
_REGULAR = 0.7
"""The autocorrelation after one stride. Dyskinesia is as large as walking, and does not repeat itself."""
_LEAST_RMS: Mapping[str, float] = {"acc": 0.7, "gyro": 25.0, "force": 100.0}
_LEAST_DEPTH = 0.5
"""Of a muscle: the RMS of its envelope in the band, over the envelope's mean."""
_WARN, _FAIL = 0.15, 0.4
"""Shares of the windows."""


def walking_while_seated(recording: Segmented) -> Finding | None:
    """Muscles alone only warn: their bursts do not tell how large the movement was."""
    found = [(sensor, *_rhythmic(sensor)) for sensor in recording.sensors if _keeps_still(sensor, recording.task)]
    found = [(sensor, starts_s, moves) for sensor, starts_s, moves in found if moves.any() and moves.mean() >= _WARN]
    is_stamping = recording.task == Task.ENTRAINMENT and len({sensor.source.side for sensor, *_ in found}) < 2
    if not found or is_stamping:
        return None
    sensor, starts_s, moves = max(found, key=lambda each: (each[0].kind != EMG, each[2].mean()))
    message = (
        f"The channel '{sensor.source.name}' shows walking, or a movement as large and as regular, for "
        f"{moves.mean():.0%} of the time. Steps would be measured as tremor. Check that the task really is "
        f"'{recording.task.label}'. If so, exclude the movement or repeat."
    )
    verdict: Verdict = "fail" if moves.mean() >= _FAIL and sensor.kind != EMG else "warn"
    return Finding("not_still", verdict, message, joined(starts_s[moves], starts_s[moves] + _WINDOW_S))


def _keeps_still(sensor: Sensor, task: Task) -> bool:
    """In a seated task of the arms, the legs; in a still one, all of the body. Stamping shakes the arms."""
    if task.declared.arrangement.limbs != "arms" or task == Task.DAILY_LIFE:
        return False
    if sensor.source.place in _ON_LEG:
        return sensor.kind != EMG or sensor.source.usable
    return sensor.kind != EMG and task.activity.is_still and task != Task.ENTRAINMENT


def _rhythmic(sensor: Sensor) -> tuple[Floats, Mask]:
    """The starts of the windows without a gap, and which of them hold a large movement that repeats like strides."""
    least_rms = _LEAST_RMS.get(sensor.source.kind) if sensor.source.unit else None
    if sensor.duration_s < _WINDOW_S or (least_rms is None and sensor.kind != EMG):
        return np.empty(0), np.empty(0, bool)
    starts_s, windows, step_s = _windows(sensor)
    length = windows.shape[2]
    gains = np.interp(np.arange(length) / (2 * length * step_s), _BAND_HZ, (0, 1, 1, 0))
    slow = fft.idct(fft.dct(windows) * gains)
    energies = np.cumsum((slow**2).sum(axis=1), axis=1)
    least = _LEAST_DEPTH * windows.mean(axis=(1, 2)) if least_rms is None else least_rms
    if not (is_large := energies[:, -1] > length * least**2).any():
        return starts_s, is_large
    lags = np.arange(*(round(stride_s / step_s) for stride_s in _STRIDE_S))
    products = fft.irfft((np.abs(fft.rfft(slow, 2 * length)) ** 2).sum(axis=1))[:, lags]
    # Against the mean and not the product of the two energies, so that one movement and its faint echo do not count.
    both = energies[:, length - lags - 1] + energies[:, -1:] - energies[:, lags - 1]
    return starts_s, is_large & (2 * products > _REGULAR * both).any(axis=1)


def _windows(sensor: Sensor) -> tuple[Floats, Floats, float]:
    """Their starts; window × axis × block, of a muscle its envelope; and the time between blocks."""
    block = max(1, round(_BLOCK_S * sensor.rate_hz))
    length = int(_WINDOW_S * sensor.rate_hz) // block * block
    count = min(_MOST_WINDOWS, 1 + int((sensor.duration_s - _WINDOW_S) / _HOP_S))
    firsts = np.linspace(0, len(sensor.samples) - length, count).astype(int)
    axes = sensor.samples.reshape(len(sensor.samples), -1).T
    blocks = np.array([axes[:, first : first + length] for first in firsts]).reshape(count, len(axes), -1, block)
    windows = blocks.std(axis=3) if sensor.kind == EMG else blocks @ np.full(block, 1 / block)
    whole = np.isfinite(windows.sum(axis=(1, 2)))
    return firsts[whole] / sensor.rate_hz, windows[whole], block / sensor.rate_hz
