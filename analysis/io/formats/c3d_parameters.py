"""The numbers and the parameter section of a C3D file, as an Intel, DEC or MIPS processor wrote them."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from analysis.io.text.decoding import decode_field
from analysis.signals import Floats

BLOCK_BYTES = 512
INTEL, DEC, MIPS = 84, 85, 86
_TEXT, _BYTE, _WORD, _FLOAT = -1, 1, 2, 4


@dataclass(frozen=True)
class Parameters:
    """Keys are `GROUP:NAME` in capitals. Values are flat, in the file's order, and empty where it has none."""

    processor: int
    values: dict[str, Floats | list[str]] = field(default_factory=dict)

    def numbers(self, key: str) -> Floats:
        value = self.values.get(key)
        return value if isinstance(value, np.ndarray) else np.empty(0)

    def number(self, key: str, default: float) -> float:
        return float(next(iter(self.numbers(key)), default))

    def texts(self, key: str, count: int = 0) -> list[str]:
        """Padded with empty texts to at least `count`."""
        value = self.values.get(key)
        texts = value if isinstance(value, list) else []
        return texts + [""] * (count - len(texts))


def words(raw: bytes | NDArray[np.uint8], processor: int, *, signed: bool = False) -> NDArray[Any]:
    return np.frombuffer(raw, f"{'>' if processor == MIPS else '<'}{'i' if signed else 'u'}2")


def floats(raw: bytes | NDArray[np.uint8], processor: int) -> Floats:
    if processor == DEC:
        # A VAX float is an IEEE float with its two words swapped and its exponent greater by two.
        return floats(words(raw, DEC).reshape(-1, 2)[:, ::-1].tobytes(), INTEL) / 4
    with np.errstate(invalid="ignore"):
        return np.frombuffer(raw, ">f4" if processor == MIPS else "<f4").astype(np.float64)


def parse_parameters(section: bytes) -> Parameters:
    """Raises ValueError or IndexError if the section is damaged."""
    processor = section[3]
    groups: dict[int, str] = {}
    members = []
    at = 4
    while at + 2 < len(section) and section[at] and section[at + 1]:
        length, group = np.frombuffer(section, np.int8, 2, at).tolist()
        link = at + 2 + abs(length)  # A negative length marks a locked entry.
        name = decode_field(section[at + 2 : link]).upper()
        if group < 0:
            groups[-group] = name
        else:
            members.append((group, name, link + 2))
        if not (step := int(words(section[link : link + 2], processor)[0])):
            break
        at = link + step
    values = {
        f"{groups[group]}:{name}": value
        for group, name, start in members
        if group in groups and (value := _value(section, start, processor)) is not None
    }
    return Parameters(processor, values)


def _value(section: bytes, at: int, processor: int) -> Floats | list[str] | None:
    kind = int.from_bytes(section[at : at + 1], signed=True)
    start = at + 2 + section[at + 1]
    shape = list(section[at + 2 : start])
    size = abs(kind) * math.prod(shape)
    if kind not in (_TEXT, _BYTE, _WORD, _FLOAT) or start + size > len(section):
        raise ValueError
    raw = section[start : start + size]
    if not raw:
        return None
    if kind == _TEXT:
        width = shape[0] if shape else 1
        return [decode_field(raw[place : place + width]) for place in range(0, size, width)]
    if kind == _FLOAT:
        return floats(raw, processor)
    return (words(raw, processor, signed=True) if kind == _WORD else np.frombuffer(raw, np.uint8)).astype(np.float64)
