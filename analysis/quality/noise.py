"""A muscle that hardly stands out from the noise."""

import numpy as np

from analysis.quality.frames import FRAME_S, spectra
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.tasks.declaration import Activity

_WARN_DB = 6.0
_FAIL_DB = 3.0
_MUSCLE_HZ = 40, 200
_LEAST_RATE_HZ = 900
_ADVICE = "Clean the skin, put the electrodes on the belly of the muscle, and repeat."


def low_signal_to_noise(inspection: Inspection) -> Finding | None:
    """Rigidity also fills the pauses between bursts, so only a spectrum as flat as noise can fail a channel."""
    if not (levels := inspection.levels):
        return None
    if inspection.activity.alternates:
        quiet = np.percentile(levels.muscle, 10)
        if levels.active >= quiet * 10 ** (_WARN_DB / 20):
            return None
        if levels.active < quiet * 10 ** (_FAIL_DB / 20) and _is_white(inspection):
            return Finding("low_snr", "fail", f"There is only noise, and no muscle activity. {_ADVICE}")
    elif inspection.activity not in (Activity.CONTRACTION, Activity.POSTURE) or not _is_white(inspection):
        return None
    return Finding("low_snr", "warn", f"The muscle's activity hardly stands out from the noise. {_ADVICE}")


def _is_white(inspection: Inspection) -> bool:
    """Whether the muscle's band is no stronger than the top of the spectrum, where there is only noise."""
    rate_hz = inspection.sensor.rate_hz
    if rate_hz < _LEAST_RATE_HZ:
        return False
    length = round(FRAME_S * rate_hz)
    power = np.zeros(length // 2 + 1)
    for _, block in spectra(inspection.sensor.samples, length=length, hop=length):
        power += block.sum(axis=0)
    low, high = (round(edge_hz * FRAME_S) for edge_hz in _MUSCLE_HZ)
    return bool(power[low:high].mean() < power[round(0.45 * length) :].mean() * 10 ** (_FAIL_DB / 10))
