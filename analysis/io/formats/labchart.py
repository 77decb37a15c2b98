"""ADInstruments LabChart text: one block for each start of the recorder, each under its own header."""

import re
from collections.abc import Sequence

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import named_event, recognise
from analysis.io.channels.slow_channels import own_rows
from analysis.io.channels.timing import Timeline, check_filled, from_times
from analysis.io.channels.units import find_unit, seconds_per
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import amount
from analysis.io.text.labelled_rows import cells_after, has_line
from analysis.io.text.layout import TextLayout, cell_at, filled, is_number
from analysis.io.text.table import TextTable, read_table, remarks
from analysis.signals import Event, Floats, Recording

_COMMENT_MARK = re.compile(r"(?:^|\s)#(?:\*|-?\d+)\s*")


def recognises(source: InputFile) -> bool:
    return has_line(source, "Interval=") and has_line(source, "(ChannelTitle|ExcelDateTime|TimeFormat|Range)=")


def read(source: InputFile) -> Recording:
    """Blocks are separate takes, often with other settings, so one is read: the longest."""
    blocks = source.blocks(r'[ "]*Interval=') or [source]
    block = max(blocks, key=_duration_s)
    names = filled(cells_after(block, "ChannelTitle"))
    if not names or block.layout is None:
        raise InputError(f"{source.name} lacks channel titles or samples. Export it from LabChart with its header.")
    first = _leading_columns(block.layout, len(names))
    table = read_table(block, width=first + len(names))
    timeline = _timeline(block, table, first)
    check_filled([timeline] * len(names), name=source.name)
    channels = titled_channels(
        names,
        signals=[own_rows(timeline.place(values), timeline.rate_hz) for values in table.columns[first:][: len(names)]],
        units=[_unit(block, column) for column in range(len(names))],
    )
    warnings = (*table.warnings, *timeline.warnings, *block_warnings(len(blocks), chosen=blocks.index(block)))
    events = _events(block, timeline, last_column=first + len(names) - 1)
    return Recording(format="labchart", channels=channels, events=events, warnings=warnings)


def titled_channels(
    titles: Sequence[str], *, signals: Sequence[tuple[Floats, float | None]], units: Sequence[str]
) -> tuple[FileChannel, ...]:
    """`signals` are samples with their rates. Where some title says EMG, the other voltages are spare inputs."""
    has_emg = any(recognise(title).kind == "emg" for title in titles)
    return tuple(
        file_channel(
            title or f"Channel {number}",
            samples,
            rate_hz=rate_hz,
            unit=unit,
            assume_emg=not has_emg and find_unit(unit) is not None,
        )
        for number, (title, (samples, rate_hz), unit) in enumerate(zip(titles, signals, units, strict=True), start=1)
    )


def block_warnings(n_blocks: int, *, chosen: int) -> tuple[str, ...]:
    warning = (
        f"The file holds {n_blocks} blocks, recorded at different times. Only the longest, block {chosen + 1}, is "
        "read. To analyse another, export it alone."
    )
    return (warning,) if n_blocks > 1 else ()


def _interval_s(block: InputFile) -> float | None:
    number, _, unit = " ".join(cells_after(block, "Interval")).partition(" ")
    interval, unit_s = amount(number), seconds_per(unit.strip().partition(" ")[0] or "s")
    return interval * unit_s if interval and unit_s else None


def _duration_s(block: InputFile) -> float:
    return (block.content or "").count("\n") * (_interval_s(block) or 1) if block.layout else 0


def _leading_columns(layout: TextLayout, n_channels: int) -> int:
    """Time and date are both optional, and have no title."""
    widths = (
        next((column for column, cell in enumerate(row) if _COMMENT_MARK.match(cell)), len(filled(row)))
        for row in layout.first_rows
    )
    # Empty channels at the end of the rows must not make the time a channel.
    starts = np.array([amount(row[0]) or 0 for row in layout.first_rows])
    is_timed = layout.width > n_channels and len(starts) > 9 and bool((np.diff(starts) > 0).all())
    return max(int(is_timed), max(widths) - n_channels)


def _timeline(block: InputFile, table: TextTable, first: int) -> Timeline:
    timeline = Timeline()
    for column in range(first):
        # A date is text, or does not move.
        if len(times := table.columns[column]) and times[0] != times[-1]:
            timeline = from_times(times, unit_s=1, name=block.name, is_clock=table.layout.is_clock(column))
            break
    interval_s = _interval_s(block)
    return timeline.with_stated_rate(float(f"{1 / interval_s:.8g}") if interval_s else None)


def _unit(block: InputFile, column: int) -> str:
    """A channel with a units conversion is in that unit, even a nameless one. The others are in that of their range."""
    name = cell_at(cells_after(block, "UnitName"), column).strip("*")
    if name or is_number(cell_at(cells_after(block, "TopValue"), column)):
        return name
    return cell_at(cells_after(block, "Range"), column).lstrip("0123456789.,±+- ")


def _events(block: InputFile, timeline: Timeline, *, last_column: int) -> tuple[Event, ...]:
    if not timeline.rate_hz:
        return ()
    positions = timeline.positions
    return tuple(
        named_event(label.strip(), time_s=(row if positions is None else int(positions[row])) / timeline.rate_hz)
        for row, text in remarks(block, after_column=last_column)
        if positions is None or row < len(positions)
        for label in _COMMENT_MARK.split(text)
        if label.strip()
    )
