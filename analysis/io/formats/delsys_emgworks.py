"""Delsys EMGworks CSV: an `X[s]` column before each channel, and perhaps a `Label:` line for each above."""

import re
from dataclasses import dataclass

import numpy as np

from analysis.errors import InputError
from analysis.io.channels import file_channel
from analysis.io.source import Source
from analysis.io.table import read_table
from analysis.io.timing import FEWER_THAN_STATED, check_filled, from_times, start_warnings
from analysis.signals import Recording

_TIME = re.compile(r"x ?\[s\]", re.IGNORECASE)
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


def recognises(source: Source) -> bool:
    lines = source.text.lines[:600] if source.text else ()
    return any(_TIME.match(line.lstrip('" ')) or _LABEL.match(line.lstrip('" ')) for line in lines)


def read(source: Source) -> Recording:
    header = source.layout.header if source.layout else ()
    names = next((row for row in reversed(header) if row and _TIME.fullmatch(row[0])), None)
    if names is None or source.text is None:
        raise InputError(f"{source.name} is a Delsys export that ends before its samples. Export it again.")
    preamble: dict[str, list[_Stated]] = {}
    for match in filter(None, map(_LABEL.search, source.text.lines[: len(header)])):
        stated = _Stated(float(match[2].replace(",", ".")), int(match[3]), match[4])
        preamble.setdefault(match[1].strip().casefold(), []).append(stated)

    table = read_table(source, width=len(names))
    channels, timelines, warnings = [], [], list(table.warnings)
    starts_s = [table.columns[i][0] for i, name in enumerate(names) if _TIME.fullmatch(name) and len(table.columns[i])]
    for name, values in zip(names, table.columns, strict=False):
        if _TIME.fullmatch(name):
            # Some versions pad a slow channel and its times with zeros.
            times = np.trim_zeros(values, "b") if len(values) and values[-1] == 0 else values
            timeline = from_times(times, unit_s=1, name=source.name)
        elif name:
            stated = (preamble.get(name.casefold()) or [_Stated()]).pop(0)
            own = timeline.with_stated_rate(stated.rate_hz)
            timelines.append(own)
            check_filled(timelines, name=source.name)
            samples = own.place(values[: len(times)])
            channels.append(file_channel(name, samples, rate_hz=own.rate_hz, unit=stated.unit))
            warnings += own.warnings
            if len(samples) < stated.n_samples:
                warnings.append(FEWER_THAN_STATED)
    warnings += start_warnings(starts_s)
    return Recording(format="delsys_emgworks", channels=tuple(channels), warnings=tuple(warnings))
