"""EDF, EDF+ and BDF, continuous or not."""

import math
import re
import warnings
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import named_event
from analysis.io.channels.privacy import without_names
from analysis.io.channels.timing import gap_warning
from analysis.io.channels.units import find_unit
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.io.text.decoding import decode_field
from analysis.signals import Event, Floats, Recording

SIMULATOR = "emgweb-simulator"
_BDF = b"\xffBIOSEMI"
_SCALP_SITE = re.compile(r"(fp|af|fc|cp|po|[fctpo])(z|\d{1,2})([-:]\w+)?", re.IGNORECASE)
_ANNOTATION = re.compile(rb"([-+]\d{1,12}(?:\.\d*)?)(?:\x15[\d.]*)?\x14([^\0]*)")


@dataclass(frozen=True)
class _Header:
    n_bytes: int
    n_records: int
    record_s: float
    record_bytes: int
    annotations: list[slice]
    """Where they lie in each record."""
    ranges: list[list[float]]
    """Of each channel: physical minimum and maximum, then digital ones. NaN for what is no number."""


def recognises(source: InputFile) -> bool:
    is_edf = source.head.startswith(b"0       ") and not re.search(rb"[\r\n]", source.head[:256])
    return is_edf or source.head.startswith(_BDF)


def read(source: InputFile) -> Recording:
    import edfio

    is_bdf = source.head.startswith(_BDF)
    header = _check_header(source, sample_bytes=3 if is_bdf else 2)
    try:
        with warnings.catch_warnings(action="ignore"):
            load = edfio.read_bdf if is_bdf else edfio.read_edf
            signals = load(source.path, header_encoding="latin-1").signals
            channels = [_channel(signal, header.ranges[at], at + 1) for at, signal in enumerate(signals)]
    except (ValueError, ArithmeticError, IndexError):
        raise _damaged(source) from None

    onsets_s, events = _annotations(source, header)
    notes: tuple[str, ...] = ()
    if len(onsets_s) == header.n_records and channels:
        channels, notes = _with_gaps(channels, onsets_s, header.record_s, source)
    elif source.head[193:197] == b"DF+D":
        raise InputError(f"{source.name} is discontinuous but does not time all of its parts. Export it again.")
    return Recording(
        format="bdf" if is_bdf else "edf",
        channels=tuple(channels),
        events=events,
        warnings=notes,
        simulated=decode_field(source.head[88:168]).split()[4:5] == [SIMULATOR],
    )


def _damaged(source: InputFile) -> InputError:
    return InputError(f"{source.name} has a damaged EDF header. Export it again from the recording software.")


def _check_header(source: InputFile, *, sample_bytes: int) -> _Header:
    """edfio would read a cut-off file as a shorter one, and its errors quote the header."""
    head = source.head
    cut_in_header = InputError(f"{source.name} is cut off inside its EDF header. Copy or export it again.")
    if source.size < 256:
        raise cut_in_header
    try:
        header_bytes, stated, record_s, n = (
            int(head[184:192]),
            int(head[236:244]),
            float(head[244:252]),
            int(head[252:256]),
        )
        if n < 1 or header_bytes != 256 * (n + 1):
            raise _damaged(source)
        # Annotations are stored as signals, but are no channels.
        check_claim(name=source.name, channels=n - head[256 : 256 + 16 * n].count(b"DF Annotations"))
        if header_bytes > len(head) and source.size > len(head):
            raise _damaged(source)
        if source.size < header_bytes:
            raise cut_in_header
        sizes = [sample_bytes * int(head[at : at + 8]) for at in range(256 + 216 * n, 256 + 224 * n, 8)]
    except InputError:
        raise
    except ValueError:
        raise _damaged(source) from None
    if record_s == 0 or stated == 0:
        raise InputError(f"{source.name} holds no signal samples. Export the recording again with its signals.")
    if min(sizes) < 0 or not sum(sizes) or not 1e-7 < record_s < 1e8:
        raise _damaged(source)
    present, rest = divmod(source.size - header_bytes, sum(sizes))
    marked = [head[256 + 16 * i + 1 : 256 + 16 * i + 15] == b"DF Annotations" for i in range(n)]
    signal_bytes = sum(size for size, mark in zip(sizes, marked, strict=True) if not mark)
    check_claim(name=source.name, samples=max(stated, present) * signal_bytes // sample_bytes)
    if present < max(stated, 1) or (stated < 0 and rest):
        of_stated = f" of its {stated}" if stated > 0 else " whole"
        raise InputError(f"{source.name} is cut off after {present}{of_stated} data records. Copy or export it again.")
    ends = np.cumsum(sizes).tolist()
    places = [slice(end - size, end) for end, size, mark in zip(ends, sizes, marked, strict=True) if mark]
    starts = [range(256 + 104 * n + 8 * i, 256 + 136 * n, 8 * n) for i in range(n) if not marked[i]]
    ranges = [[_limit(head[at : at + 8]) for at in own] for own in starts]
    return _Header(header_bytes, present, record_s, sum(sizes), places, ranges)


def _limit(field: bytes) -> float:
    """Writers break the rules with decimal commas, NUL bytes and `-32768.0`, none of which edfio reads."""
    try:
        return float(decode_field(field).replace(",", "."))
    except ValueError:
        return math.nan


def _channel(signal: Any, limits: list[float], number: int) -> FileChannel:
    label, unit, transducer = (
        decode_field(field.encode("latin-1"))
        for field in (signal.label, signal.physical_dimension, signal.transducer_type)
    )
    known = find_unit(unit)
    return file_channel(
        label or f"Channel {number}",
        _physical(signal.digital, *limits),
        rate_hz=float(signal.sampling_frequency) or None,
        unit=unit,
        hint=transducer,
        assume_emg=bool(known and known.kind == "emg") and not _SCALP_SITE.fullmatch(label),
    )


def _physical(counts: Any, low: float, high: float, lowest_count: float, highest_count: float) -> Floats:
    """All NaN if the header gives no scale: edfio would pass off the raw counts as physical values."""
    gain = (high - low) / ((highest_count - lowest_count) or math.nan)
    if not gain or not math.isfinite(gain):
        return np.full(len(counts), np.nan)
    with np.errstate(over="ignore", invalid="ignore"):
        return (np.asarray(counts, dtype=np.float64) + (high / gain - highest_count)) * gain


def _annotations(source: InputFile, header: _Header) -> tuple[Floats, tuple[Event, ...]]:
    """Each record's onset, and the events. edfio hides the onsets, and drops events that follow a long gap."""
    if not header.annotations:
        return np.empty(0), ()
    shape = (header.n_records, header.record_bytes)
    records = np.memmap(source.path, np.uint8, "r", offset=header.n_bytes, shape=shape)
    onsets, marks = [], []
    for record in records:
        lists = [found for place in header.annotations for found in _ANNOTATION.findall(record[place].tobytes())]
        onsets += [float(onset) for onset, _ in lists[:1]]
        marks += [(float(onset), decode_field(text)) for onset, texts in lists for text in texts.split(b"\x14") if text]
    start_s = onsets[0] if onsets else 0.0
    events = (named_event(label, time_s=round(onset - start_s, 9)) for onset, label in marks)
    return np.array(onsets) - start_s, tuple(replace(e, label=without_patient(e.label, source)) for e in events)


def without_patient(label: str, source: InputFile) -> str:
    return without_names(label, decode_field(source.head[8:88]))


def _with_gaps(
    channels: list[FileChannel], onsets_s: Floats, record_s: float, source: InputFile
) -> tuple[list[FileChannel], tuple[str, ...]]:
    per_record = max(1, *(len(channel.samples) // len(onsets_s) for channel in channels))
    pauses_s = np.diff(onsets_s) - record_s
    tolerance_s = max(0.5 * record_s / per_record, 1e-4)
    if (pauses_s < -tolerance_s).any():
        raise InputError(f"{source.name} has data records that overlap in time. Export it again.")
    after = np.flatnonzero(pauses_s > tolerance_s) + 1
    if not len(after):
        return channels, ()
    missing = float(pauses_s[after - 1].sum()) / record_s * per_record
    warning = gap_warning(len(after), missing=missing, recorded=per_record * len(onsets_s), name=source.name)
    stretch = 1 + missing / (per_record * len(onsets_s))
    check_claim(name=source.name, samples=stretch * sum(len(channel.samples) for channel in channels))

    def spread(channel: FileChannel) -> FileChannel:
        size = len(channel.samples) // len(onsets_s)
        lengths = np.diff(np.round(np.cumsum(pauses_s[after - 1]) / record_s * size), prepend=0).astype(int)
        return replace(channel, samples=np.insert(channel.samples, np.repeat(after * size, lengths), np.nan))

    return [spread(channel) for channel in channels], (warning,)
