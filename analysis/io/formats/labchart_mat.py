"""LabChart's MAT export: one vector holds every channel of every block, and matrices say where each lies in it."""

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.names import named_event
from analysis.io.containers.mat_file import Struct, numbers, stated_rate, texts, variables_of
from analysis.io.formats.labchart import block_warnings, titled_channels
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.signals import Event, Floats, Recording

_COMMENT_COLUMNS = 5


def recognises(source: InputFile) -> bool:
    return {"data", "datastart", "dataend", "titles", "samplerate"} <= variables_of(source).keys()


def read(source: InputFile) -> Recording:
    """As of the text export, the longest block is read."""
    variables = variables_of(source)
    titles, data, starts = texts(variables["titles"]), numbers(variables["data"]), numbers(variables["datastart"])
    check_claim(name=source.name, channels=len(titles))
    damaged = InputError(f"{source.name} names {len(titles)} channels, but its data do not match. Export it again.")
    if data.ndim != 1 or not titles or not starts.size or starts.size % len(titles):
        raise damaged

    def matrix(key: str, *, default: float) -> Floats:
        """A row for each channel and a column for each block."""
        values = numbers(variables[key]) if key in variables else np.full(starts.size, default)
        if values.size != starts.size:
            raise damaged
        return values.reshape(len(titles), -1)

    starts, ends, rates = (matrix(key, default=0) for key in ("datastart", "dataend", "samplerate"))
    is_recorded = starts != -1
    if not ((starts >= 1) & (starts <= ends) & (ends <= len(data)) & (rates > 1e-9))[is_recorded].all():
        raise damaged
    starts, ends = np.where(is_recorded, starts - 1, 0).astype(int), np.where(is_recorded, ends, 0).astype(int)
    block = int(((ends - starts) / np.where(is_recorded, rates, 1)).max(axis=0).argmax())
    check_claim(name=source.name, samples=int((ends - starts)[:, block].sum()))
    # Only an export at 16 bits has a scale.
    scales, offsets = matrix("scaleunits", default=1)[:, block], matrix("scaleoffset", default=0)[:, block]
    with np.errstate(over="ignore", invalid="ignore"):
        columns = [(data[starts[n, block] : ends[n, block]] + offsets[n]) * scales[n] for n in range(len(titles))]
    unit_names = _numbered(variables, "unittext")
    channels = titled_channels(
        titles,
        signals=[(samples, stated_rate(rate)) for samples, rate in zip(columns, rates[:, block], strict=True)],
        units=[unit_names.get(number, "") for number in matrix("unittextmap", default=-1)[:, block]],
    )
    warnings = block_warnings(starts.shape[1], chosen=block)
    return Recording(format="labchart_mat", channels=channels, events=_events(variables, block), warnings=warnings)


def _numbered(variables: Struct, key: str) -> dict[float, str]:
    return dict(enumerate(texts(variables.get(key)), start=1))


def _events(variables: Struct, block: int) -> tuple[Event, ...]:
    """A comment's row holds its channel, block, tick, type and the number of its text."""
    comments, labels = numbers(variables.get("com")), _numbered(variables, "comtext")
    ticks_hz = stated_rate(numbers(variables.get("tickrate")).ravel()[block : block + 1])
    if not ticks_hz or comments.shape[-1] != _COMMENT_COLUMNS:
        return ()
    return tuple(
        named_event(labels.get(text) or "Comment", time_s=tick / ticks_hz)
        for _, own_block, tick, _, text in comments.reshape(-1, _COMMENT_COLUMNS).tolist()
        if own_block == block + 1 and 0 <= tick / ticks_hz < 1e9
    )
