"""Sampling rate and gaps, from a column of times or a sample counter."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from analysis.errors import InputError
from analysis.io.limits import check_claim
from analysis.signals import Floats

RATE_TOLERANCE = 2e-3
"""Rates closer than this share are one rate, rounded differently."""
FEWER_THAN_STATED = "The file holds fewer samples than its header states. Check that it is complete."
_SLOWEST_PLAUSIBLE_HZ = 10
_SAME_START_S = 0.02
_OTHER_TIME_UNITS = {"milliseconds": 1e-3, "microseconds": 1e-6, "minutes": 60}
_DAY_S = 86_400
_LONG_ROWS = 32_768


@dataclass(frozen=True, eq=False)
class Timeline:
    rate_hz: float | None = None
    positions: NDArray[np.int64] | None = None
    """The sample number of each row, if some samples are missing."""
    warnings: tuple[str, ...] = ()
    n_timed: int | None = None
    """The rows up to the last time, if rows without one follow."""

    def place(self, values: Floats) -> Floats:
        """The values at their sample numbers, with NaN in the gaps. Last rows without time or value are padding."""
        if self.n_timed and np.isnan(values[self.n_timed :]).all():
            values = values[: self.n_timed]
        if self.positions is None or not len(values):
            return values
        positions = self.positions[: len(values)]
        samples = np.full(positions[-1] + 1, np.nan)
        samples[positions] = values[: len(positions)]
        return samples

    def with_stated_rate(self, stated_hz: float | None) -> "Timeline":
        """A stated rate is more exact than rounded times, but the times win where the two disagree."""
        if not stated_hz or not 0 < stated_hz < math.inf:
            return self
        if self.rate_hz is None:
            return replace(self, rate_hz=stated_hz, warnings=self.warnings if self.positions is not None else ())
        if math.isclose(stated_hz, self.rate_hz, rel_tol=RATE_TOLERANCE):
            return replace(self, rate_hz=stated_hz)
        for unit, unit_s in _OTHER_TIME_UNITS.items():
            if math.isclose(stated_hz * unit_s, self.rate_hz, rel_tol=RATE_TOLERANCE):
                warning = f"The times fit the stated {stated_hz:g} Hz only as {unit}, and are taken as such."
                return replace(self, rate_hz=stated_hz, warnings=(*self.warnings, warning))
        warning = f"The file states {stated_hz:g} Hz, but its times give {self.rate_hz:g} Hz. The times are used."
        return replace(self, warnings=(*self.warnings, warning))


def check_filled(timelines: Iterable[Timeline], *, name: str) -> None:
    """Refuses channels, one for each timeline, that their gaps would take beyond the limit. Call before `place`."""
    check_claim(name=name, samples=sum(int(t.positions[-1]) + 1 for t in timelines if t.positions is not None))


def from_times(times: Floats, *, unit_s: float | None, name: str, is_clock: bool = False) -> Timeline:
    """`unit_s` is the seconds in one unit of the column, if the file says so."""
    if not is_clock and unit_s and (even := _even_fit(times)):
        return Timeline(_rounded(1 / (even[0] * unit_s), relative_error=even[1]))
    known = np.flatnonzero(np.abs(times) < 1e19)
    if len(known) < 2:
        return Timeline()
    if len(known) < len(times):
        times = _completed(times, known)
    if is_clock:
        times = np.unwrap(times, period=_DAY_S)
    epoch_unit_s = next((unit for unit in (1, 1e-3, 1e-6, 1e-9) if 9e8 < times[0] * unit < 5e9), None)
    steps = np.diff(times)
    if steps.min() < 0 and not (is_clock or epoch_unit_s):
        raise InputError(
            f"Time runs backwards after sample {np.argmax(steps < 0) + 1} of {name}, as if recordings were joined or "
            "rows sorted. Export each recording to a file of its own."
        )
    fit = _fit(times, steps) if steps.min() >= 0 and steps.max() > 1e-12 else None
    if fit is None or ((is_clock or epoch_unit_s) and _jitters(steps[fit[1] == 1] / fit[0])):
        return Timeline(warnings=("The times are uneven, as a computer's clock is, so they give no sampling rate.",))
    step, counts, error = fit
    unit_s = unit_s or epoch_unit_s
    rate_hz = _rounded(1 / (step * (unit_s or 1)), relative_error=error)
    timeline = replace(with_gaps(counts, name=name), n_timed=None if known[-1] == len(steps) else int(known[-1]) + 1)
    if unit_s is None and rate_hz < _SLOWEST_PLAUSIBLE_HZ:
        doubt = f"The time column has no unit. If it is in milliseconds, the rate is {1000 / step:g} Hz."
        return replace(timeline, warnings=(*timeline.warnings, doubt))
    return replace(timeline, rate_hz=rate_hz)


def is_counter(values: Floats) -> bool:
    if len(values) < 3 or not (np.abs(values) < 1e15).all():
        return False
    return bool((values == np.round(values)).all() and np.mean(np.diff(values) == 1) > 0.8)


def is_ramp(values: Floats) -> bool:
    """Whether an unnamed column rises as time does and no signal would."""
    values = values[np.isfinite(values)]
    if len(values) < 3 or not (np.abs(values) < 1e19).all():
        return False
    steps = np.diff(values)
    return bool(np.mean(steps < 0) < 0.01 and np.mean(steps > 0) > 0.15)


def from_counter(counter: Floats, *, name: str) -> Timeline:
    """A counter gives no rate, but shows dropped samples. It may wrap around."""
    steps = np.diff(counter)
    period = counter.max() - counter.min() + 1
    return with_gaps(np.maximum(np.where(steps < 0, steps + period, steps), 1), name=name)


def with_gaps(counts: Floats, *, name: str) -> Timeline:
    """`counts` holds how many sampling intervals lie between each row and the next."""
    gaps = int((counts > 1).sum())
    if not gaps:
        return Timeline()
    missing = float(counts.sum()) - len(counts)
    warning = gap_warning(gaps, missing=missing, recorded=len(counts) + 1, name=name)
    return Timeline(None, np.concatenate([[0], np.cumsum(counts)]).astype(np.int64), (warning,))


def gap_warning(gaps: int, *, missing: float, recorded: int, name: str) -> str:
    """Refuses pauses so long that filling them would exhaust memory."""
    if not missing <= max(10 * recorded, 1_000_000):
        raise InputError(f"{name} pauses for far longer than it records. Export each part to a file of its own.")
    share = 100 * missing / (missing + recorded)
    return f"The recording has {gaps} gap{'s' * (gaps > 1)}, {share:.2g}% of its length. Nothing is filled in there."


def start_warnings(starts_s: Sequence[float]) -> list[str]:
    """From the time of each channel's first sample, on the file's clock."""
    if starts_s and max(starts_s) - min(starts_s) > _SAME_START_S:
        return ["The channels start at different times in the file, but each counts from its first sample."]
    return []


def _completed(times: Floats, known: NDArray[np.intp]) -> Floats:
    """Rows without a time take theirs from their neighbours."""
    rows = np.arange(len(times))
    step = (times[known[-1]] - times[known[0]]) / (known[-1] - known[0])
    return np.interp(rows, known, times[known]) + step * (rows - rows.clip(known[0], known[-1]))


def _even_fit(times: Floats) -> tuple[float, float] | None:
    """The interval and its relative error, in few passes, for the usual long column without gaps or faults."""
    if len(times) < _LONG_ROWS or not (abs(times[0]) < 9e8 and abs(times[-1]) < 9e8):
        return None
    span = float(times[-1] - times[0])
    step = span / (len(times) - 1)
    for start in range(0, len(times) - 1, _LONG_ROWS):  # Pieces stay in the processor's cache.
        steps = np.diff(times[start : start + _LONG_ROWS + 1])
        if not 1e-12 < 0.8 * step < steps.min() <= steps.max() < 1.2 * step:
            return None
    rows = np.arange(0, len(times), 101)
    drift = float(np.abs(times[rows] - times[0] - rows * step).max())
    return (step, max(drift / span, 1e-12)) if drift <= step else None


def _fit(times: Floats, steps: Floats) -> tuple[float, Floats, float] | None:
    """The sampling interval, the intervals in each step, and the interval's relative error; None if uneven."""
    usual = float(np.median(steps[steps > 0][:10_000]))
    # Times rounded to about the interval take double steps all the time; a dropped sample is rare.
    limits = (2.5, 1.5) if np.mean(steps > 1.5 * usual) > 0.02 else (1.5,)
    for limit in limits:
        is_gap = steps > limit * usual
        ordinary = steps[~is_gap] if is_gap.any() else steps
        step = float(ordinary.mean())
        if step < max(usual / 12, 1e-12) or is_gap.mean() > 0.2:
            continue
        counts = np.ones(len(steps))
        counts[is_gap] = np.round(steps[is_gap] / step)
        # A pause need not last a whole number of intervals, so only the ordinary steps must keep to the line.
        drift = float(np.abs(np.cumsum(ordinary - step)).max())
        if drift <= 1.5 * usual:
            return step, counts, drift / float(ordinary.sum())
    return None


def _jitters(relative_steps: Floats) -> bool:
    """Rounding gives two lengths of step; a computer that stamps samples as they arrive gives many."""
    return bool(np.ptp(relative_steps) > 0.1 and len(np.unique(relative_steps.round(1))) > 2)


def _rounded(rate_hz: float, *, relative_error: float) -> float:
    """The whole number, if the times cannot tell the rate from it."""
    whole = round(rate_hz)
    is_whole = whole and abs(rate_hz - whole) <= rate_hz * relative_error
    return float(whole) if is_whole else float(f"{rate_hz:.8g}")
