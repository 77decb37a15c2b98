"""Writes a simulated recording as an EDF+ file that says it is simulated."""

import io
import math
from pathlib import Path
from typing import BinaryIO

import edfio
import numpy as np

from analysis.errors import InputError
from analysis.io.formats.edf import SIMULATOR
from analysis.sensors import ascii_unit
from analysis.signals import Channel, Recording

_RECORD_DURATIONS_S = (1, 0.5, 0.25, 0.2, 0.125, 0.1, *range(2, 31))
_HEADROOM = 1.25


def write_edf(recording: Recording, file: str | Path | BinaryIO) -> None:
    """Write the signals alone, without the true steps. The same recording gives the same bytes.

    EDF holds whole data records. An end that fills none is left out, as padding would read as a dead sensor.
    """
    rates_hz = [_writable_rate(channel) for channel in recording.channels]
    duration_s = min((channel.duration_s or 0 for channel in recording.channels), default=0)
    record_s, records = _data_records(rates_hz, duration_s)
    signals = [
        _signal(channel, rate_hz, records * round(record_s * rate_hz))
        for channel, rate_hz in zip(recording.channels, rates_hz, strict=True)
    ]
    header = edfio.Recording(equipment_code=SIMULATOR)
    edf = edfio.Edf(signals, recording=header, data_record_duration=record_s, annotations=())
    if isinstance(file, str | Path):
        edf.write(file)
    else:
        # edfio takes only two of the many kinds of binary file.
        buffer = io.BytesIO()
        edf.write(buffer)
        file.write(buffer.getbuffer())


def _writable_rate(channel: Channel) -> float:
    if channel.rate_hz is None or not np.isfinite(channel.samples).all():
        raise InputError(f"Channel {channel.name} has gaps or no sampling rate, which EDF cannot hold. Write a CSV.")
    return channel.rate_hz


def _data_records(rates_hz: list[float], duration_s: float) -> tuple[float, int]:
    """The length and number of data records that keep the most, each with whole samples of every channel."""
    options = [
        (record_s, math.floor(duration_s / record_s + 1e-9))
        for record_s in _RECORD_DURATIONS_S
        if all(math.isclose(record_s * rate_hz, round(record_s * rate_hz)) for rate_hz in rates_hz)
    ]
    record_s, records = max(options, key=lambda option: round(option[0] * option[1], 6), default=(1, 0))
    if not records:
        raise InputError("The recording fills no EDF data record. Simulate at least 1 s at a whole number of Hz.")
    return record_s, records


def _signal(channel: Channel, rate_hz: float, length: int) -> edfio.EdfSignal:
    samples = channel.samples[:length]
    # A peak at the very end of the range would read as clipping.
    limit = max(1, math.ceil(_HEADROOM * np.abs(samples).max()))
    unit = ascii_unit(channel)
    return edfio.EdfSignal(
        samples, rate_hz, label=channel.name, physical_dimension=unit, physical_range=(-limit, limit)
    )
