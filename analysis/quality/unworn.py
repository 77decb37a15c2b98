"""A motion sensor that lies on the table. Its noise would pass for a limb that is unusually still."""

import numpy as np

from analysis.quality.frames import picked, spectra
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.tasks.declaration import Activity

_BAND_HZ = slice(1, 20)
_LEAST_RATE_HZ = 45
_MOST_UNEVEN = 3.7
"""The highest bin over the lowest. Over 10 s, white noise stays below 3, and the stillest wrists in PADS exceed 5."""
_SHORTEST_S = 4


def not_worn(inspection: Inspection) -> Finding | None:
    """The pulse alone turns a resting wrist by more than a gyroscope's noise. Its acceleration can be less."""
    sensor, noise = inspection.sensor, inspection.limits.most_noise
    if noise is None or not sensor.source.unit or sensor.rate_hz < _LEAST_RATE_HZ:
        return None
    if not (inspection.limits.feels_rest or inspection.activity == Activity.ACTION):
        return None
    if not len(some := picked(sensor.samples)) or some.var(axis=0).sum() > noise**2:
        return None
    length = round(sensor.rate_hz)  # One second, so that bin n is n Hz.
    blocks = [power for axis in sensor.samples.T for _, power in spectra(axis, length=length, hop=length // 2)]
    if sum(map(len, blocks)) < 2 * _SHORTEST_S * sensor.samples.shape[1]:
        return None
    power = np.sum([block.sum(axis=0) for block in blocks], axis=0)
    if power[_BAND_HZ].max() > _MOST_UNEVEN * power[_BAND_HZ].min():
        return None
    message = "The sensor shows only its own noise, as if it lay on a table. Check that it is worn, then repeat."
    return Finding("not_worn", "fail", message)
