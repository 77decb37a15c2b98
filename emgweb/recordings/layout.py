"""What a file itself says of its channels, before anyone's answers. Files from one device's set-up share it."""

import hashlib
import json
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from analysis.io.channels.channel_map import ChannelAssignment, assign, channel_map_from_json
from analysis.io.channels.file_channel import FileChannel
from analysis.io.channels.units import find_unit
from analysis.sensors import SENSOR_KINDS, has_axes
from analysis.signals import Axis, Channel, Kind, Recording, Side

ChannelMap = list[dict[str, Any]]

_FIRST_VERSION = 2
_MERE_NUMBER = re.compile(r"(ch(an(nel)?)?|col(umn)?|data|signal|value|var)?[\W\d_]*", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Traits:
    name: str
    kind: Kind
    muscle: str | None
    placement: str | None
    axis: Axis | None
    side: Side | None
    unit: str | None
    """What the file's own numbers are in."""
    rate_hz: float | None

    @classmethod
    def of(cls, channel: Channel) -> "Traits":
        unit = channel.file_unit if isinstance(channel, FileChannel) else None
        return cls(
            name=channel.name,
            kind=channel.kind,
            muscle=channel.muscle if channel.kind == "emg" else None,
            placement=channel.placement if has_axes(channel.kind) else None,
            axis=channel.axis if has_axes(channel.kind) else None,
            side=channel.side,
            unit=unit.symbol if unit else None,
            rate_hz=channel.rate_hz,
        )

    def without_samples(self) -> FileChannel:
        traits: dict[str, Any] = vars(self) | {"unit": None, "file_unit": find_unit(self.unit or "")}
        return FileChannel(**traits, samples=np.empty(0))


@dataclass(frozen=True)
class Layout:
    format: str
    channels: Sequence[Traits]
    version: int = len(SENSOR_KINDS)
    """How many kinds of sensor the reader knew. To it, channels and units of later kinds were of no use."""

    @classmethod
    def of(cls, recording: Recording) -> "Layout":
        """Of a recording that was read with no rate, unit or map given."""
        return cls(recording.format, [Traits.of(channel) for channel in recording.channels])

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Layout":
        return cls(
            stored["format"],
            [Traits(**channel) for channel in stored["channels"]],
            stored.get("version", _FIRST_VERSION),
        )

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def fingerprint(self) -> str:
        return self._fingerprint(self.version)

    @property
    def fingerprints(self) -> dict[int, str]:
        """By version, what this and each earlier reader made of such a file."""
        return {version: self._fingerprint(version) for version in range(_FIRST_VERSION, self.version + 1)}

    def _fingerprint(self, version: int) -> str:
        known = {unit.symbol for kind in list(SENSOR_KINDS.values())[:version] for unit in kind.units}
        # Three digits, since a rate that is worked out from a time column differs a little from file to file.
        stated = [
            (each.name, each.unit if each.unit in known else None, each.rate_hz and float(f"{each.rate_hz:.3g}"))
            for each in self.channels
        ]
        return hashlib.sha256(json.dumps([self.format, stated]).encode()).hexdigest()

    def meant(self, channel_map: ChannelMap) -> ChannelMap:
        """A map that was written for this layout, in terms that today's reader takes the same way.

        Each channel keeps the kind that it had. One that was left out stays out, as nobody checked its side or place.
        """
        if not channel_map or self.version == len(SENSOR_KINDS):
            return channel_map
        entries = {entry["index"]: entry for entry in channel_map}
        for index, stated in enumerate(self.channels):
            entry = entries.get(index, {"index": index})
            if not ChannelAssignment.from_json(entry).kinds:
                entries[index] = entry | {"kind": stated.kind}
        return list(entries.values())

    @property
    def anonymous(self) -> bool:
        """Numbered columns with no unit, as in a table without a header: any device could have written them."""
        return all(_MERE_NUMBER.fullmatch(channel.name) and not channel.unit for channel in self.channels)

    def answered(self, channel_map: ChannelMap, *, rate_hz: float | None, unit: str | None) -> list[Traits]:
        """The channels as `read` would take them with these answers. Raises InputError if the map does not fit."""
        given = find_unit(unit or "")
        channels = assign([each.without_samples() for each in self.channels], channel_map_from_json(channel_map))
        return [
            replace(
                each,
                rate_hz=each.rate_hz or rate_hz,
                unit=each.unit or (given.symbol if given and given.kind == each.kind else None),
            )
            for each in map(Traits.of, channels)
        ]

    def map_to(self, wanted: Sequence[Traits]) -> ChannelMap:
        """The map that makes these of the file's channels. It confirms the kind of each one that is used."""
        entries: ChannelMap = []
        for index, (stated, channel) in enumerate(zip(self.channels, wanted, strict=True)):
            if channel.kind != "other":
                changed = {key: value or "none" for key, value in vars(channel).items() if value != vars(stated)[key]}
                if channel.rate_hz is None:
                    changed.pop("rate_hz", None)
                entries.append({"index": index, "kind": channel.kind} | changed)
            elif stated.kind != "other":
                entries.append({"index": index, "kind": "other"})
        return entries
