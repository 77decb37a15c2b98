"""Delsys MAT export: `Channels`, `Fs` and `Data`, with one row for each channel and no units."""

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import file_channel
from analysis.io.channels.slow_channels import unpadded
from analysis.io.containers.mat_file import numbers, stated_rate, texts, variables_of
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.signals import Floats, Recording


def recognises(source: InputFile) -> bool:
    variables = variables_of(source)
    if not {"Channels", "Fs", "Data"} <= variables.keys():
        return False
    # People give their own variables these names too, but hardly a rate for each channel.
    names = texts(variables["Channels"])
    return any(names) and numbers(variables["Fs"]).size == len(names) and not {"Unit", "Units"} & variables.keys()


def read(source: InputFile) -> Recording:
    variables = variables_of(source)
    names = texts(variables["Channels"])
    check_claim(name=source.name, channels=len(names))
    rates = [stated_rate(rate) for rate in numbers(variables["Fs"]).ravel()]
    rows = np.atleast_2d(numbers(variables["Data"]))
    rows = rows if len(rows) == len(names) else rows.T
    if rows.ndim != 2 or len(rows) != len(names):
        raise InputError(f"{source.name} names {len(names)} channels, but its data do not match. Export it again.")
    fastest_hz = max(filter(None, rates), default=1.0)
    channels = (
        file_channel(name or f"Channel {number}", _own_part(row, share=(rate or fastest_hz) / fastest_hz), rate_hz=rate)
        for number, (name, row, rate) in enumerate(zip(names, rows, rates, strict=True), start=1)
    )
    return Recording(format="delsys_mat", channels=tuple(channels))


def _own_part(row: Floats, *, share: float) -> Floats:
    """Slow rows are filled up with zeros, and `Time` counts on through them. The rate tells where that starts."""
    return unpadded(row, length=round(len(row) * share)).copy()
