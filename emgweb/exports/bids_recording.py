"""One recording as EMG-BIDS: its signals as they were analysed, and the sidecars that describe them."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from analysis.errors import InputError
from analysis.masks import runs
from analysis.quality.exclusions import Exclusion
from analysis.sensors import SENSOR_KINDS, ascii_unit
from analysis.signals import Channel, Recording
from analysis.tasks import Task
from emgweb.exports.bdf import to_bdf
from emgweb.exports.columns import Row
from emgweb.exports.disclosure import Deidentified, Identified
from emgweb.exports.writers import as_text

_TYPES = {key: (*kind.bids_types, "MISC")[0] for key, kind in SENSOR_KINDS.items()} | {"other": "MISC"}
_CHANNEL_COLUMNS = ("name", "type", "units", "sampling_frequency", "target_muscle")
_OWN_CHANNEL_COLUMNS = {
    "side": "The side of the body.",
    "placement": "Where the motion sensor or insole sat.",
    "component": "The motion sensor's axis.",
    "sample_count": "How many samples were recorded. Any further ones only fill the last data record.",
    "original_number": "The channel's place in the uploaded file, counted from 1.",
    "original_name": "The channel's name in the uploaded file.",
}
_EVENT_COLUMNS = {
    "trial_type": "heel_strike, toe_off, another mark of the file, BAD_ACQ_SKIP where nothing was recorded and the "
    "samples are filled in, or BAD_excluded where a reviewer left the signal out of the analysis.",
    "side": "The leg.",
    "channel": "The channel that it concerns, or n/a for all.",
}


def tsv(columns: Sequence[str], rows: Iterable[Row]) -> str:
    def cell(value: object) -> object:
        one_line = " ".join(value.split()) if isinstance(value, str) else value
        return "n/a" if one_line in (None, "") else as_text(one_line)

    text = io.StringIO()
    lines = [columns, *([cell(row.get(name)) for name in columns] for row in rows)]
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
    return text.getvalue()


def json_text(content: Mapping[str, object]) -> str:
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def described(columns: Mapping[str, str]) -> str:
    return json_text({name: {"Description": meaning} for name, meaning in columns.items()})


def recording_files(
    recording: Recording,
    *,
    task: Task,
    exclusions: Sequence[Exclusion],
    disclosure: Identified,
    own_task: str | None = None,
) -> dict[str, str | bytes]:
    """By the ends of their names."""
    if {"rate", "channels"} & set(recording.needs):
        raise InputError("Its sampling rate or its channels are not known. Enter them, and export again.")
    # A channel of no known sensor may be a clock, or a subject's number.
    kinds = SENSOR_KINDS if isinstance(disclosure, Deidentified) else _TYPES
    channels = {
        index: replace(channel, name=name)
        for index, (channel, name) in enumerate(zip(recording.channels, _labels(recording.channels), strict=True))
        if channel.kind in kinds and channel.rate_hz and len(channel.samples)
    }
    exclusions = [each for each in exclusions if each.index is None or each.index in channels]
    channel_rows = (
        _channel_row(channel)
        | {"original_number": index + 1, "original_name": disclosure.private(recording.channels[index].name)}
        for index, channel in channels.items()
    )
    events = sorted(_events(recording, channels, exclusions, disclosure), key=lambda event: event["onset"])
    further = {"Simulated": recording.simulated, **({"EmgwebOwnTask": own_task} if own_task else {})}
    files: dict[str, str | bytes] = {
        "emg.bdf": to_bdf(list(channels.values()), simulated=recording.simulated),
        "emg.json": json_text(_settings(channels, task, exclusions) | further),
        "channels.tsv": tsv([*_CHANNEL_COLUMNS, *_OWN_CHANNEL_COLUMNS], channel_rows),
        "channels.json": described(_OWN_CHANNEL_COLUMNS),
    }
    if events:
        files["events.tsv"] = tsv(["onset", "duration", *_EVENT_COLUMNS], events)
        files["events.json"] = described(_EVENT_COLUMNS)
    return files


def _labels(channels: Sequence[Channel]) -> Iterator[str]:
    """Unique and short enough for the header. The axes of a sensor share a number, which keeps them together."""
    first_of: dict[object, int] = {}
    for number, channel in enumerate(channels, start=1):
        if channel.kind in SENSOR_KINDS and channel.axis:
            first = first_of.setdefault(channel.sensor or number, number)
            yield f"{channel.kind.upper()}{first}_{channel.axis.upper()}"
        else:
            yield f"{'MISC' if channel.kind == 'other' else channel.kind.upper()}{number}"


def _channel_row(channel: Channel) -> Row:
    return {
        "name": channel.name,
        "type": _TYPES[channel.kind],
        "units": ascii_unit(channel),
        "sampling_frequency": channel.rate_hz,
        "target_muscle": channel.muscle and channel.muscle.replace("_", " "),
        "side": channel.side,
        "placement": channel.placement and channel.placement.replace("_", " "),
        "component": channel.axis,
        "sample_count": len(channel.samples),
    }


def _events(
    recording: Recording, channels: Mapping[int, Channel], exclusions: Sequence[Exclusion], disclosure: Identified
) -> Iterator[Row]:
    for event in recording.events:
        label = (disclosure.private(event.label) or "event") if event.kind == "other" else event.kind
        yield {"onset": event.time_s, "duration": 0, "trial_type": label, "side": event.side}
    for channel in channels.values():
        for start_s, end_s in (runs(~np.isfinite(channel.samples)) / np.float64(channel.rate_hz)).tolist():
            yield {"onset": start_s, "duration": end_s - start_s, "trial_type": "BAD_ACQ_SKIP", "channel": channel.name}
    for each in exclusions:
        name = None if each.index is None else channels[each.index].name
        onset, duration = (each.span.start_s, each.span.duration_s) if each.span else (0, _duration_s(channels))
        yield {"onset": onset, "duration": duration, "trial_type": "BAD_excluded", "channel": name}


def _duration_s(channels: Mapping[int, Channel]) -> float:
    return max(channel.duration_s or 0 for channel in channels.values())


def _settings(channels: Mapping[int, Channel], task: Task, exclusions: Sequence[Exclusion]) -> dict[str, object]:
    """emgweb is not told of electrodes, mains or filters, and says so where the specification asks."""
    muscles = [channel for channel in channels.values() if channel.kind == "emg"]
    written_at = {index: at for at, index in enumerate(channels)}
    moved = (each if each.index is None else replace(each, index=written_at[each.index]) for each in exclusions)
    return {
        "TaskName": str(task),
        "TaskDescription": task.label,
        "SamplingFrequency": max(channel.rate_hz or 0 for channel in muscles or channels.values()),
        "RecordingDuration": _duration_s(channels),
        "RecordingType": "continuous",
        "EMGChannelCount": len(muscles),
        "EMGPlacementScheme": "Other",
        "EMGPlacementSchemeDescription": "Not recorded. channels.tsv gives muscle and side where they are known.",
        "EMGReference": "n/a",
        "PowerLineFrequency": "n/a",
        "SoftwareFilters": "n/a",
        "EmgwebExclusions": [each.to_json() for each in moved],
    }
