"""Time against length for every task, and the memory of a four-hour walk."""

import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from analysis import Recording, Task
from analysis.pipeline import analyze
from analysis.simulation import simulate, write_edf
from benchmarks.measuring import Figure, best_time, peak_memory_bytes

_SHORT_S = 36


def run() -> Iterator[Figure]:
    for task in Task:
        short, long = (simulate(group="pd", task=task, seed=1, duration_s=n * _SHORT_S).recording for n in (1, 10))
        short_s, long_s = (best_time(partial(analyze, each, task=task), repeats=3)[0] for each in (short, long))
        detail = f"{_SHORT_S} s of signal in {short_s:.2f} s, {10 * _SHORT_S} s in {long_s:.2f} s"
        yield Figure(f"Ten times the length, `{task}`", long_s / short_s, at_most=12, detail=detail)

    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "walk.edf")
        write_edf(_repeated(simulate(group="pd", task=Task.FREE_WALK, seed=1, duration_s=600).recording, 24), file)
        took_s, peak_gb = best_time(partial(_peak_gb, file), clock=time.perf_counter)
    detail = f"`emgweb analyze` on an EDF file, with two heel accelerometers besides, in {took_s:.0f} s"
    yield Figure("Peak memory, 4 h of two muscles at 1926 Hz", peak_gb, " GB", at_most=2, detail=detail)


def _repeated(recording: Recording, times: int) -> Recording:
    channels = (replace(channel, samples=np.tile(channel.samples, times)) for channel in recording.channels)
    return replace(recording, channels=tuple(channels))


def _peak_gb(file: Path) -> float:
    return peak_memory_bytes("from emgweb.cli import main; main()", "analyze", file, "--task", "free_walk") / 1e9
