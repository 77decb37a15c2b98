"""Delsys EMGworks CSV: an `X[s]` column before each channel, and perhaps a `Label:` line for each above."""

import re
from dataclasses import dataclass, replace

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.slow_channels import unpadded
from analysis.io.channels.timing import FEWER_THAN_STATED, check_filled, from_times, start_warnings
from analysis.io.channels.units import split_unit
from analysis.io.input_file import InputFile
from analysis.io.text.table import read_table
from analysis.signals import Recording

# pandas and R number the titles that repeat.
_TIME = re.compile(r"x ?\[s\](\.+\d+)?", re.IGNORECASE)
_LABEL = re.compile(
    r"Label: (.*?) Sampling frequency: (\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) Number of points: (\d{1,18}) "
    r".*?Unit: (.*?) ?Domain Unit",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class _Stated:
    rate_hz: float | None = None
    n_samples: int = 0
    unit: str = ""


def recognises(source: InputFile) -> bool:
    lines = source.text.lines[:600] if source.text else ()
    return any(_TIME.match(line.lstrip('" ')) or _LABEL.match(line.lstrip('" ')) for line in lines)


def read(source: InputFile) -> Recording:
    header = source.layout.header if source.layout else ()
    names = next((row for row in reversed(header) if row and _TIME.fullmatch(row[0])), None)
    if names is None or source.text is None:
        raise InputError(f"{source.name} is a Delsys export that ends before its samples. Export it again.")
    preamble: dict[str, list[_Stated]] = {}
    for match in filter(None, map(_LABEL.search, source.text.lines[: len(header)])):
        stated = _Stated(float(match[2].replace(",", ".")), int(match[3]), match[4])
        preamble.setdefault(_key(match[1]), []).append(stated)

    table = read_table(source, width=len(names))
    channels, timelines, warnings = [], [], list(table.warnings)
    starts_s = [table.columns[i][0] for i, name in enumerate(names) if _TIME.fullmatch(name) and len(table.columns[i])]
    for name, values in zip(names, table.columns, strict=False):
        if _TIME.fullmatch(name):
            # A slow channel's times may be padded too.
            times = values if len(values) and values[-1] > 0 else unpadded(values, length=0)
            timeline = from_times(times, unit_s=1, name=source.name)
        elif name:
            stated = (preamble.get(_key(name)) or [_Stated()]).pop(0)
            own = timeline.with_stated_rate(stated.rate_hz)
            timelines.append(own)
            check_filled(timelines, name=source.name)
            samples = own.place(values[: len(times)])
            channels.append(file_channel(name, samples, rate_hz=own.rate_hz, unit=split_unit(name)[1] or stated.unit))
            warnings += own.warnings
            if len(samples) < stated.n_samples:
                warnings.append(FEWER_THAN_STATED)
    warnings += start_warnings(starts_s)
    return Recording(format="delsys_emgworks", channels=_without_padding(channels), warnings=tuple(warnings))


def _key(label: str) -> str:
    """Only a column's title carries the unit."""
    return split_unit(label)[0].strip().casefold()


def _without_padding(channels: list[FileChannel]) -> tuple[FileChannel, ...]:
    """Some versions fill slow channels up with zeros to the length of the fastest, and count their times on."""
    fastest = max(channels, key=lambda channel: channel.rate_hz or 0, default=None)
    if fastest is None or not (duration_s := fastest.duration_s):
        return tuple(channels)
    lengths = [round(duration_s * (c.rate_hz or 0)) or len(c.samples) for c in channels]
    if any(len(unpadded(c.samples, length=n)) > n + 1 for c, n in zip(channels, lengths, strict=True)):
        return tuple(channels)  # The slow channels really last longer.
    return tuple(replace(c, samples=unpadded(c.samples, length=n)) for c, n in zip(channels, lengths, strict=True))
