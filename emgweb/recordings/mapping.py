"""All that someone needs in order to say which of a recording's channels is which."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite

from analysis.errors import InputError
from emgweb.recordings.layout import Layout, Traits
from emgweb.recordings.models import Montage, Recording
from emgweb.recordings.montages import find_montage, map_from
from emgweb.recordings.stored import traces_of

PREVIEW_POINTS = 200


@dataclass(frozen=True)
class MappedChannel:
    index: int
    in_file: Traits
    taken_as: Traits
    preview: Sequence[float | None]
    """The whole channel, as the least and greatest value of each interval in turn. None in a gap."""


@dataclass(frozen=True)
class Mapping:
    layout: Layout
    channels: Sequence[MappedChannel]
    proposed: Montage | None
    """The site's montage for this file, where it has not been applied and the recording has no map of its own."""


def mapping_of(recording: Recording) -> Mapping | None:
    """None until a worker has read the file."""
    layout = recording.layout
    if layout is None:
        return None
    channel_map = recording.applied_map
    try:
        taken: Sequence[Traits] = layout.answered(channel_map, rate_hz=recording.rate_hz, unit=recording.unit)
    except InputError:  # The map came with the upload and does not fit. The analysis has said so.
        taken = layout.channels
    rows = zip(layout.channels, taken, _previews(recording, len(taken)), strict=True)
    proposed = None if channel_map else find_montage(recording.site, layout, task=recording.task)
    return Mapping(layout, [MappedChannel(index, *row) for index, row in enumerate(rows)], proposed)


def proposal(recording: Recording, mapping: Mapping) -> list[Traits]:
    """What a form starts from."""
    if mapping.proposed is None:
        return [channel.taken_as for channel in mapping.channels]
    channel_map = map_from(mapping.proposed, rate_hz=recording.rate_hz, unit=recording.unit)
    return mapping.layout.answered(channel_map, rate_hz=recording.rate_hz, unit=recording.unit)


def _previews(recording: Recording, count: int) -> list[list[float | None]]:
    analysis = recording.analyses.exclude(traces="").only("recording", "traces").first()
    if analysis is None:
        return [[] for _ in range(count)]
    with traces_of(analysis) as traces:
        drawn = [traces.trace(index, points=PREVIEW_POINTS).values.tolist() for index in range(count)]
    return [[float(f"{value:.6g}") if isfinite(value) else None for value in values] for values in drawn]
