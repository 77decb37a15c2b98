"""A WFDB header as it is written: the library would fill in a rate and a gain, and read `µV` as `V`."""

import re
from dataclasses import dataclass

from analysis.errors import InputError
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?0?\d{1,2})?"
_RECORD = re.compile(
    rf"[^\s/]+(?:/(?P<segments>\d{{1,9}}))?\s+(?P<signals>\d{{1,9}})"
    rf"(?:\s+(?P<rate>{_NUMBER})(?:/\S+)?(?:\s+(?P<frames>\d{{1,18}})(?:\s.*)?)?)?"
)
_SIGNAL = re.compile(
    r"(?P<file>~|\S*[^\W\d]\S*|\S+\.\S+)\s+"
    r"(?P<storage>(?P<format>0|8|16|24|32|61|80|160|212|31[01]|508|516|524)"
    r"(?:x(?P<per_frame>\d{1,9}))?(?::(?P<skew>\d{1,9}))?(?:\+(?P<offset>\d{1,12}))?)"
    rf"(?:\s+(?P<gain>{_NUMBER})(?:\((?P<baseline>-?\d{{1,12}})\))?(?:/(?P<unit>\S*))?"
    r"(?P<integers>(?:\s+-?\d{1,12}(?!\S)){0,5})(?:\s+(?P<label>.*))?)?"
)
_SEGMENT = re.compile(r"(~|[\w-]+)\s+(\d{1,18})")


@dataclass(frozen=True, kw_only=True)
class Signal:
    file: str
    storage: str
    """The format with its modifiers, as in `16x2:3+512`."""
    format: int
    per_frame: int
    skew: int
    offset: int
    gain: float
    """Zero if the signal is not calibrated."""
    baseline: int
    first_value: int
    unit: str
    label: str


@dataclass(frozen=True)
class Header:
    rate_hz: float | None
    n_frames: int | None
    signals: tuple[Signal, ...]
    segments: tuple[tuple[str, int], ...]
    """The name and the frames of each part of a record in several parts. `~` is a gap."""

    @property
    def files(self) -> set[str]:
        return {signal.file for signal in self.signals} | {f"{name}.hea" for name, _ in self.segments}


def recognises(source: InputFile) -> bool:
    lines = _lines(source)[:2]
    if len(lines) < 2 or max(map(len, lines)) > 500 or not (record := _RECORD.fullmatch(lines[0])):
        return False
    if record["segments"]:
        return bool(_SEGMENT.fullmatch(lines[1]))
    # A table of numbers may look the same, but its first column holds no file name.
    signal = _SIGNAL.fullmatch(lines[1])
    return bool(signal and re.search(r"\.[A-Za-z]\w*$|^~$", signal["file"]))


def parse(source: InputFile) -> Header:
    damaged = InputError(f"{source.name} has a cut-off or damaged WFDB header. Copy or export it again.")
    first, *lines = _lines(source) or [""]
    if max(map(len, [first, *lines])) > 500 or not (record := _RECORD.fullmatch(first)):
        raise damaged
    rate_hz, n_frames = float(record["rate"] or 0) or None, int(record["frames"] or 0) or None
    check_claim(name=source.name, channels=int(record["signals"]), samples=int(record["signals"]) * (n_frames or 0))
    count = int(record["segments"] or record["signals"])
    found = [
        match for line in lines[:count] if (match := (_SEGMENT if record["segments"] else _SIGNAL).fullmatch(line))
    ]
    if not 0 < count == len(found) or not 1e-7 < (rate_hz or 1) < 1e8:
        raise damaged
    if record["segments"]:
        return Header(rate_hz, n_frames, (), tuple((match[1], int(match[2])) for match in found))
    return Header(rate_hz, n_frames, tuple(map(_signal, found)), ())


def _lines(source: InputFile) -> list[str]:
    lines = (line.strip() for line in source.text.lines) if source.text else ()
    return [line for line in lines if line and not line.startswith("#")]


def _signal(match: re.Match[str]) -> Signal:
    integers = [int(word) for word in (match["integers"] or "").split()]
    zero = integers[1] if len(integers) > 1 else 0
    label = match["label"] or ""
    return Signal(
        file=match["file"],
        storage=match["storage"],
        format=int(match["format"]),
        per_frame=int(match["per_frame"] or 1) or 1,
        skew=int(match["skew"] or 0),
        offset=int(match["offset"] or 0),
        gain=float(match["gain"] or 0),
        baseline=int(match["baseline"] or zero),
        first_value=integers[2] if len(integers) > 2 else zero,
        unit=match["unit"] or "",
        # The WFDB tools describe an unnamed signal by its record's name, which may be the patient's.
        label="" if re.fullmatch(r"record \S+, signal \d+", label) else label,
    )
