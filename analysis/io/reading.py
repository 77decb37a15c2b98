"""The one way in: recognise the format, read it, and add what the user knows."""

import errno
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from analysis.errors import InputError
from analysis.io.bids.recording import with_sidecars
from analysis.io.channels.channel_map import ChannelAssignment, assign, check_rate
from analysis.io.channels.file_channel import FileChannel, file_channels, finish, with_terse_gyroscopes, with_whole_feet
from analysis.io.channels.timing import RATE_TOLERANCE
from analysis.io.channels.units import require_unit
from analysis.io.containers.archive import is_archive, unpacked
from analysis.io.containers.companions import NO_COMPANIONS, Companions
from analysis.io.foreign import refusal
from analysis.io.formats import find_format, wfdb_record
from analysis.io.input_file import InputFile
from analysis.io.limits import check_bytes, check_claim, out_of_memory
from analysis.sensors import SENSOR_KINDS, is_placed
from analysis.sensors.declaration import Unit
from analysis.signals import Recording


def read(
    path: Path | str,
    *,
    rate_hz: float | None = None,
    unit: str | None = None,
    channel_map: Iterable[ChannelAssignment] = (),
    name: str | None = None,
    companions: bool = True,
) -> Recording:
    """Read a recording of any known format, or raise InputError.

    `rate_hz` and `unit` fill in only what the file does not state; `channel_map` overrides the file. `name` is what
    messages call the file. A format of several files finds the others beside it or in the same ZIP archive; with
    `companions=False`, no file but `path` is opened.
    """
    if rate_hz is not None:
        check_rate(rate_hz)
    given_unit = require_unit(unit) if unit else None
    source = InputFile.open(Path(path), name)
    check_bytes(source.size, name=source.name)
    try:
        if is_archive(source):
            with unpacked(source) as (member, others):
                recording = _read_file(member, others)
        else:
            recording = _read_file(source, Companions.on_disk(source.path) if companions else NO_COMPANIONS)
        return _completed(recording, source.name, rate_hz, given_unit, channel_map)
    except MemoryError:
        raise out_of_memory(source.name) from None
    except OSError as error:
        if error.errno == errno.ENOMEM:  # How mapping a file runs out of memory.
            raise out_of_memory(source.name) from None
        raise


def _read_file(source: InputFile, companions: Companions) -> Recording:
    source = wfdb_record.header_of(source, companions) or source
    reader = find_format(source)
    if reader is None:
        raise refusal(source)
    recording = wfdb_record.read(source, companions) if reader is wfdb_record else reader.read(source)
    channels = recording.channels
    check_claim(name=source.name, channels=len(channels), samples=sum(len(channel.samples) for channel in channels))
    return with_sidecars(replace(recording, warnings=(*source.warnings, *recording.warnings)), source, companions)


def _completed(
    recording: Recording,
    name: str,
    rate_hz: float | None,
    given_unit: Unit | None,
    channel_map: Iterable[ChannelAssignment],
) -> Recording:
    if not any(np.isfinite(channel.samples).any() for channel in recording.channels):
        causes = "".join(f"{warning} " for warning in dict.fromkeys(recording.warnings))
        raise InputError(f"{name} holds no signal samples. {causes}Export the recording again with its signals.")

    stated, channel_map = with_whole_feet(with_terse_gyroscopes(file_channels(recording))), tuple(channel_map)
    channels = assign(stated, channel_map)
    warnings = (*recording.warnings, *_implied_kinds(stated, channel_map), *_doubts(channels, rate_hz, given_unit))
    return replace(
        recording,
        channels=finish(_filled_in(channel, rate_hz, given_unit) for channel in channels),
        events=tuple(sorted(recording.events, key=lambda event: event.time_s)),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _filled_in(channel: FileChannel, rate_hz: float | None, unit: Unit | None) -> FileChannel:
    fitting = unit if unit and unit.kind == channel.kind else None
    kind = channel.kind if np.isfinite(channel.samples).any() else "other"
    if kind == channel.kind and not (rate_hz or fitting):
        return channel
    return replace(channel, kind=kind, rate_hz=channel.rate_hz or rate_hz, file_unit=channel.file_unit or fitting)


def _implied_kinds(stated: Sequence[FileChannel], channel_map: Sequence[ChannelAssignment]) -> Iterator[str]:
    """A placement or an axis alone means acceleration, also where the file says otherwise."""
    for each in channel_map:
        channel = stated[each.index]
        if not (each.kind or each.unit) and each.kinds == {"acc"} and is_placed(channel.kind) and channel.kind != "acc":
            yield (
                f"{channel.name} is taken as acceleration, since the channel map gives it a placement or an axis but "
                f"no kind. If it is {SENSOR_KINDS[channel.kind].quantity}, give the kind {channel.kind}."
            )


def _doubts(channels: Sequence[FileChannel], rate_hz: float | None, unit: Unit | None) -> Iterator[str]:
    empty = [channel for channel in channels if not np.isfinite(channel.samples).any()]
    used = [channel for channel in channels if channel.kind != "other" and channel not in empty]
    if empty:
        yield f"Left out for holding no usable samples: {_listed(empty)}."
    if assumed := [channel for channel in used if channel.assumed_emg]:
        yield f"Taken as EMG, though the file does not say so: {_listed(assumed)}. If not, assign the channels."
    rates = sorted({channel.rate_hz for channel in used if channel.rate_hz})
    if rate_hz and (others := [rate for rate in rates if not math.isclose(rate, rate_hz, rel_tol=RATE_TOLERANCE)]):
        stated = " and ".join(f"{rate:g}" for rate in others)
        yield f"{rate_hz:g} Hz was entered, but the file gives {stated} Hz. The file's rate is used."
    if unit:
        fitting = [channel for channel in used if channel.kind == unit.kind]
        if symbols := sorted({c.file_unit.symbol for c in fitting if c.file_unit and c.file_unit != unit}):
            yield f"{unit.symbol} was entered, but the file gives {' and '.join(symbols)}. The file's unit is used."
        if not fitting:
            yield f"The entered unit {unit.symbol} fits none of the channels and is not used."


def _listed(channels: Sequence[FileChannel], *, at_most: int = 8) -> str:
    names = ", ".join(channel.name for channel in channels[:at_most])
    return f"{names} and {len(channels) - at_most} more" if len(channels) > at_most else names
