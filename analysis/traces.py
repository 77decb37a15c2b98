"""Signals stored for drawing, so that any stretch of any length costs about the same to fetch.

The file is a NumPy archive. For channel `i` it holds `i/shape` (rate, samples, whether it is EMG), the samples in
chunks `i/samples/k`, and for each view `i/<view>`: the least and greatest value of every 256 samples. A channel of
one chunk has no `i/<view>`, since it is as quick to work out when drawn.
"""

import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil
from typing import IO, Literal, get_args

import numpy as np
from scipy.ndimage import uniform_filter1d

from analysis.conditioning import bandpass
from analysis.signals import Channel, Floats, Recording, Span

View = Literal["raw", "filtered", "envelope"]
VIEWS: tuple[View, ...] = get_args(View)

_BIN = 256
_CHUNK = _BIN * 1024
_MARGIN_S = 1.0
_ENVELOPE_S = 0.05


@dataclass(frozen=True, eq=False)
class Trace:
    times_s: Floats
    values: Floats
    """NaN in a gap. A decimated trace holds each interval's least and greatest value in turn, so no spike is lost."""


def write_traces(recording: Recording, file: IO[bytes]) -> None:
    """A channel of unknown rate is stored at 1 Hz, so that its times count samples."""
    with zipfile.ZipFile(file, "w") as archive:
        for index, channel in enumerate(recording.channels):
            for name, array in _arrays(channel):
                with archive.open(f"{index}/{name}.npy", "w") as member:
                    np.save(member, array)


class Traces:
    def __init__(self, file: IO[bytes]) -> None:
        self._archive = np.load(file)

    def trace(self, index: int, *, span: Span | None = None, view: View = "raw", points: int = 2000) -> Trace:
        """At most about `points` values of the channel at this position. Only EMG has views other than raw."""
        rate_hz, length, is_emg = self._archive[f"{index}/shape"].tolist()
        view = view if is_emg else "raw"
        start, stop, _ = (span.indices(rate_hz) if span else slice(None)).indices(int(length))
        if stop <= start:
            return Trace(np.empty(0), np.empty(0))

        step = ceil((stop - start) / (points // 2))
        if step >= _BIN and length > _CHUNK:
            least, greatest = self._archive[f"{index}/{view}"][:, start // _BIN : ceil(stop / _BIN)]
            bins = ceil(step / _BIN)
            start, step, extremes = start - start % _BIN, bins * _BIN, _extremes(least, greatest, bins)
        else:
            margin = round(_MARGIN_S * rate_hz)
            first = max(0, start - margin)
            samples = self._samples(index, first, min(stop + margin, int(length)))
            values = (samples if view == "raw" else _views(samples, rate_hz)[view])[start - first : stop - first]
            if step <= 2:
                return Trace(np.arange(start, stop) / rate_hz, values)
            extremes = _extremes(values, values, step)
        centres = np.minimum(start + step * (np.arange(extremes.shape[1]) + 0.5), length - 1)
        return Trace(centres.repeat(2) / rate_hz, extremes.T.ravel().astype(float))

    def _samples(self, index: int, start: int, stop: int) -> Floats:
        chunks = range(start // _CHUNK, ceil(stop / _CHUNK))
        joined = np.concatenate([self._archive[f"{index}/samples/{chunk}"] for chunk in chunks], dtype=float)
        return joined[start % _CHUNK :][: stop - start]


def _arrays(channel: Channel) -> Iterator[tuple[str, np.ndarray]]:
    samples, rate_hz = channel.samples, channel.rate_hz or 1.0
    is_emg, margin = channel.kind == "emg", round(_MARGIN_S * rate_hz)
    yield "shape", np.array([rate_hz, len(samples), is_emg])
    if len(samples) <= _CHUNK:
        yield "samples/0", _single(samples)
        return
    overviews: dict[View, list[Floats]] = {view: [] for view in (VIEWS if is_emg else VIEWS[:1])}
    for chunk, start in enumerate(range(0, len(samples), _CHUNK)):
        yield f"samples/{chunk}", _single(samples[start : start + _CHUNK])
        first = max(0, start - margin)
        padded = samples[first : start + _CHUNK + margin]
        views = _views(padded, rate_hz) if is_emg else {VIEWS[0]: padded}
        for view, parts in overviews.items():
            values = views[view][start - first :][:_CHUNK]
            parts.append(_extremes(values, values, _BIN))
    for view, parts in overviews.items():
        yield view, _single(np.hstack(parts))


def _single(values: Floats) -> np.ndarray:
    largest = float(np.finfo(np.float32).max)
    return values.clip(-largest, largest).astype(np.float32)


def _views(samples: Floats, rate_hz: float) -> dict[View, Floats]:
    gaps = np.isnan(samples)
    if rate_hz < 50 or len(samples) < 2 or gaps.all():
        return dict.fromkeys(VIEWS, samples)
    filled = np.where(gaps, samples[~gaps].mean(), samples) if gaps.any() else samples
    filtered = bandpass(filled, rate_hz=rate_hz, band_hz=(10, min(500, 0.45 * rate_hz)), order=4)
    envelope = np.sqrt(uniform_filter1d(filtered * filtered, round(_ENVELOPE_S * rate_hz)).clip(0))
    filtered[gaps] = envelope[gaps] = np.nan
    return {"raw": samples, "filtered": filtered, "envelope": envelope}


def _extremes(least: Floats, greatest: Floats, step: int) -> Floats:
    starts = np.arange(0, len(least), step)
    return np.stack([np.fmin.reduceat(least, starts), np.fmax.reduceat(greatest, starts)])
