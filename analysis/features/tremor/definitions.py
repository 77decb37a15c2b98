"""Tremor: the power between 3 and 12 Hz, and the frequency of a peak there that noise cannot explain."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft, special

from analysis.conditioning import without_line
from analysis.errors import UndefinedError
from analysis.features.declaration import Feature, Value
from analysis.signals import Floats

KEY = "tremor"

ACCELERATION_FEATURES = (
    Feature(
        "tremor_frequency",
        "Tremor frequency",
        "Hz",
        KEY,
        "Given only for a clear peak. Parkinsonian rest tremor is typically 4–6 Hz, physiological tremor 8–12 Hz.",
        modelled=False,
    ),
    Feature(
        "tremor_power",
        "Tremor power",
        "m²/s⁴",
        KEY,
        "Variance of acceleration between 3 and 12 Hz over all axes, rhythmic or not.",
        amplitude=True,
        logarithmic=True,
        sign="Size of the shaking",
    ),
    Feature(
        "tremor_prominence",
        "Tremor peak prominence",
        "",
        KEY,
        "How many times the sharpest peak exceeds the spectrum beside it; 1 to 3 without tremor.",
        logarithmic=True,
        sign="Regularity of the shaking",
    ),
)

ENVELOPE_FEATURES = (
    Feature(
        "emg_tremor_frequency",
        "EMG tremor frequency",
        "Hz",
        KEY,
        "Rate at which the muscle's activity waxes and wanes. Given only for a clear peak.",
        modelled=False,
    ),
    Feature(
        "emg_tremor_power",
        "EMG tremor power",
        "µV²",
        KEY,
        "Variance of the EMG envelope between 3 and 12 Hz; also grows with the strength of the contraction.",
        amplitude=True,
        logarithmic=True,
    ),
    Feature(
        "emg_tremor_prominence",
        "EMG tremor peak prominence",
        "",
        KEY,
        "How many times the envelope's sharpest peak exceeds the spectrum beside it; 1 to 3 without tremor.",
        logarithmic=True,
    ),
    Feature(
        "emg_tremor_depth",
        "EMG tremor depth",
        "%",
        KEY,
        "Fluctuation of the envelope between 3 and 12 Hz, relative to its mean; 10 to 25 for steady activity.",
        logarithmic=True,
    ),
)

ASYMMETRY = Feature(
    "tremor_asymmetry",
    "Tremor asymmetry",
    "%",
    KEY,
    "Left–right difference in tremor amplitude (of EMG: depth), relative to the mean of both; 0 to 200.",
    modelled=False,
)

FEATURES = (*ACCELERATION_FEATURES, *ENVELOPE_FEATURES, ASYMMETRY)

BAND_HZ = (3.0, 12.0)
SEGMENT_S = 2.0
HIGHEST_HZ = 15.0
FREQUENCIES_HZ = np.linspace(0, HIGHEST_HZ, 61)

_BIN_HZ = float(FREQUENCIES_HZ[1])
_BAND = np.flatnonzero((BAND_HZ[0] <= FREQUENCIES_HZ) & (BAND_HZ[1] >= FREQUENCIES_HZ))
_FLANK = np.arange(5, 12)
"""Bins from a peak to the spectrum beside it: 1.25 to 2.75 Hz, just outside the Hann window's main lobe."""
_INDEPENDENT_FLANK_BINS = 2.5
_LEAST_PROMINENCE = 4.0
"""However long the recording: a broad hump can be significant, and still is no rhythm."""
_FALSE_ALARMS = 0.001
_LEAST_FUNDAMENTAL = 0.1
"""The height, relative to a peak at twice its frequency, from which a peak is taken to be that one's cause."""


@dataclass(frozen=True, eq=False)
class TremorSpectrum:
    density: Floats
    """At `FREQUENCIES_HZ`."""
    effective_segments: float
    """How many segments really shape the average. Where one knock outweighs the rest, it is close to 1."""

    @classmethod
    def of(cls, segments: Floats, *, rate_hz: float) -> "TremorSpectrum":
        """From an array of segment × axis × sample. The sum over axes is the same however the sensor is turned."""
        taper = np.hanning(segments.shape[-1] + 1)[:-1]
        spectra = fft.rfft(without_line(segments) * taper, round(rate_hz / _BIN_HZ))[..., : len(FREQUENCIES_HZ)]
        densities = (spectra.real**2 + spectra.imag**2).sum(axis=1) * (2 / (rate_hz * (taper @ taper)))
        densities[:, 0] /= 2
        weights = densities[:, _BAND].sum(axis=1)
        if not weights.any():
            raise UndefinedError("The signal is flat.")
        return cls(densities.mean(axis=0), float(1 / np.square(weights / weights.sum()).sum()))

    def power(self) -> float:
        return float(np.trapezoid(self.density[_BAND], dx=_BIN_HZ))

    def prominence(self) -> float:
        return float(self._prominences.max())

    def frequency_hz(self) -> Value:
        """Of the highest clear peak, or of a clear peak whose second harmonic that is."""
        density = self.density
        is_summit = (density[_BAND] > density[_BAND - 1]) & (density[_BAND] >= density[_BAND + 1])
        peaks = _BAND[is_summit & (self._prominences >= self._needed_prominence())]
        if not len(peaks):
            return UndefinedError(f"No peak between {BAND_HZ[0]:g} and {BAND_HZ[1]:g} Hz stands clear of the noise.")
        highest = peaks[density[peaks].argmax()]
        fundamentals = peaks[
            (abs(2 * peaks - highest) <= 2) & (density[peaks] >= _LEAST_FUNDAMENTAL * density[highest])
        ]
        peak = fundamentals[0] if len(fundamentals) else highest
        # A Hann window's lobe is nearly Gaussian, so a parabola through its logarithm finds the summit between bins.
        below, at, above = np.log(density[peak - 1 : peak + 2])
        return float((peak + (below - above) / (2 * (below - 2 * at + above))) * _BIN_HZ)

    @cached_property
    def _prominences(self) -> Floats:
        """Each bin over the higher of its flanks, so that a slope or an edge is no peak."""
        below, above = (self.density[_BAND[:, None] + side * _FLANK].mean(axis=1) for side in (-1, 1))
        return self.density[_BAND] / np.maximum(below, above)

    def _needed_prominence(self) -> float:
        """In noise, a bin over one flank follows an F distribution. Every bin of the band is a chance to err."""
        freedom = 2 * self.effective_segments
        by_chance = special.fdtri(freedom, freedom * _INDEPENDENT_FLANK_BINS, 1 - _FALSE_ALARMS / len(_BAND))
        return max(_LEAST_PROMINENCE, float(by_chance))
