"""The whole complexity and coupling method, beside the same recipe on antropy and SciPy.

Both sides start from the same simulated samples and bursts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

import antropy
import numpy as np
from scipy import signal, stats

from analysis.features.contractions import CENTRAL, COMPLEXITY, COUPLING
from analysis.features.contractions.complexity_measures import LONG_BOXES_MS, SHORT_BOXES_MS
from analysis.grouping import sensors_of
from analysis.segmentation.contractions import central_part, common, epochs, held
from analysis.segmentation.segmented import Segmented
from analysis.sensors.emg import EMG
from analysis.signals import Floats, Span
from analysis.simulation import simulate
from analysis.tasks import Task
from benchmarks.measuring import Figure, best_time

RATE_HZ = 1000
Table = dict[tuple[frozenset[int], str], float]
"""Values by their channels and feature."""


def run() -> Iterator[Figure]:
    brief, short, published, long = (finger_lifts(duration_s) for duration_s in (12, 36, 360, 3600))
    ours(brief), plainly(brief)  # compile before timing
    our_s, our_values = best_time(lambda: ours(published), repeats=3)
    peer_s, peer_values = best_time(lambda: plainly(published))
    require_same(our_values, peer_values)
    detail = f"{our_s:.2f} s against {peer_s:.0f} s"
    yield Figure("Complexity and coupling, 6 min × 4 channels", peer_s / our_s, at_least=30, detail=detail)

    short_s, long_s = best_time(lambda: ours(short), repeats=5)[0], best_time(lambda: ours(long), repeats=2)[0]
    for lengths, before_s, after_s in (("36 s to 6 min", short_s, our_s), ("6 to 60 min", our_s, long_s)):
        detail = f"{before_s:.2f} s to {after_s:.2f} s"
        yield Figure(f"Complexity and coupling, {lengths}", after_s / before_s, at_most=12, detail=detail)


def finger_lifts(duration_s: float) -> Segmented:
    simulation = simulate(group="control", task="finger_lift", seed=0, duration_s=duration_s, rate_hz=RATE_HZ)
    muscles = [
        replace(muscle, source=replace(muscle.source, bursts=simulation.bursts[index]))
        for index, muscle in enumerate(sensors_of(simulation.recording, EMG))
    ]
    return Segmented(task=Task.FINGER_LIFT, sensors=muscles)


def ours(recording: Segmented) -> Table:
    fresh = replace(recording)  # Without what an earlier run prepared.
    return {
        (frozenset(measurement.source.indices), name): value
        for family in (COMPLEXITY, COUPLING, CENTRAL)
        for measurement in family.measure(fresh)
        for name, value in measurement.compute().by_name.items()
        if isinstance(value, float)
    }


def require_same(our_values: Table, peer_values: Table) -> None:
    if our_values.keys() != peer_values.keys():
        raise AssertionError(f"Only one side has {our_values.keys() ^ peer_values.keys()}.")
    for key, value in peer_values.items():
        np.testing.assert_allclose(our_values[key], value, rtol=1e-6, err_msg=str(key))


def plainly(recording: Segmented) -> Table:
    table: Table = {}
    for pair in (recording.muscles[:2], recording.muscles[2:]):
        contractions = common(*(held(muscle.source.bursts) for muscle in pair))
        filtered = [_filtered(muscle.samples - muscle.samples.mean()) for muscle in pair]
        middles = [_window(muscle.samples, central_part(contractions, duration_s=2)) for muscle in pair]
        for muscle, samples, middle in zip(pair, filtered, middles, strict=True):
            values = _complexity(np.concatenate([_piece(samples, each) for each in contractions])) | _general(middle)
            table |= {(frozenset(muscle.source.indices), name): value for name, value in values.items()}
        values = _coupling(filtered, contractions) | {"central_correlation": stats.pearsonr(*middles).statistic}
        both = frozenset(muscle.source.indices[0] for muscle in pair)
        table |= {(both, name): value for name, value in values.items()}
    return table


def _piece(samples: Floats, span: Span) -> Floats:
    return samples[round(span.start_s * RATE_HZ) :][: round(span.duration_s * RATE_HZ)]


def _filtered(samples: Floats) -> Floats:
    return signal.sosfiltfilt(signal.butter(3, (10, 450), "bandpass", fs=RATE_HZ, output="sos"), samples, padlen=100)


def _window(samples: Floats, span: Span) -> Floats:
    return _filtered(signal.detrend(_piece(samples, Span(span.start_s - 0.25, span.end_s + 0.25))))[250:-250]


def _complexity(x: Floats) -> dict[str, float]:
    bits = [np.abs(block) > 0.4 * block.std() for block in _rows(x, 4000)]
    entropies = np.mean(
        [
            [antropy.sample_entropy(_rows(block, scale).mean(axis=1), 2, 0.15 * block.std()) for scale in range(1, 21)]
            for block in np.array_split(x, ceil(len(x) / 30_000))
        ],
        axis=0,
    )
    return {
        "higuchi_dimension": antropy.higuchi_fd(x, 128),
        "maximum_fractal_length": np.log10(np.abs(np.diff(x)).mean() * RATE_HZ),
        "lempel_ziv": np.mean([antropy.lziv_complexity(each.astype(int), normalize=True) for each in bits]),
        "dfa_alpha_1": _dfa(x, SHORT_BOXES_MS),
        "dfa_alpha_2": _dfa(x, LONG_BOXES_MS),
        "multiscale_entropy_mean": entropies.mean(),
        **{f"multiscale_entropy_{scale}": value for scale, value in enumerate(entropies, 1)},
    }


def _rows(x: Floats, length: int) -> Floats:
    return x[: len(x) // length * length].reshape(-1, length)


def _dfa(x: Floats, sizes: Sequence[int]) -> float:
    """antropy's takes no box sizes."""
    walk = np.cumsum(x - x.mean())
    fluctuations = [np.sqrt(np.mean(signal.detrend(_rows(walk, size)) ** 2)) for size in sizes]
    return float(stats.linregress(np.log(sizes), np.log(fluctuations)).slope)


def _general(x: Floats) -> dict[str, float]:
    frequencies_hz, density = signal.welch(x, RATE_HZ, nperseg=250)
    shares = density / density.sum()
    variance, skewness, excess = stats.rv_discrete(values=(frequencies_hz, shares)).stats(moments="vsk")
    median_hz, maximum_hz = np.interp([0.5, 0.95], shares.cumsum(), frequencies_hz + 2)
    return {
        "central_mean": np.abs(x).mean(),
        "central_kurtosis": stats.kurtosis(x, fisher=False),
        "central_maximum_frequency": maximum_hz,
        "central_median_frequency": median_hz,
        "central_band_power": density.sum() * 4,
        "central_spectral_spread": np.sqrt(variance),
        "central_spectral_skewness": skewness,
        "central_spectral_kurtosis": excess + 3,
    }


def _coupling(filtered: Sequence[Floats], contractions: Sequence[Span]) -> dict[str, float]:
    rectified = [np.abs([_piece(x, each) for x in filtered]) for each in epochs(contractions, duration_s=2.048)]
    frequencies_hz = np.fft.rfftfreq(512, 1 / RATE_HZ)
    coherence = np.mean([signal.coherence(*epoch, RATE_HZ, nperseg=512)[1] for epoch in rectified], axis=0)
    values = {}
    for band, low_hz, high_hz in (("alpha", 8, 12), ("beta", 15, 30)):
        values[f"coherence_{band}"] = coherence[(frequencies_hz >= low_hz) & (frequencies_hz <= high_hz)].mean()
        values[f"phase_locking_{band}"] = np.mean([_locking(rectified, f) for f in range(low_hz, high_hz + 1)])
    return values


def _locking(rectified: Sequence[Floats], centre_hz: float) -> float:
    sections = signal.butter(2, (centre_hz - 2, centre_hz + 2), "bandpass", fs=RATE_HZ, output="sos")
    factors = []
    for epoch in rectified:
        forward = signal.sosfilt(sections, signal.detrend(epoch, type="constant"))
        first, second = np.angle(signal.hilbert(signal.sosfilt(sections, forward[:, ::-1])[:, ::-1]))
        factors.append(abs(np.exp(1j * (first - second)).mean()))
    return float(np.mean(factors))
