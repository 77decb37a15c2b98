"""C3D: the analog channels and the events of a motion capture.

Read with NumPy, because ezc3d 1.7 drops the sign of an offset, takes unsigned samples as signed and refuses MIPS files.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import named_event, recognise
from analysis.io.channels.privacy import without_names
from analysis.io.channels.timing import RATE_TOLERANCE
from analysis.io.channels.units import find_unit
from analysis.io.formats.c3d_parameters import (
    BLOCK_BYTES,
    DEC,
    INTEL,
    MIPS,
    Parameters,
    floats,
    parse_parameters,
    words,
)
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.io.text.decoding import decode_field
from analysis.signals import Event, Floats, Recording

_KEY = 0x50
_WORD_RANGE = 65536
_MOST_HEADER_EVENTS = 18
_PERSONAL = ("SUBJECTS:NAMES", "SUBJECTS:LABEL_PREFIXES", "SUBJECT:NAME", "EVENT:SUBJECTS")


@dataclass(frozen=True, kw_only=True)
class _Frames:
    """Each frame holds the markers, then `per_frame` samples of every analog channel."""

    first: int
    count: int
    rate_hz: float
    start_byte: int
    marker_bytes: int
    value_bytes: int
    n_channels: int
    per_frame: int

    @property
    def frame_bytes(self) -> int:
        return self.marker_bytes + self.value_bytes * self.n_channels * self.per_frame


def recognises(source: InputFile) -> bool:
    head = source.head
    if len(head) < BLOCK_BYTES or head[1] != _KEY or head[0] < 2 or b"\0" not in head[:24]:
        return False
    at = (head[0] - 1) * BLOCK_BYTES + 3
    return at < len(head) and head[at] in (INTEL, DEC, MIPS)


def read(source: InputFile) -> Recording:
    try:
        parameters = parse_parameters(_parameter_section(source.head))
    except (ValueError, IndexError):
        raise _damaged(source) from None
    frames = _frames(source, parameters)
    rate_hz = float(f"{frames.rate_hz * frames.per_frame:.7g}")  # The digits that a 32-bit float holds.
    channels = _channels(_samples(source, parameters, frames), parameters, rate_hz)
    events, warnings = _events(source, parameters, frames)
    stated_hz = parameters.number("ANALOG:RATE", 0)
    if stated_hz and not math.isclose(stated_hz, rate_hz, rel_tol=RATE_TOLERANCE):
        warnings.append(f"The file states {stated_hz:g} Hz, but its frames give {rate_hz:g} Hz, which is used.")
    return Recording(format="c3d", channels=tuple(channels), events=tuple(events), warnings=tuple(warnings))


def _damaged(source: InputFile) -> InputError:
    return InputError(f"{source.name} has a cut-off or damaged C3D header. Copy or export it again.")


def _parameter_section(head: bytes) -> bytes:
    """It runs up to the samples: writers miscount its blocks."""
    start = (head[0] - 1) * BLOCK_BYTES
    end = (int(words(head[16:18], head[start + 3])[0]) - 1) * BLOCK_BYTES
    return head[start : end if end > start else start + head[start + 2] * BLOCK_BYTES]


def _frames(source: InputFile, parameters: Parameters) -> _Frames:
    head, processor = source.head, parameters.processor
    _, n_markers, n_values, first, last, _, _, _, data_block, per_frame = words(head[:20], processor).tolist()
    scale, _, rate_hz = floats(head[12:24], processor).tolist()
    if not n_values:
        raise InputError(f"{source.name} holds no analog channels. Export it again with its EMG.")
    n_channels = parameters.number("ANALOG:USED", n_values / max(per_frame, 1))
    if not (n_channels >= 1 and n_channels % 1 == 0 == n_values % n_channels and data_block > 1 and 0 < rate_hz < 1e7):
        raise _damaged(source)
    value_bytes = 4 if scale < 0 else 2
    first, count = _span(parameters, first, last)
    frames = _Frames(
        first=first,
        count=count or 0,
        rate_hz=rate_hz,
        start_byte=(data_block - 1) * BLOCK_BYTES,
        marker_bytes=4 * value_bytes * n_markers,
        value_bytes=value_bytes,
        n_channels=int(n_channels),
        per_frame=n_values // int(n_channels),
    )
    present = max(0, source.size - frames.start_byte) // frames.frame_bytes
    if count is None:
        # Zeros fill the last block, and cannot be told from frames.
        count = max(_WORD_RANGE - first, present - (BLOCK_BYTES - 1) // frames.frame_bytes)
    check_claim(name=source.name, channels=frames.n_channels, samples=count * n_values)
    if count < 1:
        raise _damaged(source)
    if present < count:
        raise InputError(f"{source.name} is cut off after {present} of its {count} frames. Copy or export it again.")
    return replace(frames, count=count)


def _span(parameters: Parameters, first: int, last: int) -> tuple[int, int | None]:
    """The first frame and the count, if stated. The header has only 16 bits for a frame's number."""
    ends = [parameters.numbers(f"TRIAL:ACTUAL_{end}_FIELD") for end in ("START", "END")]
    if all(len(end) == 2 and np.isfinite(end).all() for end in ends):
        start, stop = (int(low % _WORD_RANGE + high % _WORD_RANGE * _WORD_RANGE) for low, high in ends)
        if stop >= _WORD_RANGE - 1:
            return start, stop - start + 1
    for key in ("POINT:LONG_FRAMES", "POINT:FRAMES"):
        if _WORD_RANGE <= (count := parameters.number(key, 0)) < math.inf:
            return first, int(count)
    return first, None if last == _WORD_RANGE - 1 else last - first + 1


def _samples(source: InputFile, parameters: Parameters, frames: _Frames) -> list[Floats]:
    n = frames.n_channels
    offsets, scales = parameters.numbers("ANALOG:OFFSET"), parameters.numbers("ANALOG:SCALE")
    stated = parameters.texts("ANALOG:FORMAT", 1)[0].upper()
    # Writers that state no format give away unsigned samples by an offset in the middle of their range.
    unsigned = stated == "UNSIGNED" or (not stated and bool((np.abs(offsets) > 32000).any()))
    stored = np.memmap(source.path, np.uint8, "r", frames.start_byte, (frames.count, frames.frame_bytes))
    values = stored[:, frames.marker_bytes :].view(f"V{frames.value_bytes}").reshape(frames.count, -1, n)
    columns = []
    for index in range(n):
        raw = values[:, :, index].tobytes()
        processor = parameters.processor
        counts = floats(raw, processor) if frames.value_bytes == 4 else words(raw, processor, signed=not unsigned)
        offset = float(offsets[index]) if index < len(offsets) else 0.0
        scale = float(scales[index]) * parameters.number("ANALOG:GEN_SCALE", 1) if index < len(scales) else 1.0
        with np.errstate(invalid="ignore"):
            # A scale of zero leaves the channel out, rather than passing it off as flat.
            columns.append((counts - (offset % _WORD_RANGE if unsigned else offset)) * (scale or math.nan))
    return columns


def _channels(columns: list[Floats], parameters: Parameters, rate_hz: float) -> list[FileChannel]:
    labels, hints, units = (
        parameters.texts(f"ANALOG:{key}", len(columns)) for key in ("LABELS", "DESCRIPTIONS", "UNITS")
    )
    has_plates = parameters.number("FORCE_PLATFORM:USED", 1) > 0
    plates = set(parameters.numbers("FORCE_PLATFORM:CHANNEL") - 1) if has_plates else set()
    subjects = {name.rstrip(":") for key in _PERSONAL for name in parameters.texts(key)}
    # Where a lab labels its EMG as such, the remaining voltages are spare inputs.
    labels_its_emg = any("emg" in label.casefold() for label in labels)
    channels = []
    for index, samples in enumerate(columns):
        prefix, colon, rest = labels[index].partition(":")
        unit = find_unit(units[index])
        channel = file_channel(
            (rest if colon and prefix in subjects else labels[index]) or f"Channel {index + 1}",
            samples,
            rate_hz=rate_hz,
            unit=units[index] if index < len(parameters.numbers("ANALOG:SCALE")) else "",  # Else these are counts.
            hint=hints[index],
            assume_emg=not labels_its_emg and bool(unit and unit.kind == "emg"),
        )
        channels.append(replace(channel, kind="other", assumed_emg=False) if index in plates else channel)
    return channels


def _events(source: InputFile, parameters: Parameters, frames: _Frames) -> tuple[list[Event], list[str]]:
    """The file times its events from frame 1 of the capture, even if it holds only a later part."""
    start_s, duration_s = (max(frames.first, 1) - 1) / frames.rate_hz, frames.count / frames.rate_hz
    personal = " ".join(name for key in _PERSONAL for name in parameters.texts(key))
    marks = _parameter_marks(parameters) or _header_marks(source.head, parameters.processor)
    events = []
    for capture_s, label, context in marks:
        if -1e-4 <= (time_s := capture_s - start_s) <= duration_s + 1e-4:
            side = recognise(context).side
            event = named_event(f"{side or ''} {label}".strip(), time_s=max(0.0, round(time_s, 5)))
            events.append(replace(event, label=without_names(event.label, personal)))
    warnings = []
    if outside := len(marks) - len(events):
        warnings.append(f"Events outside the recorded time are left out ({outside} of {len(marks)}).")
    if len(set(parameters.texts("EVENT:SUBJECTS")) - {""}) > 1:
        events = [replace(event, kind="other") for event in events]
        warnings.append("The events belong to several people, so none is used as a step.")
    return events, warnings


def _parameter_marks(parameters: Parameters) -> list[tuple[float, str, str]]:
    times = parameters.numbers("EVENT:TIMES").tolist()
    times_s = [60 * minutes + seconds for minutes, seconds in zip(times[::2], times[1::2], strict=False)]
    labels, contexts = (parameters.texts(f"EVENT:{key}", len(times_s)) for key in ("LABELS", "CONTEXTS"))
    used = parameters.number("EVENT:USED", len(times_s))
    return [(time_s, labels[i], contexts[i]) for i, time_s in enumerate(times_s) if i < used]


def _header_marks(head: bytes, processor: int) -> list[tuple[float, str, str]]:
    count = int(words(head[300:302], processor)[0])
    times_s = floats(head[304:376], processor)[: count if count <= _MOST_HEADER_EVENTS else 0].tolist()
    return [(time_s, decode_field(head[396 + 4 * i : 400 + 4 * i]), "") for i, time_s in enumerate(times_s)]
