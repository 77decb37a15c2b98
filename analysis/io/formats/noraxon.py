"""Noraxon text: MR3 and MR4 put a row of keys and a row of values above the table, MyoResearch XP one pair a line."""

import re
from itertools import pairwise, zip_longest

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.slow_channels import own_rows
from analysis.io.channels.timing import FEWER_THAN_STATED, Timeline, check_filled, from_times
from analysis.io.channels.units import find_unit, is_unit, seconds_per, split_unit
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import positive_number
from analysis.io.text.layout import Row, is_number, split
from analysis.io.text.table import read_table
from analysis.signals import Event, Floats, Recording

_KEYS = re.compile(r"^\W*type\W.*\b(begin_time|frequency)\b", re.IGNORECASE | re.MULTILINE)
_XP_RATE = re.compile(r"^\W*frequency\W+\d", re.IGNORECASE | re.MULTILINE)
_XP_TIME = re.compile(r"\btime, ?m?s\b", re.IGNORECASE)
_TIME = re.compile(r"time(?:\W+(\w+)\W*)?", re.IGNORECASE)
_MARKER = re.compile(r"markers?", re.IGNORECASE)
_NOT_A_SIGNAL = re.compile(r"activit(y|ies)( ?names?)?|markers?( ?names?)?|samples?|", re.IGNORECASE)
_LINE_WITH_WORDS = re.compile(r"^[-+\d.,;\t eE]*+.+$", re.MULTILINE)


def recognises(source: InputFile) -> bool:
    start = "\n".join(source.text.lines[:20]) if source.text else ""
    return bool(_KEYS.search(start) or (_XP_RATE.search(start) and _XP_TIME.search(start)))


def read(source: InputFile) -> Recording:
    rows = [row for row in (source.layout.header if source.layout else ()) if any(row)]
    units = rows.pop() if rows and _is_units(rows[-1]) else ()
    # Were the row of names missing, the values above it, with the patient's name, would stand in for it.
    if len(rows) < 2 or any(map(_is_keys, rows[-2:])) or not any(map(_is_column_name, rows[-1])):
        raise InputError(f"{source.name} is a Noraxon export that lacks channel names or samples. Export it again.")
    stated = _stated(rows[:-1])
    names = tuple(
        f"{name} ({unit})" if name and unit else name for name, unit in zip_longest(rows[-1], units, fillvalue="")
    )
    table = read_table(_without_words(source, names), width=len(names))
    columns = list(zip(names, table.columns, strict=False))
    timeline = Timeline()
    for name, values in columns:
        if match := _TIME.fullmatch(name):
            unit_s = seconds_per(match[1] or stated.get("time_units", "s"))
            timeline = from_times(values, unit_s=unit_s, name=source.name)
            break
    timeline = timeline.with_stated_rate(positive_number(stated.get("frequency", "")))
    check_filled([timeline] * len(columns), name=source.name)

    channels, events = [], []
    for name, values in columns:
        if _MARKER.fullmatch(name) and timeline.rate_hz:
            is_set = np.nan_to_num(timeline.place(values)) != 0
            onsets = np.flatnonzero(np.diff(is_set.astype(np.int8), prepend=0) > 0)
            events += [Event(time_s=int(onset) / timeline.rate_hz, label="Marker") for onset in onsets]
        elif not (_TIME.fullmatch(name) or _NOT_A_SIGNAL.fullmatch(name)):
            channels.append(_channel(name, *own_rows(timeline.place(values), timeline.rate_hz), stated))
    warnings = [*table.warnings, *timeline.warnings]
    if max(map(len, table.columns)) < (positive_number(stated.get("count", "")) or 0):
        warnings.append(FEWER_THAN_STATED)
    return Recording(format="noraxon", channels=tuple(channels), events=tuple(events), warnings=tuple(warnings))


def _is_keys(row: Row) -> bool:
    return bool(_KEYS.match(" ".join(row)))


def _is_units(row: Row) -> bool:
    return 2 * sum(map(is_unit, row)) > sum(map(bool, row))


def _is_column_name(cell: str) -> bool:
    return bool(_TIME.fullmatch(cell) or split_unit(cell)[1] or cell.casefold() in ("value", "x"))


def _stated(rows: list[Row]) -> dict[str, str]:
    for keys, values in pairwise(rows):
        if _is_keys(keys):
            return dict(zip(map(str.casefold, keys), values, strict=False))
    return {row[0].casefold().rstrip(":"): row[1] for row in rows if len(row) > 1}


def _without_words(source: InputFile, names: Row) -> InputFile:
    """With 1 for the names of activities and markers: they are free text, and would count as damaged numbers."""
    assert source.text is not None
    assert source.layout is not None
    worded = {column for column, name in enumerate(names) if name and _NOT_A_SIGNAL.fullmatch(name)}
    if not worded:
        return source
    delimiter = source.layout.delimiter

    def mended(line: re.Match[str]) -> str:
        cells = split(line[0], delimiter)
        if not cells or not is_number(cells[0]):
            return line[0]
        cells = tuple("1" if i in worded and cell and not is_number(cell) else cell for i, cell in enumerate(cells))
        return delimiter.join(f'"{cell}"' if delimiter in cell else cell for cell in cells)

    *header, body = source.text.whole().split("\n", len(source.layout.header))
    return source.with_text("\n".join([*header, _LINE_WITH_WORDS.sub(mended, body)]))


def _channel(name: str, samples: Floats, rate_hz: float | None, stated: dict[str, str]) -> FileChannel:
    unit = split_unit(name)[1] or (name.rpartition(",")[2] if "," in name else "")
    # Only in a file of one signal is `name` the signal's; elsewhere it is the record's, and may be the patient's.
    bare = split_unit(name)[0].casefold()
    if stated.get("type", "").casefold().startswith("signal") and bare in ("value", "x", "y", "z"):
        axis = "" if bare == "value" else bare
        name, unit = f"{stated.get('name') or 'Signal'} {axis}", unit or stated.get("units", "")
    return file_channel(name, samples, rate_hz=rate_hz, unit=unit, assume_emg=bool(find_unit(unit)))
