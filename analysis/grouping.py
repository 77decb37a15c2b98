"""A recording's channels, grouped into the sensors that the methods speak of."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.units import require_unit
from analysis.results import Source
from analysis.sensors import SENSOR_KINDS
from analysis.sensors.declaration import SensorKind
from analysis.signals import Channel, Floats, Recording

_ROUNDING = 0.01


@dataclass(frozen=True, eq=False)
class Sensor:
    source: Source
    samples: Floats
    """Of EMG, one signal. Of an insole, the sum of its cells. Of a kind with axes, a column for each of x, y, z."""
    rate_hz: float
    has_one_scale: bool = True
    """False where some axes or cells have been converted from a known unit, and the others not."""

    @property
    def kind(self) -> SensorKind:
        return SENSOR_KINDS[self.source.kind]

    @property
    def duration_s(self) -> float:
        return len(self.samples) / self.rate_hz


def sensors_of(recording: Recording, kind: SensorKind) -> list[Sensor]:
    groups: dict[tuple[str | int, float], list[int]] = defaultdict(list)
    for index, channel in enumerate(recording.channels):
        if channel.kind == kind.key and channel.rate_hz:
            groups[index if kind.on_muscle else channel.sensor or index, channel.rate_hz].append(index)
    return [_sensor(recording, kind, indices, rate_hz) for (_, rate_hz), indices in groups.items()]


def _sensor(recording: Recording, kind: SensorKind, indices: list[int], rate_hz: float) -> Sensor:
    indices = sorted(indices, key=lambda index: recording.channels[index].axis or "")
    axes = [recording.channels[index] for index in indices]
    first, length = axes[0], min(len(axis.samples) for axis in axes)
    source = Source(
        kind=kind.key,
        name=first.sensor if first.sensor and len(axes) > 1 else first.name,
        place=first.muscle if kind.on_muscle else kind.placement or first.placement,
        side=first.side,
        indices=tuple(indices),
        rate_hz=first.rate_hz,
        unit=first.unit,
    )
    columns = [_samples(axis, kind)[:length] for axis in axes]
    has_one_scale = len({axis.unit is None for axis in axes}) == 1
    # Each axis lies in one piece, which makes whatever runs along the time several times as fast.
    return Sensor(source, np.array(columns).T if kind.axes else _summed(columns), rate_hz, has_one_scale)


def _summed(cells: list[Floats]) -> Floats:
    """A channel that is itself the sum of the others is not counted twice."""
    if len(cells) == 1:
        return cells[0]
    total = np.sum(cells, axis=0)
    known = np.isfinite(total)
    spread = np.ptp(total[known]) if known.any() else 0
    totals = (cell for cell in cells if spread and np.ptp((total - 2 * cell)[known]) < _ROUNDING * spread)
    return next(totals, total)


def _samples(channel: Channel, kind: SensorKind) -> Floats:
    """A channel that was made by hand may hold whole numbers, or name a unit that no reader would leave it in."""
    if channel.unit is not None and require_unit(channel.unit) != kind.units[0]:
        raise InputError(f"Channel {channel.name} is in {channel.unit}. Convert its samples to {kind.unit}.")
    return np.asarray(channel.samples, dtype=float)
