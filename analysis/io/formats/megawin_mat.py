"""MegaWin MAT export: samples in `datablock1`, `datablock2` and so on, described by variables beside them."""

import re
from itertools import pairwise

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.timing import Timeline, check_filled, with_gaps
from analysis.io.containers.mat_file import Struct, numbers, stated_rate, texts, variables_of
from analysis.io.formats.megawin_text import described_channels
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.signals import Floats, Recording


def recognises(source: InputFile) -> bool:
    variables = variables_of(source)
    return "sources" in variables and bool(_blocks(variables))


def read(source: InputFile) -> Recording:
    variables = variables_of(source)
    names, blocks = texts(variables["sources"]), _blocks(variables)
    check_claim(name=source.name, channels=len(names))
    parts = [numbers(block.get("data")) for block in blocks]
    parts = [part[:, None] if part.ndim == 1 else part for part in parts]
    if any(part.shape[1:] != (len(names),) or not len(part) for part in parts):
        raise InputError(f"{source.name} names {len(names)} channels, but its data do not match. Export it again.")
    rate_hz = stated_rate(variables.get("sampfreq"))
    timeline = _timeline(blocks, parts, rate_hz, source.name)
    check_filled([timeline] * len(names), name=source.name)
    columns = [timeline.place(np.concatenate([part[:, i] for part in parts])) for i in range(len(names))]
    sides, units = texts(variables.get("sideinfo")), texts(variables.get("units"))
    channels = described_channels(columns, names=names, sides=sides, units=units, rate_hz=rate_hz)
    return Recording(format="megawin_mat", channels=channels, warnings=timeline.warnings)


def _blocks(variables: Struct) -> list[Struct]:
    keys = [key for key, value in variables.items() if re.fullmatch(r"datablock\d+", key) and isinstance(value, dict)]
    return [variables[key] for key in sorted(keys, key=lambda key: (len(key), key))]


def _timeline(blocks: list[Struct], parts: list[Floats], rate_hz: float | None, name: str) -> Timeline:
    """Blocks lie on one clock, and the pauses between them stay gaps."""
    if len(blocks) == 1:
        return Timeline()
    starts_s = [next(iter(numbers(block.get("firstsampletime")).ravel().tolist()), np.nan) for block in blocks]
    lengths = np.array([len(part) for part in parts])
    steps = np.round([(b - a) * (rate_hz or np.nan) for a, b in pairwise(starts_s)]) - lengths[:-1] + 1
    if not (steps >= 1).all():
        raise InputError(f"{name} holds blocks that do not follow each other. Export each to a file of its own.")
    counts = np.ones(lengths.sum() - 1)
    counts[np.cumsum(lengths[:-1]) - 1] = steps
    return with_gaps(counts, name=name)
