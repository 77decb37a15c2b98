"""OpenSignals text: a line of JSON that describes each device, then the devices' columns side by side."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.io.formats.opensignals_sensors import Device, Port, port_bits, recording_of
from analysis.io.input_file import InputFile
from analysis.io.text.header_numbers import amount
from analysis.io.text.labelled_rows import first_lines, has_line
from analysis.io.text.layout import cell_at
from analysis.io.text.table import read_table
from analysis.signals import Floats, Recording


def recognises(source: InputFile) -> bool:
    return has_line(source, r"#\s*OpenSignals Text File")


def read(source: InputFile) -> Recording:
    headers = _headers(source)
    width = sum(len(header["column"]) for header in headers)
    table = read_table(source, width=width)
    filled = [values for values in table.columns if len(values)]
    if len(filled) != width:
        raise InputError(f"{source.name} does not have the {width} columns that its header lists. Export it again.")
    columns = iter(filled)
    devices = [_device(header, [next(columns) for _ in header["column"]]) for header in headers]
    return recording_of(devices, format="opensignals_text", name=source.name, warnings=table.warnings)


def _headers(source: InputFile) -> list[dict[str, Any]]:
    """One for each device, in the order of their columns."""
    line = next((line for line in first_lines(source, 12) if "{" in line), "")
    text = line[line.find("{") : line.rfind("}") + 1]
    try:
        # A spreadsheet saves the line as a quoted cell.
        devices = json.loads(text.replace('""', '"') if line.startswith('"') else text, strict=False)
    except (ValueError, RecursionError):
        devices = {}
    headers = [_with_folded_keys(header) for header in devices.values()]
    if not headers or not all(isinstance(header.get("column"), list) for header in headers):
        raise InputError(f"{source.name} has a damaged OpenSignals header. Upload the file as it was saved.")
    return sorted(headers, key=lambda header: amount(str(header.get("position"))) or 0)


def _with_folded_keys(header: object) -> dict[str, Any]:
    return {key.casefold(): value for key, value in header.items()} if isinstance(header, dict) else {}


def _texts(value: object) -> tuple[str, ...]:
    return tuple(map(str, value)) if isinstance(value, list) else () if value is None else (str(value),)


def _device(header: dict[str, Any], columns: Sequence[Floats]) -> Device:
    titles, labels, sensors = (_texts(header.get(key)) for key in ("column", "label", "sensor"))
    # The analogue ports come last, after the counter and the digital inputs and outputs.
    first = max(0, len(titles) - len(sensors or labels))
    depths = port_bits(_texts(header.get("resolution")), len(titles) - first)
    leading = list(zip(titles[:first], columns, strict=False))
    return Device(
        model=str(header.get("device")),
        rate_hz=amount(str(header.get("sampling rate"))),
        counter=next((values for title, values in leading if title.casefold() == "nseq"), np.zeros(0)),
        ports=[
            Port(label=cell_at(labels, n) or titles[first + n], sensor=cell_at(sensors, n), bits=bits, values=values)
            for n, (bits, values) in enumerate(zip(depths, columns[first:], strict=True))
        ],
        digital=[(title, values) for title, values in leading if title.casefold() != "nseq"],
        is_converted=header.get("convertedvalues") == 1,
    )
