"""What the equipment's filters left of a signal's spectrum.

Levels belong to the person, so slopes are looked for: a filter rolls off more steeply than any body does.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft

from analysis.grouping import Sensor
from analysis.results import Passband, RollOff
from analysis.sensors.emg import EMG
from analysis.signals import MAINS_HZ, Floats, Indices
from analysis.tasks.declaration import Activity


@dataclass(frozen=True, kw_only=True)
class _Search:
    frame_s: int
    high_pass_to_hz: float
    low_pass_from_hz: float


_IN_EMG = _Search(frame_s=1, high_pass_to_hz=65, low_pass_from_hz=40)
_IN_MOTION = _Search(frame_s=4, high_pass_to_hz=2.1, low_pass_from_hz=3)
_FINE_FRAME_S, _FINE_FROM_S = 2, 12
"""Longer frames show a narrower notch, where the recording holds enough of them."""
_FEWEST_FRAMES = 3
_FEWEST_FOR_A_NOTCH = 6
_MOST_FRAMES = 32
_STEPS = 4
"""Bands in an octave."""
_POINTS = 15
"""The bins whose median is a band's level. Lines, of the mains or of a tremor, do not move it."""
_SKIRT_DB = 10.0
"""In half an octave. A roll-off is followed towards the passband as long as it is this steep."""
_BESIDE_NOTCH_HZ = np.array([-9, -8, -7, -6, -5, 5, 6, 7, 8, 9])


def passband_of(sensor: Sensor, activity: Activity) -> Passband | None:
    """From a few frames that are spread over the recording. None where too few are free of gaps."""
    is_emg = sensor.kind == EMG
    search = _IN_EMG if is_emg else _IN_MOTION
    frame_s = _FINE_FRAME_S if is_emg and sensor.duration_s >= _FINE_FROM_S else search.frame_s
    length = round(frame_s * sensor.rate_hz)
    bins, points = _bands(length)
    bands_hz = bins / frame_s
    high_pass_to, low_pass_from = np.searchsorted(bands_hz, [search.high_pass_to_hz, search.low_pass_from_hz])
    if len(bins) - low_pass_from <= _STEPS or len(frames := _frames(sensor.samples, length)) < _FEWEST_FRAMES:
        return None
    if (spectrum_db := _spectrum_db(frames, sensor.rate_hz)) is None:
        return None
    levels_db = np.sort(spectrum_db[points])[:, _POINTS // 2]
    # A rhythmic movement has as little below its beat as a high-pass filter would leave.
    shows_high_pass = is_emg or activity.is_still
    notched = MAINS_HZ if is_emg and len(frames) >= _FEWEST_FOR_A_NOTCH else ()
    return Passband(
        high_pass=_roll_off(levels_db[:high_pass_to][::-1], bands_hz[:high_pass_to][::-1]) if shows_high_pass else None,
        low_pass=_roll_off(levels_db[low_pass_from:], bands_hz[low_pass_from:]),
        notches_db={hz: _notch_db(spectrum_db, hz, frame_s) for hz in notched},
    )


def _frames(samples: Floats, length: int) -> Floats:
    """Frame × axis × time, overlapping by half at most."""
    count = min(_MOST_FRAMES, max(0, 2 * len(samples) // length - 1))
    starts = np.linspace(0, len(samples) - length, count).astype(int)
    frames = np.array([samples[start : start + length].T for start in starts]).reshape(count, samples[:1].size, length)
    return frames[np.isfinite(frames.sum(axis=(1, 2)))]


def _spectrum_db(frames: Floats, rate_hz: float) -> Floats | None:
    window, ramp = _window_and_ramp(frames.shape[-1])
    frames = frames - frames.mean(axis=-1, keepdims=True)
    spectra = fft.rfft((frames - (frames @ ramp)[..., None] * ramp) * window)
    power = (spectra.real**2 + spectra.imag**2).sum(axis=(0, 1)) * (2 / (len(frames) * rate_hz * (window @ window)))
    return 10 * np.log10(power + 1e-15 * power.max()) if 0 < power.max() < np.inf else None


@lru_cache(maxsize=8)
def _window_and_ramp(length: int) -> tuple[Floats, Floats]:
    ramp = np.linspace(-1, 1, length)
    return np.hanning(length + 1)[:-1], ramp / np.linalg.norm(ramp)


@lru_cache(maxsize=8)
def _bands(length: int) -> tuple[Floats, Indices]:
    """In bins: each band's centre, and the points at which it is read."""
    centres = 2 ** (np.arange(_STEPS, _STEPS * np.log2(max(1, 0.47 * length))) / _STEPS)
    points = np.minimum(np.outer(centres, 2 ** np.linspace(-0.2, 0.2, _POINTS)), 0.49 * length)
    return centres, points.round().astype(np.intp)


def _roll_off(levels_db: Floats, bands_hz: Floats) -> RollOff:
    """The steepest fall from which the spectrum does not recover. The bands run outwards from the passband."""
    beyond_db = np.maximum.accumulate(levels_db[::-1])[::-1]
    half = _STEPS // 2
    in_octave, in_half = (levels_db[:-steps] - beyond_db[steps:] for steps in (_STEPS, half))
    steepest = int(in_octave.argmax())
    edge = steepest + int(in_half[steepest : steepest + half + 1].argmax())
    while edge and in_half[edge - 1] >= _SKIRT_DB:
        edge -= 1
    return RollOff(
        edge_hz=float(f"{bands_hz[edge + 1]:.2g}"),
        db_per_octave=round(float(in_octave[steepest])),
        end_db=round(float(levels_db[-1])),
    )


def _notch_db(spectrum_db: Floats, hz: int, frame_s: int) -> int:
    """At the deepest of three bins, since what is left of the hum may fill the middle one."""
    at = hz * frame_s
    return round(float(np.median(spectrum_db[at + frame_s * _BESIDE_NOTCH_HZ]) - spectrum_db[at - 1 : at + 2].min()))
