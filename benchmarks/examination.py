"""Reading and analysing a wrist examination, against a bare edfio read with SciPy's spectrograms.

The files are like those of PADS: 11 of 9.76 s, each with an accelerometer and a gyroscope on both wrists at 100 Hz.
"""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import edfio
import numpy as np
from scipy import signal

from analysis.features.movement.spectra import HOP_S, WINDOW_S
from analysis.io import read
from analysis.pipeline import analyze
from analysis.sensors import SENSOR_KINDS, has_axes
from analysis.simulation import simulate
from analysis.tasks import Task
from analysis.tasks.examinations import WRIST
from benchmarks.measuring import Figure, best_time

_RATE_HZ = 100
_SAMPLES = 976
_ROUNDS = 25

Files = Sequence[tuple[Path, Task]]


def run() -> Iterator[Figure]:
    length, hop = round(WINDOW_S * _RATE_HZ), round(HOP_S * _RATE_HZ)
    with tempfile.TemporaryDirectory() as folder:
        files = list(_written(Path(folder)))
        calls: list[Callable[[], object]] = [
            partial(_ours, files),
            partial(_bare, files, window="hann", nperseg=length, noverlap=length - hop),
            partial(_bare, files),
        ]
        # They take turns, so that a busy moment of the machine does not fall on one alone.
        ours_s, alike_s, default_s = np.min([[best_time(call)[0] for call in calls] for _ in range(_ROUNDS)], axis=0)
        count = _ours(files)
    work = f"An examination's {len(files)} files, {count} values, time over edfio and spectrograms"
    for which, peer_s in (("of the same windows", alike_s), ("with SciPy's defaults", default_s)):
        detail = f"{1000 * ours_s:.0f} ms, {1000 * peer_s:.1f} ms"
        yield Figure(f"{work} {which}", ours_s / peer_s, at_most=10, detail=detail)


def _written(folder: Path) -> Iterator[tuple[Path, Task]]:
    for task in WRIST.tasks:
        for half in range((task.declared.duration_s or 10) // 10):
            recording = simulate(group="pd", task=task, seed=1, repetition=half, duration_s=10).recording
            signals = [
                edfio.EdfSignal(
                    signal.resample_poly(each.samples, _RATE_HZ, round(each.rate_hz), padtype="line")[:_SAMPLES],
                    _RATE_HZ,
                    label=each.name,
                    physical_dimension=SENSOR_KINDS[each.kind].ascii_unit,
                )
                for each in recording.channels
                if has_axes(each.kind) and each.rate_hz
            ]
            edfio.Edf(signals, data_record_duration=_SAMPLES / _RATE_HZ).write(path := folder / f"{task}-{half}.edf")
            yield path, task


def _ours(files: Files) -> int:
    return sum(len(source.features) for path, task in files for source in analyze(read(path), task=task).sources)


def _bare(files: Files, **windows: object) -> None:
    """All of a file's channels in one call, which is the quickest way."""
    for path, _ in files:
        signal.spectrogram(np.array([each.data for each in edfio.read_edf(path).signals]), _RATE_HZ, **windows)
