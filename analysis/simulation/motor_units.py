"""A pool of motor units, from neural drive to the voltage on the skin.

Recruitment and rate coding follow the scheme of Fuglevand, Winter and Patla (1993), with fewer units: only those
that one electrode pair sees.
"""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from analysis.signals import Floats
from analysis.simulation.limb import DRIVE_RATE_HZ, Limb
from analysis.simulation.randomness import spread

_UNITS = 60
_POTENTIAL_S = 0.04
_REFRACTORY_S = 0.02
_INTERVAL_CV = 0.18
_SUBSAMPLE_STEPS = 8
_DISCHARGES_AT_ONCE = 1024


@dataclass(frozen=True, kw_only=True)
class MotorUnit:
    threshold: float
    """The drive, as a share of the maximum, that recruits it."""
    size_uv: float
    median_hz: float
    shape_rad: float
    """Blends its potential between triphasic (0) and biphasic (±π/2)."""


def draw_pool(rng: np.random.Generator, *, median_hz: float, size_uv: float) -> tuple[MotorUnit, ...]:
    """Many small units with low thresholds and few large, fast ones, each at its own depth under the electrodes."""
    size_uv *= spread(rng, 0.3)
    median_hz *= spread(rng, 0.07)
    shape_rad = rng.uniform(0, 2 * np.pi)
    units = []
    for rank in np.linspace(0, 1, _UNITS):
        nearness = spread(rng, 0.3)
        units.append(
            MotorUnit(
                threshold=0.012 * 50**rank,
                size_uv=size_uv * 9 ** (rank - 0.6) * nearness,
                median_hz=median_hz * (0.88 + 0.2 * rank) * nearness**0.4,
                shape_rad=shape_rad + rng.normal(0, 0.7),
            )
        )
    return tuple(units)


def discharges(unit: MotorUnit, drive: Floats, rate_gain: Floats, limb: Limb, rng: np.random.Generator) -> Floats:
    """When the unit fires: it integrates its firing rate while recruited, and fires about once for each whole count."""
    recruited = np.flatnonzero(drive > unit.threshold)
    if not len(recruited):
        return np.empty(0)
    firing_hz = np.minimum(8 + 35 * (drive[recruited] - unit.threshold), 30) * rate_gain[recruited]
    count = np.cumsum(firing_hz) / DRIVE_RATE_HZ
    due = np.cumsum(rng.gamma(_INTERVAL_CV**-2, _INTERVAL_CV**2, round(1.1 * count[-1]) + 5)) - rng.random()
    ticks = recruited[np.searchsorted(count, due[(due > 0) & (due < count[-1])])]
    times_s = (ticks + rng.random(len(ticks))) / DRIVE_RATE_HZ

    after = limb.volleys_s[1:-1].searchsorted(times_s) + 1
    early_s, late_s = limb.volleys_s[after - 1], limb.volleys_s[after]
    volley_s = np.where(times_s - early_s < late_s - times_s, early_s, late_s)
    able = drive.take((volley_s * DRIVE_RATE_HZ).astype(int), mode="clip") > unit.threshold
    drawn_in = able & (rng.random(len(ticks)) < limb.synchrony[ticks])
    times_s = np.sort(np.where(drawn_in, volley_s + rng.normal(0, 0.0012, len(ticks)), times_s))
    recovered = np.ones(len(times_s), bool)
    recovered[1:] = times_s[1:] - times_s[:-1] > _REFRACTORY_S
    return times_s[recovered]


def surface_emg(pool: tuple[MotorUnit, ...], trains_s: list[Floats], *, length: int, rate_hz: float) -> Floats:
    """The sum of every unit's action potential at each of its discharges, in µV."""
    width = 2 * round(_POTENTIAL_S * rate_hz / 2)
    padded = np.zeros(length + 2 * width)
    for potentials, times_s in zip(_potentials(pool, width, rate_hz), trains_s, strict=True):
        positions = times_s * rate_hz
        positions = positions[(positions >= 0) & (positions < length)]
        for first in range(0, len(positions), _DISCHARGES_AT_ONCE):
            whole, fraction = np.divmod(positions[first : first + _DISCHARGES_AT_ONCE], 1)
            samples = whole.astype(int)[:, None] + np.arange(width)
            np.add.at(padded, samples.ravel(), potentials[(fraction * _SUBSAMPLE_STEPS).astype(int)].ravel())
    return padded[width // 2 : width // 2 + length]


def _potentials(pool: tuple[MotorUnit, ...], width: int, rate_hz: float) -> Floats:
    """Each unit's waveform at each sub-sample delay. Built from its spectrum, so nothing aliases at any rate.

    The bipolar pair makes the spectrum rise from zero, and the tissue makes it fall exponentially.
    """
    frequencies_hz = np.fft.rfftfreq(width, 1 / rate_hz)
    corner_hz = np.array([[unit.median_hz / 1.84] for unit in pool])  # where the power below has its median
    peak = np.array([[unit.size_uv * np.exp(1j * unit.shape_rad)] for unit in pool])
    relative = frequencies_hz / corner_hz
    spectra = peak * relative**1.5 * np.exp(-relative) * rate_hz / (2.66 * corner_hz)  # 2.66 = 2 Γ(2.5): peak of 1
    delays = width / 2 + (np.arange(_SUBSAMPLE_STEPS)[:, None] + 0.5) / _SUBSAMPLE_STEPS
    delayed = spectra[:, None, :] * np.exp(-2j * np.pi * frequencies_hz / rate_hz * delays)
    return np.fft.irfft(delayed, width) * signal.windows.tukey(width, 0.4)
