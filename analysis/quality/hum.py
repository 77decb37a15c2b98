"""Interference from the mains."""

import numpy as np

from analysis.masks import joined
from analysis.quality.frames import MUSCLE_FROM_HZ, spectra
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.signals import MAINS_HZ, Floats
from analysis.tasks.declaration import Activity

_HARMONICS = 5
_LINE = np.arange(-1, 2)
_BESIDE = np.array([-6, -5, -4, -3, 3, 4, 5, 6])

# The shares of the power from which to warn and to fail.
_WORKING = 0.2, 0.5
_BY_ACTIVITY = {
    Activity.REST: (0.4, 0.8),  # Beside a silent muscle, even faint hum is a large share.
    # Needle EMG comes under these two, and in clinical use it often holds more hum than muscle.
    Activity.CONTRACTION: (0.2, np.inf),
    Activity.UNKNOWN: (0.2, np.inf),
}
_SWAMPED = 0.8
_ADVICE = "Press the electrodes and the reference on firmly and move away from power cables"


def mains(inspection: Inspection) -> Finding | None:
    """Hum that swamps a few seconds is cut out; else it is judged by its share of the whole."""
    length = round(inspection.sensor.rate_hz)  # One second, so that bin n is n Hz.
    blocks = [
        (starts, power[:, round(MUSCLE_FROM_HZ) :].sum(axis=1), *(_line_power(power, hz) for hz in MAINS_HZ))
        for starts, power in spectra(inspection.sensor.samples, length=length, hop=length)
    ]
    if not blocks:
        return None
    starts, total, *lines = map(np.concatenate, zip(*blocks, strict=True))
    mains_hz, hum = max(zip(MAINS_HZ, lines, strict=True), key=lambda line: line[1].sum())
    warn, fail = _BY_ACTIVITY.get(inspection.activity, _WORKING)
    if hum.sum() <= warn * total.sum():
        return None

    swamped = (hum > _SWAMPED * total) & (hum > np.median(total))
    # The seconds on either side hold the hum's beginning and end.
    near = np.convolve(swamped, np.ones(3))[1:-1] > 0
    if hum[~near].sum() < warn * total[~near].sum():
        starts_s = starts[swamped] / inspection.sensor.rate_hz
        what = f"Mains hum ({mains_hz} Hz) swamps the signal"
        passing = inspection.loss("hum", joined(starts_s - 1, starts_s + 2), what=what, advice=_ADVICE)
        if passing and passing.verdict == "warn":
            return passing
    share = hum.sum() / total.sum()
    effect = "the numbers describe the hum more than the muscle" if share > 0.5 else "it shifts the numbers"
    message = f"Mains hum ({mains_hz} Hz) makes up {share:.0%} of the signal, so {effect}. {_ADVICE}, then repeat."
    return Finding("hum", "fail" if share >= fail else "warn", message)


def _line_power(power: Floats, mains_hz: int) -> Floats:
    """In each frame, what the mains frequency and its harmonics hold beyond the spectrum beside them."""
    centres = mains_hz * np.arange(1, _HARMONICS + 1)
    centres = centres[centres + _BESIDE[-1] < power.shape[1], None]
    excess = power[:, centres + _LINE].mean(axis=2) - power[:, centres + _BESIDE].mean(axis=2)
    return np.asarray(len(_LINE) * excess.sum(axis=1))
