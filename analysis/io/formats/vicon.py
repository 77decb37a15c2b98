"""Vicon Nexus ASCII export: sections in any order, of which `Devices` and `Events` are read.

The others hold positions and model outputs, under the subject's name.
"""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import named_event
from analysis.io.channels.timing import Timeline, check_filled, start_warnings, with_gaps
from analysis.io.channels.units import find_unit
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import positive_number
from analysis.io.text.layout import Row, split
from analysis.io.text.table import read_table
from analysis.signals import Event, Floats, Recording

_REST = r'[" \t,;]*+'
_NUMBER = r"\d{1,12}(?:[.,]\d+)?"
_KNOWN_TITLE = rf'[" ]*+(devices|events|trajectories|model outputs|joints|segments|gait cycle parameters){_REST}$'
# A section that is not known by name shows by the rate below its title.
_ANY_TITLE = rf'{_KNOWN_TITLE}|[" ]*+[a-z][a-z ]*+{_REST}\n[" ]*+{_NUMBER}{_REST}$'
_COLUMNS = r"\W*(frame\W+sub ?frame|subject\W+context)\b"


@dataclass(frozen=True)
class _Devices:
    channels: list[FileChannel]
    start_s: float | None
    """On the trial's clock, where frame 1 is at zero."""
    warnings: tuple[str, ...]


def recognises(source: InputFile) -> bool:
    start = "\n".join(line[:200] for line in source.text.lines[:40]) if source.text else ""
    return all(re.search(f"(?im)^{pattern}", start) for pattern in (_KNOWN_TITLE, _COLUMNS))


def read(source: InputFile) -> Recording:
    sections = source.blocks(_ANY_TITLE)
    devices = [_devices(section) for section in _titled(sections, "devices")]
    if not devices:
        raise InputError(f"{source.name} is a Vicon export without a Devices section. Export it with the EMG device.")
    warnings = [warning for section in devices for warning in section.warnings]
    events = [event for section in _titled(sections, "events") for event in _events(section)]
    start_s = devices[0].start_s
    if start_s is None and events:
        warnings.append("The events are left out, since the file lacks the rate or the frames to place them by.")
    warnings += start_warnings([section.start_s or 0 for section in devices])
    channels = tuple(channel for section in devices for channel in section.channels)
    end_s = max((channel.duration_s or 0 for channel in channels), default=0)
    placed = [] if start_s is None else [replace(event, time_s=round(event.time_s - start_s, 9)) for event in events]
    inside = tuple(event for event in placed if 0 <= event.time_s <= end_s)
    return Recording(format="vicon", channels=channels, events=inside, warnings=tuple(warnings))


def _titled(sections: list[InputFile], title: str) -> list[InputFile]:
    return [section for section in sections if re.match(rf'(?i)[" ]*{title}\b', section.head[:80].decode("latin-1"))]


def _devices(section: InputFile) -> _Devices:
    rows = [row for row in (section.layout.header if section.layout else ()) if any(row)]
    at = next((i for i, row in enumerate(rows) if row[0].casefold() == "frame"), None)
    if not at:
        raise InputError(f"{section.name} is a Vicon export whose Devices section lacks samples. Export it again.")
    rate_hz = positive_number(rows[1][0])
    groups: Row = () if rows[at - 1][0] else rows[at - 1]
    units: Row = rows[at + 1] if at + 1 < len(rows) else ()
    table = read_table(section, width=max(len(rows[at]), 2))
    timeline, first_sample = _frames(table.columns[0], table.columns[1], section.name)
    check_filled([timeline] * (len(table.columns) - 2), name=section.name)

    channels: list[FileChannel] = []
    device = ""
    heads = zip_longest(groups, rows[at], units, fillvalue="")
    for (group, name, unit), values in list(zip(heads, table.columns, strict=False))[2:]:
        # A device is named over its first column only.
        device = group or device
        if name or len(values):
            label, may_be_emg = name or f"Channel {len(channels) + 1}", not unit or bool(find_unit(unit))
            samples = timeline.place(values)
            channels.append(
                file_channel(label, samples, rate_hz=rate_hz, unit=unit, hint=device, assume_emg=may_be_emg)
            )
    start_s = first_sample / rate_hz if rate_hz and first_sample is not None else None
    return _Devices(channels, start_s, (*table.warnings, *timeline.warnings))


def _frames(frames: Floats, subframes: Floats, name: str) -> tuple[Timeline, float | None]:
    """The gaps, and how many samples of the trial lie before the first row."""
    if len(frames) != len(subframes) or not len(frames) or not (np.abs([frames, subframes]) < 1e12).all():
        return Timeline(warnings=("Some rows lack their frame number, so missing samples would go unnoticed.",)), None
    samples = np.round((frames - 1) * (subframes.max() + 1) + subframes)
    steps = np.diff(samples)
    if (steps < 1).any():
        raise InputError(
            f"The frames repeat or run backwards after sample {np.argmax(steps < 1) + 1} of {name}, as if trials were "
            "joined or rows sorted. Export each trial to a file of its own."
        )
    return with_gaps(steps, name=name), float(samples[0])


def _events(section: InputFile) -> list[Event]:
    """The columns are subject, context, name, time and description. The first and last may name the patient."""
    lines = section.text.whole().split("\n") if section.text else []
    heading = re.search(r'(?im)^\W*subject[" ]*([,;\t])', "\n".join(lines[:10]))
    rows = [split(line, heading[1]) for line in lines] if heading else []
    return [
        named_event(f"{row[1]} {row[2]}".strip(), time_s=float(row[3].replace(",", ".")))
        for row in rows
        if len(row) > 3 and re.fullmatch(_NUMBER, row[3])
    ]
