"""A recording's channels, grouped into the muscles and accelerometers that the methods speak of."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.units import require_unit
from analysis.results import Source
from analysis.signals import ACC_UNIT, EMG_UNIT, Channel, Floats, Recording


@dataclass(frozen=True, eq=False)
class Sensor:
    source: Source
    samples: Floats
    """Of EMG, one signal. Of an accelerometer, one column for each axis, in the order x, y, z."""
    rate_hz: float
    has_one_scale: bool = True
    """False where some axes have been converted from a known unit, and the others not."""

    @property
    def duration_s(self) -> float:
        return len(self.samples) / self.rate_hz


def muscles_of(recording: Recording) -> list[Sensor]:
    return [
        Sensor(_source(channel, channel.name, channel.muscle, (index,)), _samples(channel), channel.rate_hz)
        for index, channel in enumerate(recording.channels)
        if channel.kind == "emg" and channel.rate_hz
    ]


def accelerometers_of(recording: Recording) -> list[Sensor]:
    groups: dict[tuple[str | int, float], list[int]] = defaultdict(list)
    for index, channel in enumerate(recording.channels):
        if channel.kind == "acc" and channel.rate_hz:
            groups[channel.sensor or index, channel.rate_hz].append(index)

    sensors = []
    for (_, rate_hz), indices in groups.items():
        indices.sort(key=lambda index: recording.channels[index].axis or "")
        axes = [recording.channels[index] for index in indices]
        first, length = axes[0], min(len(axis.samples) for axis in axes)
        name = first.sensor if first.sensor and len(axes) > 1 else first.name
        samples = np.column_stack([_samples(axis)[:length] for axis in axes])
        has_one_scale = len({axis.unit is None for axis in axes}) == 1
        sensors.append(Sensor(_source(first, name, first.placement, tuple(indices)), samples, rate_hz, has_one_scale))
    return sensors


def _samples(channel: Channel) -> Floats:
    """A channel that was made by hand may hold whole numbers, or name a unit that no reader would leave it in."""
    if channel.unit is not None:
        unit = require_unit(channel.unit)
        if (unit.kind, unit.factor) != (channel.kind, 1):
            wanted = EMG_UNIT if channel.kind == "emg" else ACC_UNIT
            raise InputError(f"Channel {channel.name} is in {channel.unit}. Convert its samples to {wanted}.")
    return np.asarray(channel.samples, dtype=float)


def _source(channel: Channel, name: str, place: str | None, indices: tuple[int, ...]) -> Source:
    return Source(
        kind="emg" if channel.kind == "emg" else "acc",
        name=name,
        place=place,
        side=channel.side,
        indices=indices,
        rate_hz=channel.rate_hz,
        unit=channel.unit,
    )
