"""The stretches into which a recording is split, and the signals of each."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from math import isclose

from django.core.exceptions import ValidationError

from analysis import signals
from analysis.cutting import cut
from analysis.errors import InputError
from analysis.signals import OTHER
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis, Recording
from emgweb.studies.models import OwnTask

MOST_PARTS = 100
SHORTEST_S = 1
_ROUNDING_S = 0.01


@dataclass(frozen=True, kw_only=True)
class Part:
    start_s: float
    end_s: float
    task: str
    own_task: OwnTask | None = None

    def __str__(self) -> str:
        return f"from {self.start_s:g} to {self.end_s:g} s"


def splittable(recording: Recording) -> Analysis:
    """Its analysis, by whose channels and marks it is split. Raises Django's `ValidationError`."""
    if recording.whole_id:
        raise ValidationError("This is a part of a split recording. Undo that split, and split the whole anew.")
    if recording.split_at:
        raise ValidationError("It is already split. Undo that first.")
    if not recording.analysis or recording.analysis.status != Status.DONE:
        raise ValidationError("It can be split only once it is analysed, since its rate and channels must be known.")
    return recording.analysis


def duration_of(analysis: Analysis) -> float:
    assert analysis.description
    return max(
        each["n_samples"] / each["rate_hz"] for each in analysis.description["channels"] if each["kind"] != OTHER
    )


def checked_parts(parts: Iterable[Part], *, duration_s: float) -> list[Part]:
    """In order of time. Raises Django's `ValidationError`."""
    parts = sorted(parts, key=lambda part: part.start_s)
    if not 0 < len(parts) <= MOST_PARTS:
        raise ValidationError({"parts": f"Give from 1 to {MOST_PARTS} parts, each with its task and times."})
    problems = []
    for part in parts:
        if part.start_s < 0 or part.end_s > duration_s + _ROUNDING_S:
            problems.append(f"The part {part} lies outside the recording, which lasts {duration_s:.2f} s.")
        elif not round(part.end_s - part.start_s, 6) >= SHORTEST_S:
            problems.append(f"The part {part} must end at least {SHORTEST_S} s after it starts.")
    problems += [
        f"The parts {first} and {second} overlap, so that stretch would count twice."
        for first, second in pairwise(parts)
        if second.start_s < first.end_s
    ]
    if problems:
        raise ValidationError({"parts": problems})
    return [replace(part, end_s=min(part.end_s, duration_s)) for part in parts]


def own_signals(recording: Recording, in_file: signals.Recording) -> signals.Recording:
    """All that the file holds; or, for a part, its stretch."""
    if not (recording.whole and (span := recording.span)):
        return in_file
    for then, now in zip(recording.whole.channels, in_file.channels, strict=False):
        # At another rate, the same seconds are other samples, and perhaps another task's.
        if then["rate_hz"] and now.kind != OTHER and not isclose(then["rate_hz"], now.rate_hz or 0, rel_tol=1e-6):
            raise InputError(
                f"The recording was split at {then['rate_hz']:g} Hz, and this part now has another sampling rate. "
                "Set it back; or undo the split, correct the rate of the whole, and split that anew."
            )
    return cut(in_file, span)
