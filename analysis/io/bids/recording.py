"""EMG-BIDS: what the sidecars add to an EDF or BDF file. The header decides rate and unit, the sidecars the anatomy."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from analysis.io.bids.sidecars import Row, is_data_file, rows_of, settings_of
from analysis.io.channels.file_channel import FileChannel, file_channels
from analysis.io.channels.insoles import names_foot_force
from analysis.io.channels.names import named_event, recognise
from analysis.io.channels.timing import RATE_TOLERANCE
from analysis.io.channels.units import find_unit
from analysis.io.containers.companions import Companions
from analysis.io.formats.edf import without_patient
from analysis.io.input_file import InputFile
from analysis.sensors import SENSOR_KINDS, has_axes
from analysis.sensors.foot_force import FOOT_FORCE
from analysis.signals import Event, Kind, Recording

_KINDS: dict[str, Kind] = {name: key for key, kind in SENSOR_KINDS.items() for name in kind.bids_types}
_EDF_LABEL_LENGTH = 16
_HEADER_ROUNDING = 1e-4
"""How far, relatively, a rate may be off for being written in a header's eight characters."""
_GAP, _EXCLUDED = "BAD_ACQ_SKIP", "BAD_excluded"


def with_sidecars(recording: Recording, source: InputFile, companions: Companions) -> Recording:
    if recording.format not in ("edf", "bdf") or not is_data_file(companions.own_name):
        return recording
    settings = settings_of(companions, source.name)
    channel_rows, event_rows = (rows_of(companions, source.name, table) for table in ("channels.tsv", "events.tsv"))
    channels, notes = _described(file_channels(recording), channel_rows)
    if not channel_rows:
        notes.append("No channels.tsv came with this EMG-BIDS file, so only its header describes the channels.")
    gaps = [row for row in event_rows if row.get("trial_type") == _GAP]
    channels = [_with_gaps(channel, gaps) for channel in channels]
    if any(row.get("trial_type") == _EXCLUDED for row in event_rows):
        fate = (
            "An import excludes them again; a single upload does not."
            if settings.get("EmgwebExclusions")
            else "They are analysed unless excluded again."
        )
        notes.append(f"events.tsv marks parts that a reviewer excluded. {fate}")
    event_rows = [row for row in event_rows if row.get("trial_type") not in (_GAP, _EXCLUDED)]
    events = [_event(row, source) for row in event_rows if _number(row["onset"]) is not None]
    if untimed := len(event_rows) - len(events):
        notes.append(f"events.tsv has {untimed} of {len(event_rows)} rows without a time, which are left out.")
    listed = {_identity(event) for event in events}
    return replace(
        recording,
        channels=tuple(channels),
        events=(*events, *(event for event in recording.events if _identity(event) not in listed)),
        warnings=(*recording.warnings, *notes, *_disagreements(settings, channels)),
    )


def _number(value: object) -> float | None:
    try:
        number = float(str(value).replace(",", "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def _described(channels: list[FileChannel], rows: list[Row]) -> tuple[list[FileChannel], list[str]]:
    unused = list(rows)
    described = []
    notes: dict[str, list[str]] = {}
    for channel in channels:
        row = next((r for r in unused if channel.name in (r["name"], r["name"][:_EDF_LABEL_LENGTH].strip())), None)
        if row is None:
            described.append(channel)
            doubts = ["channels.tsv does not list these channels, so only the header describes them"] if rows else []
        else:
            unused.remove(row)
            described.append(_with_row(channel, row))
            doubts = list(_doubts(channel, described[-1], row))
        for doubt in doubts:
            notes.setdefault(doubt, []).append(channel.name)
    warnings = [f"{doubt}: {', '.join(names)}." for doubt, names in notes.items()]
    # The EDF annotations are a channel to some writers.
    if absent := [row for row in unused if "annotations" not in row["name"].lower()]:
        warnings.append(f"channels.tsv lists channels that the recording lacks ({len(absent)} of {len(rows)}).")
    return described, warnings


def _is_foot_force(channel: FileChannel, row: Row) -> bool:
    """BIDS has no type for it."""
    placement = row.get("placement", "")
    return channel.kind == FOOT_FORCE.key or (placement == "foot" and names_foot_force(f"{placement} {row['name']}"))


def _with_row(channel: FileChannel, row: Row) -> FileChannel:
    target = row.get("target_muscle", "")
    place = recognise(" ".join(row.get(column, "") for column in ("side", "placement", "tracked_point", "component")))
    aimed, named = recognise(target), recognise(f"{row['name']} {row.get('description', '')}")
    # An electrode over several muscles records none of them alone.
    is_mixed = len({recognise(part).muscle for part in re.split(r"[,;]| and ", target)} - {None}) > 1
    unit = channel.file_unit or find_unit(row.get("units", ""))
    stated = row.get("type", "").upper()
    kind = _KINDS.get(stated, "other") if stated else channel.kind
    if stated == "MISC" and unit and has_axes(unit.kind):  # EMG-BIDS has no types for motion.
        kind = unit.kind
    elif stated == "MISC" and _is_foot_force(channel, row):
        kind = FOOT_FORCE.key
    rate_hz, count = _number(row.get("sampling_frequency")), _number(row.get("sample_count"))
    is_finer = rate_hz and channel.rate_hz and math.isclose(rate_hz, channel.rate_hz, rel_tol=_HEADER_ROUNDING)
    return replace(
        channel,
        rate_hz=rate_hz if is_finer else channel.rate_hz,
        samples=channel.samples[: int(count)] if count and count >= 1 else channel.samples,
        kind="other" if row.get("status", "").lower() == "bad" else kind,
        muscle=None if is_mixed else aimed.muscle or channel.muscle or named.muscle,
        side=place.side or aimed.side or channel.side or named.side,
        placement=place.placement or channel.placement or named.placement,
        axis=place.axis or channel.axis or named.axis,
        file_unit=unit,
        assumed_emg=channel.assumed_emg and not stated,
    )


def _with_gaps(channel: FileChannel, gaps: list[Row]) -> FileChannel:
    """EDF holds no NaN, so what was never recorded is filled in there and marked in events.tsv."""
    own = [row for row in gaps if row.get("channel", "") in ("", channel.name)]
    if not own or not channel.rate_hz:
        return channel
    samples = channel.samples.astype(np.result_type(channel.samples, np.float32))
    for row in own:
        if (onset_s := _number(row["onset"])) is not None:
            edges = np.array([onset_s, onset_s + (_number(row.get("duration")) or 0)]) * channel.rate_hz
            start, end = edges.clip(0, len(samples)).round().astype(int)
            samples[start:end] = np.nan
    return replace(channel, samples=samples)


def _doubts(before: FileChannel, after: FileChannel, row: Row) -> Iterator[str]:
    if row.get("status", "").lower() == "bad":
        yield "Left out because channels.tsv marks them as bad"
    if (unit := find_unit(row.get("units", ""))) and before.file_unit and unit != before.file_unit:
        yield f"channels.tsv gives {unit.symbol}, but the header gives {before.file_unit.symbol}, which is used"
    rate_hz = _number(row.get("sampling_frequency"))
    if rate_hz and before.rate_hz and not math.isclose(rate_hz, before.rate_hz, rel_tol=RATE_TOLERANCE):
        yield f"channels.tsv gives {rate_hz:g} Hz, but the header gives {before.rate_hz:g} Hz, which is used"
    if before.muscle not in (None, after.muscle) or before.side not in (None, after.side):
        yield "The header names another muscle or side than channels.tsv, which is used"


def _disagreements(settings: dict[str, object], channels: list[FileChannel]) -> Iterator[str]:
    rates = sorted({channel.rate_hz for channel in channels if channel.rate_hz})
    rate_hz = _number(settings.get("SamplingFrequency"))
    if rate_hz and rates and not any(math.isclose(rate_hz, rate, rel_tol=RATE_TOLERANCE) for rate in rates):
        stated = " and ".join(f"{rate:g}" for rate in rates)
        yield f"emg.json gives {rate_hz:g} Hz, but the header gives {stated} Hz, which is used."
    stated_s = _number(settings.get("RecordingDuration"))
    duration_s = max((channel.duration_s or 0 for channel in channels), default=0)
    # EDF pads its last record, commonly to a whole second.
    if stated_s and abs(stated_s - duration_s) > 1:
        yield f"emg.json gives a duration of {stated_s:g} s, but the recording lasts {duration_s:g} s."
    if settings.get("RecordingType") == "epoched":
        yield "emg.json says that the recording is cut into epochs. They are read as if one followed the other."


def _event(row: Row, source: InputFile) -> Event:
    label = without_patient(row.get("trial_type") or row.get("value") or "event", source)
    event = named_event(label, time_s=_number(row["onset"]) or 0.0)
    return replace(event, side=recognise(row.get("side", "")).side or event.side)


def _identity(event: Event) -> tuple[object, ...]:
    """The same event may stand in the EDF annotations too, where it must not count as a second step."""
    return round(event.time_s, 3), event.side, event.label if event.kind == "other" else event.kind
