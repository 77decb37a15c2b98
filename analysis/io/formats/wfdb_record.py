"""PhysioNet's WFDB: a header with its signal files, or with the headers of its segments."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from analysis.errors import InputError
from analysis.io.channels.file_channel import file_channel
from analysis.io.channels.timing import gap_warning
from analysis.io.channels.units import find_unit
from analysis.io.containers.companions import NO_COMPANIONS, Companions
from analysis.io.containers.native import run_native
from analysis.io.formats import wfdb_header
from analysis.io.formats.wfdb_header import Header, Signal
from analysis.io.input_file import InputFile
from analysis.io.limits import check_bytes, check_claim
from analysis.signals import Floats, Recording

# The formats that are not listed are compressed with FLAC.
_BITS = {8: 8, 16: 16, 24: 24, 32: 32, 61: 16, 80: 8, 160: 16, 212: 12, 310: 32 / 3, 311: 32 / 3}

_Part = tuple[Header, dict[str, Path]]

recognises = wfdb_header.recognises


def read(source: InputFile, companions: Companions = NO_COMPANIONS) -> Recording:
    header = wfdb_header.parse(source)
    segments = _segments(header, source, companions) if header.segments else [header]
    check_bytes(
        sum(_find(file, source, companions).stat().st_size for s in segments for file in s.files), name=source.name
    )
    parts = [_located(segment, source, companions) for segment in segments]
    signals = {key: signal for part, _ in parts for key, signal in _keyed(part).items()}
    n_frames = sum(part.n_frames or 0 for part, _ in parts)
    check_claim(name=source.name, channels=len(signals), samples=n_frames * sum(s.per_frame for s in signals.values()))

    columns = run_native(_load, source, parts, signals, kind="WFDB")
    channels = tuple(
        file_channel(
            signal.label or f"Channel {number}",
            samples,
            rate_hz=header.rate_hz and header.rate_hz * signal.per_frame,
            unit=(signal.unit or "mV") if signal.gain else "",
            assume_emg=not signal.unit or find_unit(signal.unit) is not None,
        )
        for number, (signal, samples) in enumerate(zip(signals.values(), columns, strict=True), start=1)
    )
    warnings = []
    if any(signal.gain and not signal.unit for signal in signals.values()):
        warnings.append("Channels that state no unit are taken as mV, as the WFDB format defines.")
    if gaps := [part.n_frames or 0 for part, _ in parts if not part.signals]:
        warnings.append(gap_warning(len(gaps), missing=sum(gaps), recorded=n_frames - sum(gaps), name=source.name))
    return Recording(format="wfdb", channels=channels, warnings=tuple(warnings))


def header_of(source: InputFile, companions: Companions) -> InputFile | None:
    """The header beside a signal file that was given in its place."""
    own = Path(companions.own_name)
    if own.suffix.lower() == ".dat" and (path := companions.beside(f"{own.stem}.hea")):
        header = InputFile.open(path, source.name)
        return header if recognises(header) else None
    return None


def _find(file: str, source: InputFile, companions: Companions) -> Path:
    if path := companions.beside(file):
        return path
    raise InputError(
        f"{source.name} lacks a file that its WFDB header names. "
        "Send the .hea and .dat files together, from one folder and under their original names."
    )


def _segments(header: Header, source: InputFile, companions: Companions) -> list[Header]:
    segments = []
    for name, n_frames in header.segments:
        if not n_frames:
            continue  # It only lists the signals of the others.
        segment = Header(header.rate_hz, n_frames, (), ())
        if name != "~":
            segment = wfdb_header.parse(InputFile.open(_find(f"{name}.hea", source, companions), source.name))
        if segment.segments or segment.rate_hz != header.rate_hz:
            raise _unlike(source.name)
        segments.append(replace(segment, n_frames=n_frames))
    return segments


def _unlike(name: str) -> InputError:
    return InputError(f"{name} has WFDB segments that differ in rate or unit. Send each segment by itself.")


def _located(header: Header, source: InputFile, companions: Companions) -> _Part:
    """The header with its length settled, and its signal files."""
    paths = {signal.file: _find(signal.file, source, companions).absolute() for signal in header.signals}
    lengths = []
    for file, path in paths.items():
        signals = [signal for signal in header.signals if signal.file == file]
        if bits := _BITS.get(signals[0].format):
            n_bytes = max(0, path.stat().st_size - signals[0].offset)
            lengths.append(int(8 * n_bytes / bits + 1e-6) // sum(signal.per_frame for signal in signals))
    n_frames = header.n_frames or min(lengths, default=0)
    if (present := min(lengths, default=n_frames)) < n_frames:
        raise InputError(
            f"{source.name} is cut off: its signal file ends after {present} of {n_frames} samples. Copy it again."
        )
    check_claim(name=source.name, samples=sum((n_frames + s.skew) * s.per_frame for s in header.signals))
    return replace(header, n_frames=n_frames), paths


def _keyed(header: Header) -> dict[tuple[str, int], Signal]:
    """Segments share a signal by its label. Signals of one label stay apart by their order."""
    seen: Counter[str] = Counter()
    keyed = {}
    for signal in header.signals:
        seen[signal.label] += 1
        keyed[signal.label, seen[signal.label]] = signal
    return keyed


def _load(source: InputFile, parts: list[_Part], signals: dict[tuple[str, int], Signal]) -> list[Floats]:
    n_frames = sum(header.n_frames or 0 for header, _ in parts)
    columns = {key: np.full(n_frames * signal.per_frame, np.nan) for key, signal in signals.items()}
    start = 0
    for header, paths in parts:
        for (key, signal), samples in zip(_keyed(header).items(), _decode(header, paths), strict=True):
            other = signals[key]
            if (signal.per_frame, signal.unit, not signal.gain) != (other.per_frame, other.unit, not other.gain):
                raise _unlike(source.name)
            columns[key][start * signal.per_frame :][: len(samples)] = samples / (signal.gain or 1)
        start += header.n_frames or 0
    return list(columns.values())


def _decode(header: Header, paths: dict[str, Path]) -> list[Floats]:
    """Counts above the baseline. The library can open paths and URLs, so it sees only a header and names of ours."""
    import wfdb

    if not header.signals or not header.n_frames:
        return [np.empty(0) for _ in header.signals]
    aliases = {file: f"signals{number}.dat" for number, file in enumerate(paths)}
    lines = [f"record {len(header.signals)} 1 {header.n_frames}"] + [
        f"{aliases[signal.file]} {signal.storage} 1({signal.baseline})/adu 0 0 {signal.first_value} 0 0 s{number}"
        for number, signal in enumerate(header.signals)
    ]
    with TemporaryDirectory(prefix="emgweb-") as folder:
        Path(folder, "record.hea").write_text("\n".join(lines) + "\n")
        for file, alias in aliases.items():
            Path(folder, alias).symlink_to(paths[file])
        return list(wfdb.rdrecord(str(Path(folder, "record")), smooth_frames=False).e_p_signal)
