"""Wavelet frames and fractional linear prediction over an hour, against loops over frames."""

from collections.abc import Iterator

import numpy as np

from analysis.conditioning import bandpass
from analysis.features.fractional_prediction.definitions import slice_coefficients
from analysis.features.wavelet.frames import RATE_HZ, describe_bursts
from analysis.signals import Floats
from benchmarks.measuring import Figure, best_time
from tests.analysis.features import frame_twins


def run() -> Iterator[Figure]:
    noise = np.random.default_rng(0).normal(0, 80, 3600 * RATE_HZ)
    hour = bandpass(noise, rate_hz=RATE_HZ, band_hz=(20, 450), order=4)
    yield _wavelet_frames(list(hour.reshape(-1, RATE_HZ)[:, : round(0.6 * RATE_HZ)]))
    yield _prediction(hour.reshape(-1, RATE_HZ // 2))


def _wavelet_frames(bursts: list[Floats]) -> Figure:
    ours_s, frames = best_time(lambda: describe_bursts(bursts), repeats=5)
    peer_s, tables = best_time(lambda: frame_twins.frame_tables(bursts), repeats=2)
    for name, table in tables.items():
        np.testing.assert_allclose(frames.tables[name], table, atol=1e-8)
    return _ratio("Wavelet frames, an hour with a 0.6 s burst each second", ours_s, peer_s)


def _prediction(slices: Floats) -> Figure:
    window = np.hanning(slices.shape[1])
    ours_s, ours = best_time(lambda: slice_coefficients(slices), repeats=5)
    peer_s, peer = best_time(lambda: [frame_twins.betas(row * window) for row in slices], repeats=2)
    np.testing.assert_allclose(ours, peer, rtol=1e-9)
    return _ratio("Fractional linear prediction, an hour", ours_s, peer_s)


def _ratio(work: str, ours_s: float, peer_s: float) -> Figure:
    return Figure(work, peer_s / ours_s, at_least=10, detail=f"{1000 * ours_s:.0f} ms; loop {1000 * peer_s:.0f} ms")
