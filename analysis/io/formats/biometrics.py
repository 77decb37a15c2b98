"""Biometrics DataLINK and DataLOG text: a sentence about each column, then the numbers with no times."""

import re

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel, other_channel
from analysis.io.channels.units import find_unit
from analysis.io.input_file import InputFile
from analysis.io.limits import MAX_CHANNELS
from analysis.io.text.header_numbers import amount
from analysis.io.text.labelled_rows import first_lines, has_line
from analysis.io.text.table import read_table
from analysis.signals import Floats, Recording

_ANALOGUE = r"(channel \w+): *'(.*)'\W+\d+ values"
_COLUMN = re.compile(rf'[\s"]*(?:{_ANALOGUE}|digital)', re.IGNORECASE)
_UNIT = re.compile(r'units: *([^,;\t"]*)', re.IGNORECASE)
_RATE = re.compile(r"(\d+(?:\.\d+)?) *(?:samples(?: per |/)s|hz sampl)", re.IGNORECASE)
_RAISED = re.compile(r"(?:extra|inter)polated from ([\d.]+) to ([\d.]+)", re.IGNORECASE)


def recognises(source: InputFile) -> bool:
    return has_line(source, _ANALOGUE)


def read(source: InputFile) -> Recording:
    columns = [match for line in first_lines(source, MAX_CHANNELS + 40) if (match := _COLUMN.match(line))]
    table = read_table(source, width=len(columns))
    if any(len(values) for values in table.columns[len(columns) + 1 :]):
        raise InputError(f"{source.name} has more columns than its header describes. Export it again.")
    # Slow channels are raised to the rate of the fastest, which is then the rate of every row.
    row_rates = {amount(raised[2]) for column in columns if (raised := _RAISED.search(column.string))}
    row_rate_hz = row_rates.pop() if len(row_rates) == 1 else None
    channels = [_channel(*pair, row_rate_hz) for pair in zip(columns, table.columns, strict=False)]
    warnings = [
        f"{channel.name} was recorded at {raised[1]} Hz and raised to {raised[2]} Hz by the export."
        for channel, column in zip(channels, columns, strict=True)
        if channel.kind != "other" and (raised := _RAISED.search(column.string))
    ]
    # The digital inputs may follow with no line of their own.
    channels += [
        other_channel("Unnamed column", values, rate_hz=row_rate_hz)
        for values in table.columns[len(columns) :]
        if len(values)
    ]
    return Recording(format="biometrics", channels=tuple(channels), warnings=(*table.warnings, *warnings))


def _channel(column: re.Match[str], samples: Floats, row_rate_hz: float | None) -> FileChannel:
    details = column.string[column.end() :]
    rate_hz = amount(stated[1]) if (stated := _RATE.search(details)) else row_rate_hz
    if not column[1]:
        return other_channel("Digital inputs", samples, rate_hz=rate_hz)
    unit = stated[1].strip(". ") if (stated := _UNIT.search(details)) else ""
    name = column[2].strip() or column[1]
    return file_channel(name, samples, rate_hz=rate_hz, unit=unit, assume_emg=find_unit(unit) is not None)
