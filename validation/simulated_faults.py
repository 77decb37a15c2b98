"""How often a spike or a misfiled walk is reported, in simulated recordings with and without the fault."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain

from analysis import Channel, Recording
from analysis.pipeline import analyze
from analysis.simulation import simulate
from analysis.tasks import Task
from analysis.tasks.examinations import GAIT_TESTS
from validation import Table

SEEDS = range(300, 310)


def run() -> Table:
    table: Table = [("Simulated task", "Analysed", "Finding", "Controls", "Patients")]

    def add(task: Task, filed: Task, code: str, variants: dict[str, Callable[[Recording], Recording]]) -> None:
        groups = [
            [simulate(group=group, task=task, seed=seed, duration_s=15, rate_hz=1000).recording for seed in SEEDS]
            for group in ("control", "pd")
        ]
        for label, change in variants.items():
            counts = (f"{_count(map(change, group), filed, code)} of {len(SEEDS)}" for group in groups)
            table.append((f"`{task}`", label, f"`{code}`", *counts))

    for task in (Task.ELBOW_HOLD, Task.REST):
        add(task, task, "spike", {"As it is": replace, "With a spike of 3 ms and 30 SD": with_spikes})
    for task in GAIT_TESTS.tasks:
        add(task, Task.WALK_10M, "not_a_walk", {"As a walk": replace, "As a walk, EMG only": emg_only})
    return table


def with_spikes(recording: Recording, *, sds: float = 30, times_s: tuple[float, ...] = (6,)) -> Recording:
    """On every EMG channel."""

    def spiked(channel: Channel) -> Channel:
        samples, rate_hz = channel.samples.copy(), channel.rate_hz or 0
        for time_s in times_s:
            samples[round(time_s * rate_hz) :][: round(0.003 * rate_hz)] += sds * channel.samples.std()
        return replace(channel, samples=samples)

    return replace(
        recording, channels=tuple(spiked(each) if each.kind == "emg" else each for each in recording.channels)
    )


def emg_only(recording: Recording) -> Recording:
    return replace(recording, events=(), channels=tuple(each for each in recording.channels if each.kind == "emg"))


def _count(recordings: Iterable[Recording], task: Task, code: str) -> int:
    analysed = (analyze(recording, task=task) for recording in recordings)
    found = (chain(each.findings, *(source.findings for source in each.sources)) for each in analysed)
    return sum(any(finding.code == code for finding in findings) for findings in found)
