"""The user's word on what each channel is. It overrides the file and the recognition of names."""

import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, Literal

from analysis.anatomy import MUSCLES, PLACEMENTS
from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel
from analysis.io.channels.units import find_unit, require_unit
from analysis.sensors import CHANNEL_KINDS, SENSOR_KINDS, has_axes, is_placed
from analysis.sensors.declaration import SensorKind
from analysis.signals import SIDES, Axis, Kind, Side

NONE = "none"
_CHOICES = {
    "kind": CHANNEL_KINDS,
    "muscle": (*MUSCLES, NONE),
    "side": (*SIDES, NONE),
    "placement": (*PLACEMENTS, NONE),
    "axis": ("x", "y", "z", NONE),
}


@dataclass(frozen=True)
class ChannelAssignment:
    """Corrections to the channel at `index`, counted from 0.

    None keeps what was read, `"none"` clears it, and `kind="other"` leaves the channel out of the analysis. A muscle
    implies EMG; a placement or axis implies acceleration, unless `kind` or `unit` tells another sensor that has one.
    `unit` is what the file's own numbers are in.
    """

    index: int
    kind: Kind | None = None
    muscle: str | None = None
    side: Side | Literal["none"] | None = None
    placement: str | None = None
    axis: Axis | Literal["none"] | None = None
    unit: str | None = None
    rate_hz: float | None = None

    def __post_init__(self) -> None:
        if type(self.index) is not int or self.index < 0:
            raise InputError(f"A channel's index must be a whole number from 0, not {self.index!r}.")
        for field, choices in _CHOICES.items():
            value = getattr(self, field)
            if value is not None and value not in choices:
                raise InputError(f"Channel {self.index} has the {field} {value!r}. Use one of: {', '.join(choices)}.")
        if self.unit is not None and self.unit != NONE:
            require_unit(str(self.unit))
        if self.rate_hz is not None:
            check_rate(self.rate_hz)
        if self.kind != "other" and len(self.kinds) > 1:
            one, other, *_ = (kind for key, kind in SENSOR_KINDS.items() if key in self.kinds)
            raise InputError(
                f"Channel {self.index} is described as both {one.quantity} and {other.quantity}. "
                f"Give {_traits_of(one)} for {one.quantity}, or {_traits_of(other)} for {other.quantity}."
            )
        for kind in (SENSOR_KINDS[key] for key in self.kinds & SENSOR_KINDS.keys()):
            if kind.placement and self.placement not in (None, NONE, kind.placement):
                raise InputError(
                    f"Channel {self.index} is {kind.quantity}, so its placement cannot be {self.placement}. "
                    "Give it the kind other if it is another force."
                )

    @property
    def kinds(self) -> set[str]:
        """Those that it states or implies."""
        unit = find_unit(str(self.unit))
        told = (self.kind, unit.kind if unit else None)
        placed, with_axes = (next(filter(fits, told), "acc") for fits in (is_placed, has_axes))
        implied = ((self.kind, self.kind), (self.muscle, "emg"), (self.placement, placed), (self.axis, with_axes))
        return {kind for value, kind in implied if kind and value not in (None, NONE)}

    def to_json(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value is not None}

    @classmethod
    def from_json(cls, entry: object) -> "ChannelAssignment":
        if not isinstance(entry, dict) or "index" not in entry:
            raise InputError('Each entry of a channel map must be an object with an index, such as {"index": 0}.')
        known = [field.name for field in fields(cls)]
        if unknown := [key for key in entry if key not in known]:
            raise InputError(f"A channel map has no field {unknown[0]!r}. Use: {', '.join(known)}.")
        return cls(**entry)

    def applied_to(self, channel: FileChannel) -> FileChannel:
        changes: dict[str, Any] = {key: None if value == NONE else value for key, value in self.to_json().items()}
        del changes["index"]
        if kinds := self.kinds:
            changes |= {"kind": self.kind or kinds.pop(), "assumed_emg": False}
        if "unit" in changes:
            given = changes.pop("unit")
            changes["file_unit"] = require_unit(given) if given else None
        changed = replace(channel, **changes)
        if self.unit and changed.file_unit and changed.kind not in ("other", changed.file_unit.kind):
            raise InputError(
                f"The unit {self.unit} does not fit channel {self.index}, whose kind is {changed.kind}. "
                "Change the unit or the kind."
            )
        return changed


def _traits_of(kind: SensorKind) -> str:
    return "a muscle" if kind.on_muscle else "a placement and axis" if kind.axes else "only a side"


def check_rate(rate_hz: object) -> None:
    if isinstance(rate_hz, bool) or not isinstance(rate_hz, int | float) or not 0 < rate_hz < math.inf:
        raise InputError(f"The sampling rate must be a number of Hz above 0, not {rate_hz!r}.")


def channel_map_from_json(value: object) -> tuple[ChannelAssignment, ...]:
    """From a list of objects, or the JSON text of one."""
    if isinstance(value, str):
        try:
            value = json.loads(value)
        except (ValueError, RecursionError):
            raise InputError(
                'The channel map is not valid JSON. Write it like [{"index": 0, "side": "left"}].'
            ) from None
    if not isinstance(value, list | tuple):
        raise InputError('A channel map must be a list, such as [{"index": 0, "side": "left"}].')
    return tuple(_by_index(map(ChannelAssignment.from_json, value)).values())


def channel_map_to_json(channel_map: Iterable[ChannelAssignment]) -> list[dict[str, Any]]:
    return [assignment.to_json() for assignment in channel_map]


def assign(channels: Sequence[FileChannel], channel_map: Iterable[ChannelAssignment]) -> list[FileChannel]:
    assigned = list(channels)
    for index, assignment in _by_index(channel_map).items():
        if index >= len(channels):
            raise InputError(
                f"The channel map names channel {index}, but the recording's channels are 0 to {len(channels) - 1}. "
                "Correct the map."
            )
        assigned[index] = assignment.applied_to(channels[index])
    return assigned


def _by_index(channel_map: Iterable[ChannelAssignment]) -> dict[int, ChannelAssignment]:
    found: dict[int, ChannelAssignment] = {}
    for assignment in channel_map:
        if assignment.index in found:
            raise InputError(f"The channel map names channel {assignment.index} twice. Keep one entry.")
        found[assignment.index] = assignment
    return found
