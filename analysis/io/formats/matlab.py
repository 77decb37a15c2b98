"""MATLAB v5 to v7.3, by the usual names of variables and struct fields."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from analysis.io.channels.file_channel import FileChannel, file_channel
from analysis.io.channels.names import named_event, recognise, words_of
from analysis.io.channels.slow_channels import RateOrigins, without_borrowed_rates
from analysis.io.channels.timing import Timeline, from_times, is_ramp
from analysis.io.channels.units import seconds_per, split_unit
from analysis.io.containers.mat_file import Struct, is_mat_file, numbers, variables_of
from analysis.io.input_file import InputFile
from analysis.io.limits import check_claim
from analysis.signals import Event, Floats, Recording

_RATE = r"(emg|acc)?(fs|sr|s?freq(uency)?|s?rate|fsamp(le)?|samp(le|ling)?(rate|freq(uency)?))(hz|emg|acc)?"
_TIME = r"(emg|acc)?(t|times?|timevec(tor)?)(emg|acc|s|ms)?"
_TIMESTAMP = r"\w*timestamp\w*"
_LABELS = r"(ch|chan|channel|emg|muscle)?labels?|(ch|chan|channel|muscle|signal)names?|channels|muscles?"
_UNITS = r"(emg|acc)?units?"
_TITLE = r"name|title"
_SHORTEST_SIGNAL = 16


@dataclass(frozen=True, eq=False)
class _Variable:
    scope: tuple[str, ...]
    """The structs that it lies in."""
    name: str
    value: Any

    def is_named(self, pattern: str) -> bool:
        return bool(re.fullmatch(pattern, "".join(words_of(self.name))))

    @property
    def is_numeric(self) -> bool:
        return bool(self.value.dtype.kind in "iuf")

    @property
    def sides(self) -> list[str]:
        """The structs around it that spell out a side, as in `left.emg.TA`. An `r` is as likely a result."""
        return [part for part in self.scope if _is_side(part) and len(part) >= len("left")]

    @property
    def holds_trials(self) -> bool:
        """As a third dimension, or as a cell array of matrices."""
        if self.value.dtype == object:
            return any(np.ndim(cell) > 1 and max(np.shape(cell)) >= _SHORTEST_SIGNAL for cell in self.value.flat)
        return self.is_numeric and self.value.ndim > 2 and max(self.value.shape) >= _SHORTEST_SIGNAL


def _is_side(name: str) -> bool:
    meaning = recognise(name)
    return len(words_of(name)) == 1 and meaning.side is not None and meaning.kind is None


def recognises(source: InputFile) -> bool:
    return is_mat_file(source)


def read(source: InputFile) -> Recording:
    variables = list(_flatten(variables_of(source), ()))
    numeric = [variable for variable in variables if variable.is_numeric]
    marks = [variable for variable in numeric if named_event(variable.name, time_s=0).kind != "other"]
    channels: dict[FileChannel, RateOrigins] = {}
    notes = [
        f"{variable.name} holds several matrices, as of trials, and is left out. Save each to a file of its own."
        for variable in variables
        if variable.holds_trials
    ]
    signals: list[_Variable] = []
    start_s = 0.0
    for variable in numeric:
        is_long = variable.value.ndim in (1, 2) and max(variable.value.shape) >= _SHORTEST_SIGNAL
        if not is_long or variable in marks or variable.is_named(f"{_RATE}|{_TIME}|{_TIMESTAMP}|{_LABELS}"):
            continue
        signals.append(variable)
        # One row of a matrix may yet turn out to be its times.
        check_claim(name=source.name, channels=len(channels) + min(np.atleast_2d(variable.value).shape) - 1)
        for channel, timeline, first_s, origins in _channels(variable, variables, source.name):
            start_s = start_s if channels else first_s
            channels[channel] = origins
            notes += timeline.warnings
    notes += _doubts_of_trials(signals)
    events, doubts = _events(marks, list(channels), start_s) if channels else ([], [])
    checked, rate_doubts = without_borrowed_rates(channels)
    return Recording(format="matlab", channels=checked, events=tuple(events), warnings=(*notes, *doubts, *rate_doubts))


def _doubts_of_trials(signals: list[_Variable]) -> list[str]:
    """A struct array of sensors has one EMG signal in each element. One of trials has the muscles in each."""
    repeated = Counter(
        (tuple(part for part in each.scope if not part.isdecimal()), each.name)
        for each in signals
        if recognise(each.name).muscle or (each.value.ndim == 2 and recognise(each.name).kind in (None, "emg"))
        if any(map(str.isdecimal, each.scope))
    )
    return [
        f"{name} is in {count} elements of a struct array, which are read as recorded at the same time. If they are "
        "trials, save each to a file of its own."
        for (_, name), count in repeated.items()
        if count > 1
    ][:1]


def _flatten(struct: Struct, scope: tuple[str, ...]) -> Iterator[_Variable]:
    for name, value in struct.items():
        if isinstance(value, dict):
            yield from _flatten(value, (*scope, name))
        elif isinstance(value, list):
            for number, item in enumerate(value):
                yield from _flatten({name: item}, (*scope, str(number)))
        else:
            yield from (_Variable(scope, name, array) for array in _arrays(np.asarray(value)))


def _arrays(value: Any) -> list[Any]:
    """A cell array of signals is one matrix if they are equally long, and else so many variables."""
    cells = [numbers(cell) for cell in value.flat] if value.dtype == object else []
    if not cells or any(cell.ndim > 1 or len(cell) < _SHORTEST_SIGNAL for cell in cells):
        return [value]
    return [np.stack(cells)] if len(set(map(len, cells))) == 1 else cells


def _beside(signal: _Variable, variables: list[_Variable], pattern: str, *, numeric: bool) -> list[_Variable]:
    """The variables of that name that can describe the signal, nearest first."""
    kind = recognise(signal.name).kind or "emg"
    found = [
        variable
        for variable in variables
        if variable.is_named(pattern)
        and variable.is_numeric == numeric
        and signal.scope[: len(variable.scope)] == variable.scope
        and recognise(variable.name).kind in (None, "other", kind)
    ]
    return sorted(found, key=lambda variable: (-len(variable.scope), recognise(variable.name).kind != kind))


def _each(candidates: list[_Variable], count: int, *, shared: bool) -> list[Any]:
    """One value for each channel. With `shared`, a single value holds for all."""
    for variable in candidates:
        values = list(variable.value.ravel())
        if len(values) == count or (shared and len(values) == 1):
            return values * (count // len(values))
    return [None] * count


def _rows(value: Any) -> Floats:
    """Time runs along the longer axis."""
    with np.errstate(invalid="ignore"):
        matrix = np.atleast_2d(value).astype(np.float64)
    return np.ascontiguousarray(matrix.T if matrix.shape[0] > matrix.shape[1] else matrix)


def _channels(
    signal: _Variable, variables: list[_Variable], name: str
) -> Iterator[tuple[FileChannel, Timeline, float, RateOrigins]]:
    rows = _rows(signal.value)
    labels = _labels(signal, variables, rows)
    units = _each(_beside(signal, variables, _UNITS, numeric=False), len(rows), shared=True)
    stated = [v for v in _beside(signal, variables, _RATE, numeric=True) if v.value.size in (1, len(rows))][:1]
    rates = _each(stated, len(rows), shared=True)
    # Timestamps are often the computer's, and uneven.
    timers = [v for pattern in (_TIME, _TIMESTAMP) for v in _beside(signal, variables, pattern, numeric=True)]
    clocks = ((v, _rows(v.value)) for v in timers if v.value.ndim in (1, 2))
    clock, times = next(((v, t) for v, t in clocks if t.shape in (rows.shape, (1, rows.shape[1]))), (None, None))
    unit_s = seconds_per(split_unit(clock.name)[1]) if clock else None
    first = 0
    if times is None and len(rows) > 1 and is_ramp(rows[0]):
        times, first, unit_s = rows[:1], 1, seconds_per(split_unit(labels[0])[1])
    # A struct's name may be the patient's, so it only hints at the kind and never becomes a label.
    titles = [
        v for v in _beside(signal, variables, _TITLE, numeric=False) if v.scope == signal.scope and len(rows) == 1
    ]
    own = " ".join(
        [*(part for part in signal.scope[-1:] if not _is_side(part)), signal.name, *map(_muscle_title, titles)]
    )
    hint = own if recognise(own).side else " ".join([*signal.sides, own])
    for index in range(first, len(rows)):
        own_times = None if times is None else times[index % len(times)]
        timeline = Timeline() if own_times is None else from_times(own_times, unit_s=unit_s, name=name)
        in_seconds = own_times is not None and timeline.rate_hz and np.isfinite(own_times[0])
        start_s = float(own_times[0]) * (unit_s or 1) if own_times is not None and in_seconds else 0.0
        timeline = timeline.with_stated_rate(None if rates[index] is None else float(rates[index]))
        label = labels[index] or (signal.name if len(rows) == 1 else f"{signal.name} {index + 1 - first}")
        # Rows at different rates fit one matrix only by padding.
        samples = timeline.place(np.trim_zeros(rows[index], "b") if len(set(rates)) > 1 else rows[index])
        origins: RateOrigins = {(variable, index % variable.value.size) for variable in stated}
        if times is not None:
            origins.add((clock or signal, index % len(times)))
        yield (
            file_channel(label, samples, rate_hz=timeline.rate_hz, unit=_text(units[index]), hint=hint),
            timeline,
            start_s,
            origins,
        )


def _labels(signal: _Variable, variables: list[_Variable], rows: Floats) -> list[str]:
    """Empty where there is none. The list may leave out a first row of times."""
    lists = _beside(signal, variables, _LABELS, numeric=False)
    labels = [_text(label) for label in _each(lists, len(rows), shared=False)]
    if not any(labels) and len(rows) > 1 and is_ramp(rows[0]):
        labels = ["", *map(_text, _each(lists, len(rows) - 1, shared=False))]
    # Three muscles' names fit three axes by chance.
    is_foreign = recognise(signal.name).kind not in (None, "emg") and all(recognise(x).kind == "emg" for x in labels)
    return [""] * len(rows) if is_foreign else labels


def _muscle_title(title: _Variable) -> str:
    """A struct's own name or title counts only as a muscle's, since it may be the patient's."""
    text = _text(title.value.item()) if title.value.size == 1 else ""
    return text if recognise(text).muscle else ""


def _text(value: Any) -> str:
    return value.strip(" \0") if isinstance(value, str) else ""


def _events(marks: list[_Variable], channels: list[FileChannel], start_s: float) -> tuple[list[Event], list[str]]:
    """Marks are seconds on the file's own clock, or sample numbers from 1."""
    rate_hz, duration_s = channels[0].rate_hz, channels[0].duration_s
    events, doubts = [], []
    for mark in marks:
        values = mark.value.ravel().astype(np.float64)
        values = values[np.isfinite(values)]
        if not len(values):
            continue
        if rate_hz is None or duration_s is None:
            doubts.append(f"The events in {mark.name} are left out, since the file states no rate to place them by.")
            continue
        times_s = values - start_s
        if len(values) == len(channels[0].samples) and np.isin(values, (0, 1)).all():
            times_s = np.flatnonzero(np.diff(values, prepend=0) > 0) / rate_hz
        elif (values == np.round(values)).all() and times_s.max() > duration_s:
            times_s = (values - 1) / rate_hz
            doubts.append(f"The events in {mark.name} were taken as sample numbers.")
        label = mark.name if named_event(mark.name, time_s=0).side else " ".join([*mark.sides, mark.name])
        events += [named_event(label, time_s=float(time_s)) for time_s in times_s]
    return events, doubts
