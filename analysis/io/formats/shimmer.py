"""Shimmer text. Consensys heads a column `Device_Signal_CAL`; older software gives each part a row of its own."""

import re
from dataclasses import dataclass

import numpy as np

from analysis.io.channels.file_channel import FileChannel, file_channel, other_channel
from analysis.io.channels.names import recognise
from analysis.io.channels.timing import Timeline, check_filled, from_times
from analysis.io.channels.units import seconds_per
from analysis.io.input_file import InputFile
from analysis.io.text.layout import Row, TextLayout, cell_at, filled
from analysis.io.text.table import read_table
from analysis.signals import Floats, Recording

_STATE = r"(CAL|UNCAL|RAW)"
_CLOCK = re.compile(r"(.*?)_?((?:system_)?time ?stamp.*)", re.IGNORECASE)
_SIGNAL = re.compile(r"(?:^|_)((?:e[cmx]g|accel|gyro|mag|gsr|ppg)(?:\d|_|$).*)", re.IGNORECASE)
_TICKS_PER_S = 32_768


@dataclass(frozen=True)
class _Column:
    device: str
    """Chosen by the user, so it may tell the muscle, but may also name the patient."""
    signal: str
    is_calibrated: bool
    unit: str

    @property
    def is_clock(self) -> bool:
        return bool(_CLOCK.match(self.signal))


def recognises(source: InputFile) -> bool:
    return source.layout is not None and any(column.is_clock for column in _columns(source.layout))


def read(source: InputFile) -> Recording:
    assert source.layout is not None
    columns = _columns(source.layout)
    table = read_table(source, width=len(columns))
    values = list(zip(columns, table.columns, strict=False))
    timelines = {
        device: _timeline([pair for pair in values if pair[0].device == device], table.layout, columns, source.name)
        for device in dict.fromkeys(column.device for column in columns)
    }
    check_filled([timelines[column.device] for column in columns], name=source.name)
    calibrated = {(column.device, column.signal) for column in columns if column.is_calibrated}
    channels = [
        _channel(column, samples, timelines[column.device])
        for column, samples in values
        if not column.is_clock and (column.is_calibrated or (column.device, column.signal) not in calibrated)
    ]
    warnings = [*table.warnings, *(warning for timeline in timelines.values() for warning in timeline.warnings)]
    if not any(channel.kind == "emg" for channel in channels):
        warnings.append("This Shimmer export holds no EMG. If EMG was recorded, export it again with those channels.")
    return Recording(format="shimmer", channels=tuple(channels), warnings=tuple(warnings))


def _columns(layout: TextLayout) -> list[_Column]:
    rows = [row for row in map(filled, layout.header) if row]
    for at, row in enumerate(rows):
        units = rows[at + 1] if at + 1 < len(rows) else ()
        if at and all(re.fullmatch(_STATE, cell, re.IGNORECASE) for cell in row):
            devices = rows[at - 2] if at > 1 and len(rows[at - 2]) == len(row) else ()
            return [
                _Column(cell_at(devices, n), cell_at(rows[at - 1], n), state.upper() == "CAL", cell_at(units, n))
                for n, state in enumerate(row)
            ]
        if 2 * sum(bool(re.search(r"_(UN)?CAL$", cell, re.IGNORECASE)) for cell in row) > len(row):
            return _consensys_columns(row, units)
    return []


def _consensys_columns(titles: Row, units: Row) -> list[_Column]:
    devices = sorted((clock[1] for title in titles if (clock := _CLOCK.match(title))), key=len, reverse=True)
    columns = []
    for number, title in enumerate(titles):
        stem = re.sub(rf"(?i)_{_STATE}$", "", title)
        device = next((device for device in devices if stem.startswith(device)), None)
        if device is None:
            device = stem[: signal.start()] if (signal := _SIGNAL.search(stem)) else stem.rpartition("_")[0]
        is_calibrated = not title.upper().endswith(("_UNCAL", "_RAW"))
        columns.append(_Column(device, stem.removeprefix(device).strip("_"), is_calibrated, cell_at(units, number)))
    return columns


def _timeline(own: list[tuple[_Column, Floats]], layout: TextLayout, columns: list[_Column], name: str) -> Timeline:
    """By the device's clock. The `System` timestamp is the computer's."""
    clocks = [pair for pair in own if pair[0].is_clock and "system" not in pair[0].signal.casefold()]
    if not clocks:
        return Timeline()
    clock, times = max(clocks, key=lambda pair: pair[0].is_calibrated)
    if layout.is_clock(columns.index(clock)):
        return from_times(times, unit_s=1, name=name, is_clock=True)
    if clock.is_calibrated:
        return from_times(times, unit_s=seconds_per(clock.unit) or 1e-3, name=name)
    if not len(times) or not (np.abs(times) < 1e15).all():
        return Timeline()
    # The counter of ticks has 16 or 24 bits, by firmware.
    period = 2**16 if times.max() < 2**16 else 2**24
    ticks = times + period * np.concatenate([[0], np.cumsum(np.diff(times) < 0)])
    return from_times(ticks, unit_s=1 / _TICKS_PER_S, name=name)


def _channel(column: _Column, values: Floats, timeline: Timeline) -> FileChannel:
    name = column.signal if column.is_calibrated else f"{column.signal} (uncalibrated)"
    samples, kind = timeline.place(values), recognise(column.signal).kind
    if kind == "other" or (kind is None and not re.match(r"(?i)exg", column.signal)):
        return other_channel(name, samples, rate_hz=timeline.rate_hz)
    # A star marks the default calibration, and brackets stand in `m/(s^2)`.
    unit = re.sub(r"[*()]", "", column.unit) if column.is_calibrated else ""
    return file_channel(name, samples, rate_hz=timeline.rate_hz, unit=unit, hint=column.device)
