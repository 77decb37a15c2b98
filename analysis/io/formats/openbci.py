"""OpenBCI GUI text, with column names (version 5 on) or without, and BrainFlow's bare tables.

The timestamps tell when the computer received each packet, so they are never used as sample times.
"""

import re
from collections.abc import Sequence

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel, other_channel
from analysis.io.channels.packets import from_packet_counter
from analysis.io.channels.timing import check_filled
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import amount
from analysis.io.text.labelled_rows import first_lines, has_line
from analysis.io.text.layout import TextLayout, cell_at, filled
from analysis.io.text.table import read_table
from analysis.signals import Event, Floats, Recording

# By the column of BrainFlow's timestamp: the board's name, its ExG channels and its usual rate in Hz.
_BOARDS = {13: ("Ganglion", 4, 200), 22: ("Cyton", 8, 250), 30: ("Cyton with Daisy", 16, 125)}
_N_AXES = 3
_INDEX = r"\W*sample ?index$"


def recognises(source: InputFile) -> bool:
    return has_line(source, r"%\s*OpenBCI|Sample Index\W+EXG Channel") or _brainflow_clock(source.layout) is not None


def read(source: InputFile) -> Recording:
    table = read_table(source)
    names = _names(source, table.layout)
    index = next((values for name, values in zip(names, table.columns, strict=False) if _is(name, _INDEX)), np.zeros(0))
    timeline = from_packet_counter(index, name=source.name)
    check_filled([timeline] * len(names), name=source.name)
    rate_hz = amount(_stated(source, "sample rate"))
    columns = [(name, timeline.place(values)) for name, values in zip(names, table.columns, strict=False)]
    warnings = [*table.warnings, *timeline.warnings]
    if (clock := _brainflow_clock(table.layout)) is not None and not rate_hz:
        board, _, usual_hz = _BOARDS[clock]
        warnings.append(f"BrainFlow states no sampling rate. These columns fit a {board}, usually at {usual_hz} Hz.")
    channels = [
        file_channel(name, values, rate_hz=rate_hz, unit="uV") for name, values in columns if _is(name, "exg|eeg|emg")
    ]
    axes = _accelerometer([column for column in columns if _is(column[0], "accel")], rate_hz)
    if any(axis.kind == "acc" for axis in axes):
        warnings.append("The board updates its accelerometer far less often than it samples, and repeats the values.")
    channels += axes
    channels += [
        other_channel(name, values, rate_hz=rate_hz) for name, values in columns if _is(name, "analog|digital")
    ]
    events = [
        Event(time_s=int(row) / rate_hz, label=f"Marker {values[row]:g}")
        for name, values in columns
        if rate_hz and _is(name, "marker")
        for row in np.flatnonzero(np.nan_to_num(values))
    ]
    return Recording(format="openbci", channels=tuple(channels), events=tuple(events), warnings=tuple(warnings))


def _is(name: str, start: str) -> bool:
    return bool(re.match(start, " ".join(name.split()), re.IGNORECASE))


def _stated(source: InputFile, label: str) -> str:
    lines = first_lines(source, 40)
    return next((match[1] for line in lines if (match := re.match(rf"(?i)\W*{label}\s*=(.*)", line))), "")


def _brainflow_clock(layout: TextLayout | None) -> int | None:
    """The column of Unix times, if the table is as BrainFlow writes it for one of the boards."""
    if layout is None or any(map(any, layout.header)):
        return None
    rows = [filled(row) for row in layout.first_rows]
    for clock in _BOARDS:
        if all(
            len(row) - clock in (1, 2)
            and re.fullmatch(r"\d{1,3}([.,]0*)?", row[0])
            and re.fullmatch(r"[1-4]\d{9}[.,]\d+", row[clock])
            for row in rows
        ):
            return clock
    return None


def _names(source: InputFile, layout: TextLayout) -> Sequence[str]:
    for row in layout.header:
        if any(_is(cell, _INDEX) for cell in row):
            return row
    if (clock := _brainflow_clock(layout)) is not None:
        return [*_numbered(_BOARDS[clock][1], n_columns=clock + 1), "Marker"]
    # Three auxiliary columns follow the ExG, then up to two of the computer's clock.
    width = max(len(filled(row)) for row in layout.first_rows)
    n_before_clock = next((column for column in range(width) if _is_computer_time(layout, column)), width)
    fitting = [count for count in (4, 8, 16) if count < n_before_clock]
    n_exg = amount(_stated(source, "number of channels")) or max(fitting, default=0)
    if not 1 <= n_exg < n_before_clock:
        raise InputError(f"{source.name} has too few columns for an OpenBCI board. Upload the file as it was saved.")
    return _numbered(int(n_exg), n_columns=n_before_clock)


def _is_computer_time(layout: TextLayout, column: int) -> bool:
    """A time of day, or Unix time: no ExG reaches a thousand million µV."""
    first = cell_at(layout.first_rows[0], column)
    return layout.is_clock(column) or bool(re.fullmatch(r"(?i)\d{10,}([.,]\d*)?|\d[.,]\d+e\+?(0?9|12)", first))


def _numbered(n_exg: int, *, n_columns: int) -> list[str]:
    names = ["Sample Index", *(f"EXG Channel {number}" for number in range(n_exg))]
    if n_columns >= len(names) + _N_AXES:
        names += [f"Accel Channel {number}" for number in range(_N_AXES)]
    return names + [""] * (n_columns - len(names))


def _accelerometer(columns: Sequence[tuple[str, Floats]], rate_hz: float | None) -> list[FileChannel]:
    """The same columns hold zeros while it is off or, in old files, between readings, and counts in analogue mode."""
    sizes = np.abs(np.concatenate([values for _, values in columns] or [np.zeros(0)]))
    sizes = sizes[np.isfinite(sizes)]
    if len(columns) != _N_AXES or not len(sizes) or np.mean(sizes == 0) > 0.7 or sizes.max() > 17:
        return [other_channel(name, values, rate_hz=rate_hz) for name, values in columns]
    return [
        file_channel(f"Accel {axis}", values, rate_hz=rate_hz, unit="g")
        for axis, (_, values) in zip("XYZ", columns, strict=True)
    ]
