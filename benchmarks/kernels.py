"""Sample entropy, Lempel–Ziv complexity and recurrence rate beside antropy and SciPy, on simulated signals."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import antropy
import numpy as np
from numpy.typing import NDArray
from scipy import signal
from scipy.spatial.distance import pdist

from analysis.features import lempel_ziv, recurrence_rate, sample_entropy
from benchmarks.measuring import Figure, best_time

EPOCH, LONG = 2048, 180_000


def run() -> Iterator[Figure]:
    epoch, long = _emg(EPOCH), _emg(LONG)
    for x, target in ((epoch, 15), (long, 100)):
        tolerance = 0.2 * x.std()
        ours = partial(sample_entropy, x, dimension=2, tolerance=tolerance)
        yield _compare(
            "Sample entropy", x.size, ours, "antropy", partial(antropy.sample_entropy, x, 2, tolerance), target
        )

    bits = np.abs(long) > 0.4 * long.std()
    peer = partial(antropy.lziv_complexity, bits, normalize=True)
    yield _compare("Lempel–Ziv", LONG, partial(lempel_ziv, bits), "antropy", peer, 200)

    radius = epoch.std()
    states = np.lib.stride_tricks.sliding_window_view(epoch, 16)[:, ::3]
    ours = partial(recurrence_rate, epoch, dimension=6, delay=3, radius=radius)
    yield _compare("Recurrence rate", EPOCH, ours, "pdist", lambda: 100 * np.mean(pdist(states) <= radius), 5)


def _emg(size: int) -> NDArray[np.float64]:
    """Spiky, band-limited noise at 1000 Hz whose strength waxes and wanes."""
    band = signal.butter(4, [20, 300], "band", fs=1000, output="sos")
    strength = 1 + 0.6 * np.sin(2 * np.pi * np.arange(size) / 6000)
    return strength * signal.sosfilt(band, np.random.default_rng(0).laplace(size=size))


def _compare(
    work: str, size: int, ours: Callable[[], float], peer_name: str, peer: Callable[[], float], target: float
) -> Figure:
    our_s, value = best_time(ours, repeats=9)
    peer_s, expected = best_time(peer, repeats=9 if size == EPOCH else 1)
    if not math.isclose(value, expected, rel_tol=1e-9):
        raise AssertionError(f"{work} is {value}, but {peer_name} gives {expected}.")
    detail = f"{1000 * our_s:.2f} ms; {peer_name} {1000 * peer_s:,.1f} ms"
    return Figure(f"{work}, {size:,} points", peer_s / our_s, at_least=target, detail=detail)
