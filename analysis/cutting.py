"""A stretch of a recording as a recording of its own, whose times count from the stretch's start."""

from collections.abc import Iterable
from dataclasses import replace

from analysis.errors import InputError
from analysis.quality.exclusions import Exclusion
from analysis.signals import Channel, Recording, Span


def cut(recording: Recording, span: Span) -> Recording:
    """Each channel is cut at its nearest sample, so stretches that meet share no sample and miss none.

    Every channel keeps its position. One that has no rate, or ends before the stretch, is left empty.
    """
    if not 0 <= span.start_s < span.end_s:
        raise InputError("A stretch must start at 0 s or later and end after that. Correct its times.")
    channels = tuple(_cut_channel(channel, span) for channel in recording.channels)
    if not any(len(channel.samples) for channel in channels):
        raise InputError(f"The recording has no samples from {span.start_s:g} to {span.end_s:g} s.")
    events = tuple(
        replace(event, time_s=event.time_s - span.start_s)
        for event in recording.events
        if span.start_s <= event.time_s < span.end_s
    )
    return replace(recording, channels=channels, events=events)


def cut_exclusions(exclusions: Iterable[Exclusion], span: Span) -> list[Exclusion]:
    """What they leave out of this stretch."""
    kept = []
    for each in exclusions:
        if each.span is None:
            kept.append(each)
            continue
        start_s = round(max(each.span.start_s, span.start_s) - span.start_s, 6)
        end_s = round(min(each.span.end_s, span.end_s) - span.start_s, 6)
        if start_s < end_s:
            kept.append(replace(each, span=Span(start_s, end_s)))
    return kept


def _cut_channel(channel: Channel, span: Span) -> Channel:
    within = span.indices(channel.rate_hz) if channel.rate_hz else slice(0)
    return replace(channel, samples=channel.samples[within].copy())  # A view would keep the whole in memory.
