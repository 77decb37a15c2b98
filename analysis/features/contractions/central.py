"""The nine general features of Santos et al., on the central 2 s.

The paper names them and defines none. The mean is of the rectified signal, as filtering leaves the signal itself none.
"""

import numpy as np

from analysis.features.declaration import Feature
from analysis.features.spectrum import Spectrum
from analysis.signals import Floats

KEY = "general"

WINDOW_S = 2.0
SEGMENT_S = 0.25
MAXIMUM_SHARE = 0.95


def _central(name: str, unit: str, meaning: str, *, amplitude: bool = False, logarithmic: bool = False) -> Feature:
    label = f"{name.replace('_', ' ').capitalize()}, central 2 s"
    return Feature(f"central_{name}", label, unit, KEY, meaning, amplitude=amplitude, logarithmic=logarithmic)


CHANNEL_FEATURES = (
    _central("mean", "µV", "Mean rectified amplitude.", amplitude=True, logarithmic=True),
    _central("kurtosis", "", "Spikiness; 3 for Gaussian noise.", logarithmic=True),
    _central("maximum_frequency", "Hz", "Frequency below which 95% of the power lies."),
    _central("median_frequency", "Hz", "Frequency that halves the power."),
    _central("band_power", "µV²", "Power within the filter's band.", amplitude=True, logarithmic=True),
    _central("spectral_spread", "Hz", "Width of the power spectrum, as its SD."),
    _central("spectral_skewness", "", "Lopsidedness of the spectrum; positive if it trails to high frequencies."),
    _central("spectral_kurtosis", "", "Weight of the spectrum's tails; 3 for a bell shape.", logarithmic=True),
)
PAIR_FEATURES = (
    _central("correlation", "", "Likeness of the two muscles' signals, from -1 to 1; far from 0 with crosstalk."),
)
FEATURES = (*CHANNEL_FEATURES, *PAIR_FEATURES)


def channel_features(window: Floats, *, rate_hz: float) -> dict[str, float]:
    centred = window - window.mean()
    spectrum = Spectrum.welch(window, rate_hz=rate_hz, segment_s=SEGMENT_S)
    offsets_hz = spectrum.frequencies_hz - spectrum.mean_hz()
    second, third, fourth = (np.average(offsets_hz**order, weights=spectrum.density) for order in (2, 3, 4))
    values = {
        "central_mean": np.abs(window).mean(),
        "central_kurtosis": (centred**4).mean() / centred.var() ** 2,
        "central_maximum_frequency": spectrum.quantile_hz(MAXIMUM_SHARE),
        "central_median_frequency": spectrum.quantile_hz(0.5),
        "central_band_power": spectrum.power(),
        "central_spectral_spread": np.sqrt(second),
        "central_spectral_skewness": third / second**1.5,
        "central_spectral_kurtosis": fourth / second**2,
    }
    return {name: float(value) for name, value in values.items()}


def pair_features(first: Floats, second: Floats) -> dict[str, float]:
    return {"central_correlation": float(np.corrcoef(first, second)[0, 1])}
