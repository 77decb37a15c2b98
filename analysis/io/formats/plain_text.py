"""Any table of samples in delimited text: one row for each moment, one column for each signal."""

import re
from dataclasses import replace
from typing import Literal

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import recognise, words_of
from analysis.io.channels.slow_channels import RateOrigins, own_rows, without_borrowed_rates
from analysis.io.channels.timing import Timeline, check_filled, from_counter, from_times, is_counter, is_ramp
from analysis.io.channels.units import seconds_per, split_unit
from analysis.io.foreign import foreign_kind
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.io.text.header import COUNTER_NAME, TIME_NAME, Heading, headings
from analysis.io.text.layout import cell_at
from analysis.io.text.table import TextTable, read_table
from analysis.sensors import SENSOR_KINDS
from analysis.signals import Recording

Role = Literal["time", "counter", "signal", "ignored"]

_CHANNEL_COLUMN = re.compile(r"(channel|ch|sensor|muscle|electrode)([ _]?(id|no|nr|number|index))?", re.IGNORECASE)
_BOOLEAN = re.compile(r"true|false|yes|no|on|off|wahr|falsch|vrai|faux", re.IGNORECASE)


def recognises(source: InputFile) -> bool:
    return foreign_kind(source) is None and source.layout is not None


def read(source: InputFile) -> Recording:
    assert source.text is not None
    assert source.layout is not None
    heads, doubts = headings(source.layout, source.text.lines)
    table = _without_count_row(read_table(source, width=len(heads)))
    roles = [_role(column, head, table) for column, head in enumerate(heads)]
    _refuse_stacked(roles, heads, table, source.name)
    timelines = _timelines(roles, heads, table, source.name)
    check_claim(name=source.name, channels=len(timelines))
    check_filled(timelines.values(), name=source.name)
    channels: dict[FileChannel, RateOrigins] = {}
    warnings = [*table.warnings, *doubts]
    for number, (column, timed) in enumerate(timelines.items(), start=1):
        head = heads[column]
        timeline = timed.with_stated_rate(head.rate_hz)
        samples, rate_hz = own_rows(timeline.place(table.columns[column]), timeline.rate_hz)
        channel = file_channel(head.name or f"Channel {number}", samples, rate_hz=rate_hz, unit=head.unit)
        channels[channel] = {timed, column} if head.has_own_rate else {timed}
        warnings += timeline.warnings
    checked, rate_doubts = without_borrowed_rates(channels)
    return Recording(format="plain_text", channels=checked, warnings=(*warnings, *rate_doubts))


def _time_unit_s(head: Heading) -> float | None:
    return seconds_per(head.unit) or seconds_per(split_unit(head.name)[1]) or seconds_per(head.name)


def _role(column: int, head: Heading, table: TextTable) -> Role:
    values = table.columns[column]
    name = " ".join(words_of(split_unit(head.name)[0]))
    if table.layout.is_text(column) or not (len(values) or head.name):
        # As a signal without samples, it is reported as left out.
        is_meant = recognise(name).kind in SENSOR_KINDS or table.layout.holds_decimals(column)
        return "signal" if is_meant else "ignored"
    may_be_time = _time_unit_s(head) or re.fullmatch(r"t (\d+|emg|acc)", name)
    if table.layout.is_clock(column) or TIME_NAME.search(name) or (may_be_time and is_ramp(values)):
        return "time"
    is_unmarked = recognise(name).kind is None
    if is_unmarked and is_counter(values) and len(table.columns) > 1:
        return "counter"
    if COUNTER_NAME.fullmatch(name) and (is_ramp(values) or "frame" in name):
        return "ignored"
    if is_unmarked and len(table.columns) > 1 and is_ramp(values) and (column == 0 or not head.name):
        return "time"
    return "signal"


def _timelines(roles: list[Role], heads: list[Heading], table: TextTable, name: str) -> dict[int, Timeline]:
    """For each signal, that of the nearest usable time column to its left, else of any, else of a counter."""
    found = {}
    for column in (column for column, role in enumerate(roles) if role == "time"):
        is_clock = table.layout.is_clock(column)
        unit_s = 1.0 if is_clock else _time_unit_s(heads[column])
        found[column] = from_times(table.columns[column], unit_s=unit_s, name=name, is_clock=is_clock)
    # Of neighbouring time columns the first counts: the second is usually the computer's clock.
    usable = {column: timeline for column, timeline in found.items() if timeline.rate_hz}
    usable = {column: timeline for column, timeline in usable.items() if column - 1 not in usable}
    current = next(iter(usable.values() or found.values()), Timeline())
    if not usable and "counter" in roles:
        counted = from_counter(table.columns[roles.index("counter")], name=name)
        current = counted if counted.positions is not None else current
    timelines = {}
    for column, role in enumerate(roles):
        current = usable.get(column, current)
        if role == "signal":
            timelines[column] = current
    return timelines


def _refuse_stacked(roles: list[Role], heads: list[Heading], table: TextTable, name: str) -> None:
    """Rows that take turns between channels would pass for one signal at a multiple of the rate."""
    layout = table.layout
    times = (table.columns[column][: len(layout.first_rows)] for column, role in enumerate(roles) if role == "time")
    time_rises = any(len(values) > 1 and (values[1:] > values[:-1]).all() for values in times)
    for column, head in enumerate(heads):
        # A column headed as the channel counts even if time rises, since a converter may stamp each channel apart.
        may_name_channels = _CHANNEL_COLUMN.fullmatch(head.name) or (layout.is_text(column) and not time_rises)
        cells = [cell_at(row, column) for row in layout.first_rows]
        if roles[column] == "time" or not may_name_channels or all(map(_BOOLEAN.fullmatch, cells)):
            continue
        period = len(set(cells))
        if all(cells) and 1 < period <= len(cells) / 3 and cells[period:] == cells[:-period]:
            raise InputError(f"{name} lists several channels in turn in one column. Give each channel its own column.")


def _without_count_row(table: TextTable) -> TextTable:
    """AcqKnowledge puts each channel's number of samples directly above them."""
    counts = [len(values) > 100 and values[0] == len(values) - 1 > 2 * values[1] for values in table.columns]
    if not any(counts) or not all(c or np.isnan(v[:1]).all() for c, v in zip(counts, table.columns, strict=True)):
        return table
    return replace(table, columns=tuple(values[1:] for values in table.columns))
