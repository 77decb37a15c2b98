"""Both burst detectors against the simulator's true bursts."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from analysis import Span
from analysis.grouping import Sensor, sensors_of
from analysis.pipeline import BURST_DETECTORS
from analysis.sensors.emg import EMG
from analysis.simulation import simulate
from validation import Table

SEEDS = range(200, 210)
DURATION_S = 30
_GRID_HZ = 1000


def run() -> Table:
    table: Table = [("Simulated task", "Group", "Channels", *(f"`{name}`" for name in BURST_DETECTORS))]
    for task in ("free_walk", "finger_lift", "contraction"):
        for group in ("control", "pd"):
            muscles = _muscles(task, group)
            cells = []
            for detect in BURST_DETECTORS.values():
                found = [detect(muscle.samples, rate_hz=muscle.rate_hz) for muscle, _ in muscles]
                if task == "contraction":
                    cells.append(f"bursts in {sum(map(bool, found))}")
                else:
                    errors = [error(bursts, true) for bursts, (_, true) in zip(found, muscles, strict=True)]
                    cells.append(f"{np.mean(errors):.1%}, worst {max(errors):.1%}")
            table.append((f"`{task}`", f"`{group}`", str(len(muscles)), *cells))
    return table


def error(found: Sequence[Span], true: Sequence[Span]) -> float:
    """The share of the time that is put on the wrong side."""
    return float(np.mean(_active(found) != _active(true)))


def _active(bursts: Sequence[Span]) -> NDArray[np.bool_]:
    active = np.zeros(DURATION_S * _GRID_HZ, dtype=bool)
    for burst in bursts:
        active[burst.indices(_GRID_HZ)] = True
    return active


def _muscles(task: str, group: str) -> list[tuple[Sensor, Sequence[Span]]]:
    simulations = (simulate(group=group, task=task, seed=seed, duration_s=DURATION_S) for seed in SEEDS)
    return [
        (muscle, each.bursts[muscle.source.indices[0]])
        for each in simulations
        for muscle in sensors_of(each.recording, EMG)
    ]
