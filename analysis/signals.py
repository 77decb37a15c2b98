"""A recording as every reader delivers it and every later stage takes it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Kind = str
"""The key of a kind of sensor, such as `emg` or `acc`; or `OTHER`, for a channel that is not analysed."""
Side = Literal["left", "right"]
Axis = Literal["x", "y", "z"]

SIDES: tuple[Side, Side] = ("left", "right")
OTHER: Kind = "other"
_SCALE_FREE: Kind = "force"
"""Its steps, and every feature that a model uses, are the same in any unit."""
MAINS_HZ = (50, 60)


@dataclass(frozen=True, eq=False, kw_only=True)
class Channel:
    """One signal at its own rate. Sample 0 is at time 0, and NaN stands where the device recorded nothing.

    Where the unit is known, the samples are in their kind's own: µV for EMG, m/s² for acceleration, N for foot force.
    Else `unit` is None and the values are as in the file. Names need not be unique: a channel is identified by its
    position.
    """

    name: str
    samples: Floats
    rate_hz: float | None
    kind: Kind
    unit: str | None = None
    side: Side | None = None
    muscle: str | None = None
    """Of EMG: the muscle's key, such as `tibialis_anterior`."""
    placement: str | None = None
    """Of any kind but EMG: where the sensor sat, such as `foot`, `wrist` or `finger`."""
    axis: Axis | None = None
    sensor: str | None = None
    """A label that the axes of one sensor, or the cells of one insole, share with no other channel."""

    @property
    def duration_s(self) -> float | None:
        return len(self.samples) / self.rate_hz if self.rate_hz else None


@dataclass(frozen=True, kw_only=True)
class Event:
    """A moment that the file marks, counted from the first sample."""

    time_s: float
    label: str
    kind: Literal["heel_strike", "toe_off", "other"] = "other"
    side: Side | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Recording:
    format: str
    channels: tuple[Channel, ...]
    events: tuple[Event, ...] = ()
    warnings: tuple[str, ...] = ()
    simulated: bool = False

    @property
    def needs(self) -> tuple[str, ...]:
        """What only the user can tell. A missing `rate` or `channels` stops an analysis; a missing `unit` does not."""
        usable = [channel for channel in self.channels if channel.kind != OTHER]
        asked = {
            "rate": any(channel.rate_hz is None for channel in usable or self.channels),
            "unit": any(channel.unit is None and channel.kind != _SCALE_FREE for channel in usable),
            "channels": not usable,
        }
        return tuple(need for need, missing in asked.items() if missing)


@dataclass(frozen=True, order=True)
class Span:
    """A stretch of time, counted from the first sample: a burst, a step's window, an analysed part."""

    start_s: float
    end_s: float

    @property
    def duration_s(self) -> float:
        return self.end_s - self.start_s

    def indices(self, rate_hz: float) -> slice:
        return slice(max(0, round(self.start_s * rate_hz)), max(0, round(self.end_s * rate_hz)))
