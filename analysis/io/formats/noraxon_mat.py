"""Noraxon MR3 and MR4 MAT export: `record.movements.sources.signals.signal_N`, each with its name, unit and rate."""

from collections.abc import Iterator
from typing import Any

from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.units import find_unit
from analysis.io.containers.mat_file import Struct, numbers, stated_rate, texts, variables_of
from analysis.io.input_file import InputFile
from analysis.signals import Recording


def recognises(source: InputFile) -> bool:
    return any(map(_signals, _movements(source)))


def read(source: InputFile) -> Recording:
    movements = [[c for signal in _signals(movement) for c in _channels(signal)] for movement in _movements(source)]
    longest = max(movements, key=lambda channels: max((channel.duration_s or 0 for channel in channels), default=0))
    warning = (
        f"The file holds {len(movements)} activities, and only the longest, number {movements.index(longest) + 1}, "
        "is read. Export another on its own to analyse it."
    )
    return Recording(format="noraxon_mat", channels=tuple(longest), warnings=(warning,) if len(movements) > 1 else ())


def _structs(value: Any) -> list[Struct]:
    return [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, dict)]


def _inside(structs: list[Struct], field: str) -> list[Struct]:
    return [inner for struct in structs for inner in _structs(struct.get(field))]


def _movements(source: InputFile) -> list[Struct]:
    return _inside(_structs(list(variables_of(source).values())), "movements")


def _signals(movement: Struct) -> list[Struct]:
    groups = _inside(_inside([movement], "sources"), "signals")
    # HDF5 lists signal_10 before signal_2.
    ordered = [group[key] for group in groups for key in sorted(group, key=lambda key: (len(key), key))]
    return [signal for signal in _structs(ordered) if "data" in signal]


def _channels(signal: Struct) -> Iterator[FileChannel]:
    name, unit = ("".join(texts(signal.get(field))) for field in ("name", "units"))
    rate_hz = stated_rate(signal.get("frequency"))
    # A vector signal keeps each component in a struct of its own.
    components = [numbers(part.get("data")) for part in _structs(signal["data"]) or [signal]]
    suffixes = {1: [""], 3: list("xyz")}.get(len(components)) or [str(n + 1) for n in range(len(components))]
    for suffix, samples in zip(suffixes, components, strict=True):
        if samples.ndim == 1:
            label = f"{name or 'Signal'} {suffix}"
            yield file_channel(label, samples, rate_hz=rate_hz, unit=unit, assume_emg=bool(find_unit(unit)))
