"""From a file's labelled numbers to channels: recognition, conversion and grouping into sensors."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from analysis.io.channels.insoles import cover_the_sole, names_foot_force, names_total
from analysis.io.channels.names import is_a_correction, recognise, without_axis, words_of
from analysis.io.channels.units import find_unit, is_of_other_quantity, split_unit
from analysis.sensors import SENSOR_KINDS, WITH_AXES, has_axes
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.declaration import Unit
from analysis.sensors.foot_force import FOOT_FORCE
from analysis.signals import SIDES, Channel, Floats, Kind, Recording

_TERSE_AXES = ("gx", "gy", "gz")


@dataclass(frozen=True, eq=False, kw_only=True)
class FileChannel(Channel):
    """A channel that remembers how it was read, so that a channel map can correct it later."""

    file_unit: Unit | None = None
    """What the file's numbers are in. The samples have been converted from it once `unit` is set."""
    assumed_emg: bool = False


def file_channel(
    name: str, samples: Floats, *, rate_hz: float | None, unit: str = "", hint: str = "", assume_emg: bool = True
) -> FileChannel:
    """A channel as a reader hands it over, not yet converted. `hint` is further text that describes it."""
    bare_name, unit_in_name = split_unit(name)
    unit = unit if find_unit(unit) and not _is_of_force(unit) else unit_in_name or unit
    file_unit = find_unit(unit)
    named, hinted = recognise(bare_name), recognise(hint)
    kind: Kind | None = named.kind or hinted.kind
    if is_of_other_quantity(unit) or is_a_correction(bare_name):
        kind = "other"
    elif file_unit and has_axes(file_unit.kind) and (kind != "other" or named.axis):
        kind = file_unit.kind
    elif names_foot_force(bare_name, hint=hint, in_force_unit=_is_of_force(unit)):
        kind = FOOT_FORCE.key
    elif _is_of_force(unit):
        kind = "other"
    assumed = kind is None and assume_emg
    return FileChannel(
        name=" ".join(name.split()),
        samples=np.where(np.isinf(samples), np.nan, samples) if np.isinf(samples).any() else samples,
        rate_hz=rate_hz,
        kind="emg" if assumed else kind or "other",
        side=named.side or hinted.side,
        muscle=named.muscle or hinted.muscle,
        placement=named.placement or hinted.placement,
        axis=named.axis or hinted.axis,
        file_unit=file_unit,
        assumed_emg=assumed,
    )


def _is_of_force(unit: str) -> bool:
    return find_unit(unit) in FOOT_FORCE.units


def other_channel(name: str, samples: Floats, *, rate_hz: float | None, unit: str = "") -> FileChannel:
    """A channel that the format rules out as a sensor's, whatever its name suggests."""
    return replace(file_channel(name, samples, rate_hz=rate_hz, unit=unit, assume_emg=False), kind="other")


def file_channels(recording: Recording) -> list[FileChannel]:
    """Of a recording that comes straight from a format's reader."""
    return cast(list[FileChannel], list(recording.channels))


def with_terse_gyroscopes(channels: Sequence[FileChannel]) -> list[FileChannel]:
    """`gx`, `gy` and `gz` together are a gyroscope. One alone may be a muscle, and so may any that is in volts."""

    def terse(channel: FileChannel) -> tuple[tuple[str, ...], str] | None:
        *stem, last = words_of(channel.name) or [""]
        is_open = channel.file_unit is None and (channel.assumed_emg or channel.kind == "other")
        return (tuple(stem), last) if is_open and last in _TERSE_AXES else None

    names = [terse(channel) if channel.kind not in WITH_AXES else None for channel in channels]
    return [
        replace(channel, kind="gyro", assumed_emg=False)
        if name and all((name[0], axis) in names for axis in _TERSE_AXES)
        else channel
        for channel, name in zip(channels, names, strict=True)
    ]


def with_whole_feet(channels: Sequence[FileChannel]) -> list[FileChannel]:
    """Each foot's force counts once and in full: as its total where the file has one, else as all of its cells.

    A force that lacks the rate which the file's other sensors have is left out, and so holds up none of them.
    """
    has_rate = any(each.rate_hz for each in channels if each.kind != "other")
    kinds: dict[FileChannel, Kind] = {}
    for side in (*SIDES, None):
        names = {each: split_unit(each.name)[0] for each in channels if each.side == side}
        cells = [each for each in names if each.kind == FOOT_FORCE.key]
        # Beside a map of pressures, as Moticon's insoles export it, the total names no foot.
        if side and any(re.search(r"(?i)pressure ?\d", name) for name in names.values()):
            cells += [each for each, name in names.items() if words_of(name)[1:] == ["total", "force"]]
        totals = [each for each in cells if names_total(names[each]) and np.isfinite(each.samples).any()]
        kept = totals or (cells if cover_the_sole([names[each] for each in cells]) else [])
        # Beside both feet, a force without a side is their sum.
        is_spare = not side and {each.side for each, kind in kinds.items() if kind != "other"} == set(SIDES)
        kept = [each for each in kept if (each.rate_hz or not has_rate) and not is_spare]
        kinds |= {each: FOOT_FORCE.key if each in kept else "other" for each in cells}
    return [replace(each, kind=kinds[each]) if each in kinds else each for each in channels]


def finish(channels: Iterable[FileChannel]) -> tuple[Channel, ...]:
    """Convert to each kind's own unit, keep only the traits that fit each kind, and group axes into sensors."""
    sensors: dict[str, list[Channel]] = {}
    finished = []
    traits: dict[str, Any]
    for channel in channels:
        if has_axes(channel.kind):
            traits = {"muscle": None, "sensor": _join_sensor(channel, sensors)}
        elif (kind := SENSOR_KINDS.get(channel.kind)) and kind.placement:
            # Without a side, two channels may be two feet.
            label = f"{channel.side} {kind.label}" if channel.side else None
            traits = {"muscle": None, "placement": kind.placement, "axis": None, "sensor": label}
        else:
            muscle = channel.muscle if channel.kind == "emg" else None
            traits = {"muscle": muscle, "placement": None, "axis": None, "sensor": None}
        finished.append(replace(channel, **_converted(channel), **traits))
    return tuple(finished)


def _converted(channel: FileChannel) -> dict[str, Any]:
    unit = channel.file_unit
    if unit is None or unit.kind != channel.kind:
        return {}
    with np.errstate(over="ignore"):
        samples = channel.samples * unit.factor
    samples[np.isinf(samples)] = np.nan
    return {"samples": samples, "unit": SENSOR_KINDS[unit.kind].unit}


def _join_sensor(channel: Channel, sensors: dict[str, list[Channel]]) -> str:
    """The label of the first sensor in this place that still lacks this axis."""
    has_own_axis = recognise(channel.name).axis is not None
    place = channel.placement or (without_axis(split_unit(channel.name)[0]) if has_own_axis else "") or "sensor"
    stem = f"{channel.side} {place}" if channel.side and channel.side not in place else place
    if channel.kind != ACCELEROMETER.key and (noun := SENSOR_KINDS[channel.kind].label) not in stem:
        # The bare place is the accelerometer's, which shares it.
        stem = f"{stem} {noun}" if channel.placement or not has_own_axis else stem
    label, number = stem, 1
    while not all(_are_axes_of_one_sensor(channel, other) for other in sensors.setdefault(label, [])):
        number += 1
        label = f"{stem} #{number}"
    sensors[label].append(channel)
    return label


def _are_axes_of_one_sensor(one: Channel, other: Channel) -> bool:
    are_alike = (one.kind, one.rate_hz) == (other.kind, other.rate_hz)
    return are_alike and bool(one.axis and other.axis) and one.axis != other.axis
