"""The pattern of a walk: its timing, each muscle's profile over the stride, and how profiles compare."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from scipy import ndimage, signal

from analysis.conditioning import Conditioning
from analysis.errors import UndefinedError
from analysis.features.asymmetry import shape_difference, symmetry_index
from analysis.features.measurement import Measurement, Values
from analysis.features.pairs import by_position, left_and_right, pair_source, unit_problem
from analysis.features.walking import definitions, stride_timing
from analysis.features.walking.stride_timing import Legs, require_strides
from analysis.grouping import Sensor
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.windows import complete, thinned
from analysis.signals import Floats, Span

CONDITIONING = Conditioning(rate_hz=1000, band_hz=(20, 400), order=4)
SMOOTHING_S = 0.1
MOST_STRIDES = 500

_GASTROCNEMII = ("gastrocnemius_medialis", "gastrocnemius_lateralis", "gastrocnemius")


@dataclass(frozen=True, eq=False)
class _Activity:
    strides: list[Span]
    profiles: Floats

    def during(self, strides: set[Span]) -> Floats:
        return self.profiles[[stride in strides for stride in self.strides]]


_ActivityOf = Callable[[Sensor], _Activity]


def measure(recording: Segmented) -> Iterator[Measurement]:
    legs = stride_timing.legs_of(recording)
    yield from stride_timing.measure(legs)

    activity_of = cache(partial(_activity, legs))
    for muscle in recording.muscles:
        yield Measurement(muscle.source, definitions.PROFILE_FEATURES, partial(_profile_values, muscle, activity_of))
    positions = by_position(recording.muscles)
    for (place, side), calf in positions.items():
        if place in _GASTROCNEMII and (shin := positions.get(("tibialis_anterior", side))):
            compute = partial(_coactivation, shin, calf, activity_of)
            yield Measurement(pair_source(shin, calf), [definitions.COACTIVATION], compute)
    for left, right in left_and_right(recording.muscles):
        compute = partial(_asymmetry, left, right, activity_of)
        yield Measurement(pair_source(left, right), definitions.ASYMMETRY_FEATURES, compute)


def _profile_values(muscle: Sensor, activity_of: _ActivityOf) -> Values:
    activity = activity_of(muscle)
    profiles = activity.profiles
    values = {
        "profile_mean": np.trapezoid(profiles, dx=0.01).mean(),
        "profile_modulation": definitions.modulation_percent(profiles),
        "profile_variance_ratio": definitions.variance_ratio(profiles),
    }
    series = {
        "profile": profiles.mean(axis=0),
        "profile_sd": profiles.std(axis=0, ddof=1),
        "profile_percent": definitions.CYCLE_PERCENT,
    }
    notes = CONDITIONING.notes(muscle.rate_hz)
    if muscle.source.side is None:
        notes += ("Muscles whose side is unknown are taken to be on one leg. Enter the sides if they are not.",)
    return Values(values, activity.strides, series, notes)


def _coactivation(shin: Sensor, calf: Sensor, activity_of: _ActivityOf) -> Values:
    first, second = activity_of(shin), activity_of(calf)
    shared = set(first.strides) & set(second.strides)
    strides = sorted(shared)
    require_strides(strides)
    index = definitions.coactivation_percent(first.during(shared), second.during(shared))
    return Values({definitions.COACTIVATION.name: index}, strides)


def _asymmetry(left: Sensor, right: Sensor, activity_of: _ActivityOf) -> Values:
    # 100% of one stride is 0% of the next, and counts once.
    one, other = (activity_of(muscle).profiles.mean(axis=0)[:-1] for muscle in (left, right))
    return Values(
        {
            "activity_asymmetry": unit_problem(left, right) or symmetry_index(one.mean(), other.mean()),
            "profile_asymmetry": shape_difference(one, other),
        }
    )


def _activity(legs: Legs, muscle: Sensor) -> _Activity:
    leg = legs[muscle.source.side]
    require_strides(leg.strides, leg)
    sampled = thinned(list(leg.strides), at_most=MOST_STRIDES)
    # Windows of one length are filtered together. Each has room for the longest stride and for the smoothing.
    length_s = max(stride.duration_s for stride in sampled) + SMOOTHING_S
    strides_by_window = {Span(start_s := each.start_s - SMOOTHING_S / 2, start_s + length_s): each for each in sampled}
    whole = complete(strides_by_window, muscle.samples, rate_hz=muscle.rate_hz)
    require_strides(whole)
    windows = [window for window in whole if np.ptp(muscle.samples[window.indices(muscle.rate_hz)])]
    if len(windows) < stride_timing.FEWEST_STRIDES:
        raise UndefinedError("The signal is flat.")

    rectified = np.abs(CONDITIONING.cut(muscle.samples, windows, recorded_hz=muscle.rate_hz))
    kernel = signal.windows.hann(round(SMOOTHING_S * CONDITIONING.rate_hz) + 1)
    envelopes = ndimage.convolve1d(rectified, kernel / kernel.sum())
    times_s = np.arange(envelopes.shape[1]) / CONDITIONING.rate_hz - SMOOTHING_S / 2
    strides = [strides_by_window[window] for window in windows]
    profiles = [
        np.interp(definitions.CYCLE_PERCENT / 100 * stride.duration_s, times_s, envelope)
        for stride, envelope in zip(strides, envelopes, strict=True)
    ]
    return _Activity(strides, np.array(profiles))
