"""OpenSignals HDF5: one group for each device, with its ports under `raw` and its inputs under `digital`."""

from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.io.containers.hdf5 import open_hdf5
from analysis.io.containers.native import run_native
from analysis.io.formats.opensignals_sensors import Device, Port, port_bits, recording_of
from analysis.io.input_file import InputFile
from analysis.io.text.decoding import decode_field
from analysis.io.text.header_numbers import amount
from analysis.signals import Floats, Recording


def recognises(source: InputFile) -> bool:
    """Any HDF5 file, since its attributes may lie anywhere. MATLAB's start with a text of their own."""
    return source.head.startswith(b"\x89HDF\r\n\x1a\n")


def read(source: InputFile) -> Recording:
    return run_native(_parse, source, kind="HDF5")


def _parse(source: InputFile) -> Recording:
    with open_hdf5(source) as file:
        devices = [_device(group) for group in file.values() if hasattr(group, "keys") and "raw" in group]
    if not any(device.ports for device in devices):
        raise InputError(f"{source.name} is an HDF5 file, but not from OpenSignals. Export it as CSV, EDF or C3D.")
    return recording_of(devices, format="opensignals_hdf5", name=source.name)


def _device(group: Any) -> Device:
    raw = group["raw"]
    ports = _numbered(raw, "channel_")
    depths = port_bits(np.ravel(group.attrs.get("resolution", [])).tolist(), len(ports))
    return Device(
        model=_attribute(group, "device"),
        rate_hz=amount(_attribute(group, "sampling rate")),
        counter=_values(raw["nSeq"]) if "nSeq" in raw else np.zeros(0),
        ports=[
            Port(
                label=_attribute(raw[key], "label") or key,
                sensor=_attribute(raw[key], "sensor"),
                bits=bits,
                values=_values(raw[key]),
            )
            for key, bits in zip(ports, depths, strict=True)
        ],
        digital=[(key, _values(group["digital"][key])) for key in _numbered(group.get("digital", ()), "digital_")],
    )


def _numbered(group: Any, prefix: str) -> list[str]:
    """In the order of the numbers, where HDF5 would put 10 before 2."""
    return sorted((key for key in group if key.startswith(prefix)), key=lambda key: (len(key), key))


def _attribute(node: Any, key: str) -> str:
    value = next(iter(np.ravel(node.attrs.get(key, ""))), "")
    return decode_field(value) if isinstance(value, bytes) else str(value)


def _values(dataset: Any) -> Floats:
    return np.asarray(dataset, dtype=np.float64).reshape(len(dataset))
