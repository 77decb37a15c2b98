"""MegaWin ASCII export: sections under `[TITLES]`, with names, sides and units as lists of one entry to a line."""

import math
import re
from collections.abc import Sequence

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.units import find_unit
from analysis.io.input_file import InputFile
from analysis.io.text.table import read_table
from analysis.signals import Event, Floats, Recording

_TITLE = r'[" \t]*\[([a-z ]+)\][" \t,;]*$'
_PADDING = ' \t,;"'
_NUMBER = r"[-+]?\d{1,12}(?:[.,]\d+)?"


def recognises(source: InputFile) -> bool:
    lines = source.text.lines[:600] if source.text else ()
    titles = {match[1].casefold() for line in lines if (match := re.match(_TITLE, line, re.IGNORECASE))}
    return {"definitions", "source names"} <= titles


def read(source: InputFile) -> Recording:
    sections: dict[str, InputFile] = {}
    for block in source.blocks(_TITLE):
        title = _lines(block)[0].strip("[]").casefold()
        if title == "data" and title in sections:
            raise InputError(f"{source.name} holds several blocks of data. Export each to a file of its own.")
        sections[title] = block
    if "data" not in sections:
        raise InputError(f"{source.name} is a MegaWin export that is cut off before its samples. Export it again.")
    definitions, names, sides, units, markers = (
        _entries(sections.get(title)) for title in ("definitions", "source names", "side info", "units", "markers")
    )
    table = read_table(sections["data"])
    # Each row starts with a tab.
    columns = [column for column in table.columns if len(column)]
    if len(columns) != len(names):
        raise InputError(f"{source.name} names {len(names)} channels, but holds {len(columns)}. Export it again.")
    stated_hz = _defined(definitions, "SamplingFreq")
    rate_hz = stated_hz if stated_hz > 0 else None
    channels = described_channels(columns, names=names, sides=sides, units=units, rate_hz=rate_hz)

    # Markers count on the clock of the whole measurement, of which the file may be a part.
    start_s = _defined(definitions, "FirstSampleTime")
    times_s = [_number(match[0]) - start_s for line in markers if (match := re.match(_NUMBER, line))]
    end_s = max((channel.duration_s or math.inf for channel in channels), default=0)
    events = tuple(Event(time_s=time_s, label="Marker") for time_s in times_s if 0 <= time_s <= end_s)
    return Recording(format="megawin_text", channels=channels, events=events, warnings=table.warnings)


def described_channels(
    columns: Sequence[Floats], *, names: list[str], sides: list[str], units: list[str], rate_hz: float | None
) -> tuple[FileChannel, ...]:
    """A list of sides or units counts only if it has an entry for each channel."""
    sides, units = (entries if len(entries) == len(names) else [""] * len(names) for entries in (sides, units))
    return tuple(
        file_channel(
            name or f"Channel {number}",
            samples,
            rate_hz=rate_hz,
            unit=unit,
            hint=side,
            assume_emg=not unit or bool(find_unit(unit)),
        )
        for number, (samples, name, side, unit) in enumerate(zip(columns, names, sides, units, strict=True), start=1)
    )


def _lines(section: InputFile) -> list[str]:
    return [line.strip(_PADDING) for line in section.text.lines] if section.text else [""]


def _entries(section: InputFile | None) -> list[str]:
    return [line for line in _lines(section)[1:] if line] if section else []


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _defined(definitions: list[str], key: str) -> float:
    match = re.search(rf"(?im)^{key} *= *({_NUMBER})$", "\n".join(definitions))
    return _number(match[1]) if match else 0.0
