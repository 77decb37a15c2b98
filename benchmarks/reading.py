"""Reading a 200 MB Delsys EMGworks export, against a bare `polars.read_csv` of the same file."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import polars as pl

from analysis.io import read
from benchmarks.measuring import Figure, best_time, peak_memory_bytes

_RATE_HZ = 1925.926
_CHANNELS = 16
_ROWS = 540_000
_ROUNDS = 5


def run() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "delsys.csv"
        _write(path)
        size_mb = path.stat().st_size / 1e6
        peer_s, ours_s = _times_s(path)
        peak_mb = peak_memory_bytes("import sys, analysis.io; analysis.io.read(sys.argv[1])", path) / 1e6
    work = f"Delsys CSV of {size_mb:.0f} MB"
    yield Figure(
        f"{work}, time over polars.read_csv", ours_s / peer_s, at_most=1.5, detail=f"{ours_s:.2f} s, {peer_s:.2f} s"
    )
    yield Figure(f"{work}, peak memory over its size", peak_mb / size_mb, at_most=3, detail=f"{peak_mb:.0f} MB")


def _write(path: Path) -> None:
    rng = np.random.default_rng(0)
    names = [f"Trigno sensor {number}: EMG {number}" for number in range(1, _CHANNELS + 1)]
    times_s = (np.arange(_ROWS) / _RATE_HZ).round(6)
    columns = [column for _ in names for column in (times_s, rng.normal(0, 1e-4, _ROWS).round(10))]
    with path.open("wb") as file:
        for name in names:
            stated = f"Sampling frequency: {_RATE_HZ:e} Number of points: {_ROWS} start: 0 Unit: V Domain Unit: s"
            file.write(f"Label: {name} {stated}\n".encode())
        file.write((",".join(f'X[s],"{name}"' for name in names) + "\n").encode())
        pl.DataFrame(columns).write_csv(file, include_header=False)


def _times_s(path: Path) -> tuple[float, float]:
    """The two take turns, so that a busy moment of the machine does not fall on one alone."""
    peer_s, ours_s = [], []
    for _ in range(_ROUNDS):
        time_s, frame = best_time(lambda: pl.read_csv(path, skip_lines=_CHANNELS))
        peer_s.append(time_s)
        time_s, recording = best_time(lambda: read(path))
        ours_s.append(time_s)
        np.testing.assert_allclose(recording.channels[-1].samples, frame[:, -1].to_numpy() * 1e6)
        del frame, recording
    return min(peer_s), min(ours_s)
