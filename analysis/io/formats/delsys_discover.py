"""Trigno Discover CSV, 1.4 to 1.7: rows of sensors, modes, signals and rates, and perhaps a time column for each."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import recognise
from analysis.io.channels.timing import Timeline, check_filled, from_times, start_warnings
from analysis.io.channels.units import find_unit, split_unit
from analysis.io.input_file import InputFile
from analysis.io.text.layout import Row
from analysis.io.text.table import read_table
from analysis.signals import Floats, Recording

_SIGNATURE = re.compile(r"\W*(application\W+trigno discover|sensor mode:)", re.IGNORECASE)
_RATE = re.compile(r"\(?(-?\d{1,9}(?:[.,]\d+)?) ?hz\)?$", re.IGNORECASE)
_TIME = re.compile(r"time series", re.IGNORECASE)
_FRAME_S = 0.0135
"""A Trigno base station takes a whole number of samples from each sensor in this time."""


@dataclass(frozen=True)
class _Column:
    sensor: str
    signal: str
    rate_hz: float | None


def recognises(source: InputFile) -> bool:
    return source.text is not None and any(map(_SIGNATURE.match, source.text.lines[:20]))


def read(source: InputFile) -> Recording:
    columns = _columns(source)
    table = read_table(source, width=len(columns))
    channels, warnings = [], list(table.warnings)
    times, starts_s, timelines = None, [], []
    for column, values in zip(columns, table.columns, strict=False):
        if _TIME.search(column.signal):
            times = values
        elif column.signal:
            channel, timeline = _channel(column, values), Timeline()
            # Linked devices, such as a breath analyser, report at uneven times and state -1 Hz.
            if times is not None and (column.rate_hz or channel.kind != "other"):
                timeline = from_times(times, unit_s=1, name=source.name)
                starts_s += list(times[:1]) if channel.kind != "other" else []
            timeline = timeline.with_stated_rate(column.rate_hz)
            timelines.append(timeline)
            check_filled(timelines, name=source.name)
            channels.append(replace(channel, samples=timeline.place(channel.samples), rate_hz=timeline.rate_hz))
            warnings += timeline.warnings
            times = None
    warnings += start_warnings(starts_s)
    return Recording(format="delsys_discover", channels=tuple(channels), warnings=tuple(warnings))


def _columns(source: InputFile) -> list[_Column]:
    rows = [row for row in (source.layout.header if source.layout else ()) if any(row)]
    modes = next((i for i, row in enumerate(rows) if row[0].casefold().startswith("sensor mode")), None)
    if modes is None or modes + 1 == len(rows):
        raise InputError(f"{source.name} is a Trigno Discover export that lacks channels or samples. Export it again.")
    # Sensors are named over their first column only, and a row that starts with a key is not theirs.
    sensors: Row = rows[modes - 1] if modes and not rows[modes - 1][0].endswith(":") else ()
    rates = next((row for row in rows[modes + 2 :] if any(map(_RATE.match, row))), ())
    columns, sensor = [], ""
    for named, signal, rate in zip_longest(sensors, rows[modes + 1], rates, fillvalue=""):
        sensor = named or sensor
        if match := _RATE.search(signal):
            columns.append(_Column(sensor, signal[: match.start()].strip(), _unrounded(_hertz(match))))
        else:
            columns.append(_Column(sensor, signal, _hertz(_RATE.match(rate))))
    return columns


def _hertz(match: re.Match[str] | None) -> float | None:
    rate_hz = float(match[1].replace(",", ".")) if match else 0
    return rate_hz if rate_hz > 0 else None


def _unrounded(rate_hz: float | None) -> float | None:
    """Version 1.4 writes `(148Hz)` for 148.148 Hz, in the place where later ones write the unit."""
    if rate_hz is None:
        return None
    exact_hz = round(rate_hz * _FRAME_S) / _FRAME_S
    return round(exact_hz, 4) if exact_hz and abs(exact_hz - rate_hz) < 1 else rate_hz


def _channel(column: _Column, values: Floats) -> FileChannel:
    name = f"{column.sensor}: {column.signal}" if column.sensor else column.signal
    channel = file_channel(name, values, rate_hz=None)
    # A sensor that is named after a muscle also sends orientation and the like, and 1.4 calls a heart signal EMG.
    signal, unit = split_unit(column.signal)
    is_unknown = recognise(signal).kind is None and find_unit(unit) is None
    is_heart = channel.kind == "emg" and not channel.muscle and re.search(r"(?i)\be[ck]g\b", column.sensor)
    return replace(channel, kind="other", assumed_emg=False) if is_unknown or is_heart else channel
