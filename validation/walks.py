"""The public walks, with the data set's own heel strikes."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from analysis.io import read
from analysis.signals import SIDES, Recording, Side


@dataclass(frozen=True)
class Walk:
    recording: Recording
    heel_strikes_s: Mapping[Side, Sequence[float]]
    straight_s: Sequence[Sequence[float]]


def read_walks(folder: Path) -> list[Walk]:
    references = json.loads((folder / "steps/heel-strikes.json").read_text())
    return [
        Walk(read(folder / "steps" / name), {side: each[side] for side in SIDES}, each["straight_s"])
        for name, each in references.items()
    ]
