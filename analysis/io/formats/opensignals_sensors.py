"""What OpenSignals' text and HDF5 files share: devices, their ports, and the sensors' transfer functions.

The constants are those of PLUX's own conversion routines (biosignalsnotebooks).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from analysis.io.channels.file_channel import FileChannel, file_channel, other_channel
from analysis.io.channels.names import recognise
from analysis.io.channels.packets import from_packet_counter
from analysis.io.channels.timing import check_filled
from analysis.io.text.header_numbers import amount
from analysis.signals import Floats, Kind, Recording

_PLUX_HUBS = ("biosignalsplux", "bioplux", "bioplux_exp", "channeller", "rachimeter", "swifter", "ddme_openbanplux")
# The millivolts at the skin that span the converter: its supply in mV over the sensor's gain.
_EMG_SPAN_MV = dict.fromkeys(_PLUX_HUBS, 3000 / 1000) | {
    "bitalino": 3300 / 1008,
    "bitalino_rev": 3300 / 1009,
    "bitalino_riot": 3300 / 1009,
}
_PLUX_COUNTS_AT_0_G, _PLUX_COUNTS_PER_G = 33_000, 5_000  # At 16 bits.


@dataclass(frozen=True, eq=False, kw_only=True)
class Port:
    label: str
    sensor: str
    bits: float | None
    values: Floats

    @property
    def kind(self) -> Kind | None:
        """None where the user did not tell OpenSignals which sensor is plugged in."""
        sensor = self.sensor.upper()
        if not sensor or sensor.startswith(("RAW", "CUSTOM", "UNKNOWN")):
            return None
        return "emg" if "EMG" in sensor else "acc" if sensor.startswith(("ACC", "XYZ")) else "other"


@dataclass(frozen=True, eq=False, kw_only=True)
class Device:
    model: str
    rate_hz: float | None
    counter: Floats
    ports: Sequence[Port]
    digital: Sequence[tuple[str, Floats]]
    is_converted: bool = False


def port_bits(resolution: Sequence[object], n_ports: int) -> list[float | None]:
    """The list may hold one depth for all, or begin with those of the counter and the digital columns."""
    depths = [amount(str(bits)) for bits in resolution]
    depths = depths * n_ports if len(depths) == 1 else depths
    if len(depths) < n_ports:
        return [None] * n_ports
    return [bits if bits and bits <= 32 else None for bits in depths[len(depths) - n_ports :]]


def recording_of(devices: Sequence[Device], *, format: str, name: str, warnings: Sequence[str] = ()) -> Recording:
    has_emg = any((port.kind or recognise(port.label).kind) == "emg" for device in devices for port in device.ports)
    channels: list[FileChannel] = []
    notes = list(warnings)
    for device in devices:
        timeline = from_packet_counter(device.counter, name=name)
        check_filled([timeline] * (len(device.ports) + len(device.digital)), name=name)
        notes += timeline.warnings
        axes = _axes(device)
        for port in device.ports:
            values, unit = _physical(port, device)
            samples = timeline.place(values)
            if port.kind == "other":
                channels.append(other_channel(port.label, samples, rate_hz=device.rate_hz))
                continue
            hint = f"{port.kind or ''} {axes.get(port, '')}"
            channels.append(
                file_channel(port.label, samples, rate_hz=device.rate_hz, unit=unit, hint=hint, assume_emg=not has_emg)
            )
            notes += _doubts(port, device, unit, has_axis_by_order=port in axes)
        channels += [other_channel(label, timeline.place(bit), rate_hz=device.rate_hz) for label, bit in device.digital]
    return Recording(format=format, channels=tuple(channels), warnings=tuple(notes))


def _axes(device: Device) -> dict[Port, str]:
    ports = [port for port in device.ports if port.kind == "acc" and not recognise(port.label).axis]
    return dict(zip(ports, "xyz", strict=True)) if len(ports) == 3 else {}


def _is_converted(port: Port, device: Device) -> bool:
    """Older versions do not flag a converted export, but counts are whole."""
    values = port.values[np.isfinite(port.values)]
    return device.is_converted or bool(np.mean(values % 1 != 0) > 0.1 if len(values) else False)


def _physical(port: Port, device: Device) -> tuple[Floats, str]:
    """The values and their unit, or the counts and no unit if the transfer function is not known."""
    if port.kind not in ("emg", "acc"):
        return port.values, ""
    if _is_converted(port, device):
        return port.values, "mV" if port.kind == "emg" else "g"
    model = "bitalino_rev" if port.sensor.upper().endswith("BITREV") else device.model.casefold()
    # Counts that the stated converter cannot give were shifted or rescaled since.
    if not port.bits or ((port.values < 0) | (port.values >= 2**port.bits)).any():
        return port.values, ""
    if port.kind == "emg" and model in _EMG_SPAN_MV:
        return (port.values / 2**port.bits - 0.5) * _EMG_SPAN_MV[model], "mV"
    if port.kind == "acc" and model in _PLUX_HUBS:
        return (port.values * 2 ** (16 - port.bits) - _PLUX_COUNTS_AT_0_G) / _PLUX_COUNTS_PER_G, "g"
    return port.values, ""


def _doubts(port: Port, device: Device, unit: str, *, has_axis_by_order: bool) -> Iterator[str]:
    if has_axis_by_order:
        yield "The three accelerometer ports are taken as X, Y and Z of one sensor. If not, assign the channels."
    if port.kind and not unit:
        yield f"{port.label} stays in counts: the file does not give its scale. Export converted values to get units."
    if unit == "g" and not _is_converted(port, device):
        yield "Acceleration is scaled by the maker's typical calibration, not by that of this sensor."
