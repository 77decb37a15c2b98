"""The interference pattern of a contracting muscle: how dense, how fast and how peaked the trace is.

Every threshold is relative to the signal's own level, since a fixed one in µV suits needles or skin but never both.
"""

import numpy as np
from scipy import fft, signal

from analysis.errors import UndefinedError
from analysis.features.declaration import Feature, Value
from analysis.signals import MAINS_HZ, Floats

KEY = "interference"

LINE_HZ = 1.0
"""Half the width of a mains line. The spectrum beside it is read over four times as much."""
TURN_RMS = 0.5
QUIET_RMS = 0.25

FEATURES = (
    Feature("turn_rate", "Turns", "1/s", KEY, "Reversals of the trace by more than half its RMS.", logarithmic=True),
    Feature(
        "turn_amplitude",
        "Amplitude per turn",
        "µV",
        KEY,
        "Mean swing from one turn to the next; grows with the size of the motor units.",
        amplitude=True,
        logarithmic=True,
    ),
    Feature(
        "zero_crossing_rate",
        "Zero crossings",
        "1/s",
        KEY,
        "Swings through the baseline; fewer where potentials are broad or sparse.",
        logarithmic=True,
    ),
    Feature(
        "spike_duration",
        "Spike duration",
        "ms",
        KEY,
        "Median width at half height of the peaks above twice the RMS.",
        logarithmic=True,
    ),
    Feature(
        "peak_amplitude",
        "Peak amplitude",
        "µV",
        KEY,
        "Level that the rectified signal exceeds 1% of the time; reflects the largest motor units.",
        amplitude=True,
        logarithmic=True,
    ),
    Feature(
        "quiet_share",
        "Time near the baseline",
        "%",
        KEY,
        "Time within a quarter of the RMS; 20 for a full pattern, more where single potentials stand out.",
    ),
    Feature(
        "hjorth_mobility",
        "Hjorth mobility",
        "Hz",
        KEY,
        "RMS frequency; higher where potentials are brief.",
        logarithmic=True,
    ),
    Feature(
        "hjorth_complexity",
        "Hjorth complexity",
        "",
        KEY,
        "Departure from a sine wave, which gives 1; higher where slow and fast parts mix.",
        logarithmic=True,
    ),
)


def without_mains(samples: Floats, *, rate_hz: float, up_to_hz: float) -> Floats:
    """Each multiple of 50 and 60 Hz is cut down to the spectrum beside it. A notch would make every spike ring."""
    spectrum, frequencies_hz = fft.rfft(samples), fft.rfftfreq(len(samples), 1 / rate_hz)
    for line_hz in sorted({line for mains in MAINS_HZ for line in range(mains, int(up_to_hz) + 1, mains)}):
        offsets_hz = np.abs(frequencies_hz - line_hz)
        line = offsets_hz <= LINE_HZ
        beside = np.sqrt(np.mean(np.abs(spectrum[~line & (offsets_hz <= 4 * LINE_HZ)]) ** 2))
        spectrum[line] *= beside / np.maximum(np.abs(spectrum[line]), beside)
    return fft.irfft(spectrum, len(samples))


def pattern_features(samples: Floats, *, rate_hz: float) -> dict[str, Value]:
    rms, duration_s = float(np.sqrt(np.mean(samples**2))), len(samples) / rate_hz
    swings = np.abs(np.diff(samples[_turns(samples, TURN_RMS * rms)]))
    signs = np.sign(samples[np.abs(samples) > QUIET_RMS * rms])
    slope = np.diff(samples)
    mobility = slope.std() / samples.std()
    return {
        "turn_rate": len(swings) / duration_s,
        "turn_amplitude": float(swings.mean()) if len(swings) else UndefinedError("The trace has no turns."),
        "zero_crossing_rate": np.count_nonzero(np.diff(signs)) / duration_s,
        "spike_duration": _spike_duration_ms(np.abs(samples), height=2 * rms, rate_hz=rate_hz),
        "peak_amplitude": float(np.quantile(np.abs(samples), 0.99)),
        "quiet_share": 100 * (1 - len(signs) / len(samples)),
        "hjorth_mobility": mobility * rate_hz / (2 * np.pi),
        "hjorth_complexity": np.diff(slope).std() / slope.std() / mobility,
    }


def _turns(samples: Floats, swing: float) -> list[int]:
    """Positions of the peaks and troughs from which the trace falls back, on both sides, by at least `swing`."""
    return sorted(at for sign in (1, -1) for at in signal.find_peaks(sign * samples, prominence=swing)[0].tolist())


def _spike_duration_ms(rectified: Floats, *, height: float, rate_hz: float) -> Value:
    peaks, _ = signal.find_peaks(rectified, height=height, prominence=height / 2)
    if not len(peaks):
        return UndefinedError("No peak reaches twice the RMS.")
    return 1000 * float(np.median(signal.peak_widths(rectified, peaks)[0])) / rate_hz
