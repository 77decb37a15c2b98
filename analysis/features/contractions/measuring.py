"""Complexity and coupling (Santos et al.): each muscle's joined contractions, and each same-side pair's common ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from analysis.conditioning import Conditioning, bandpass, resample
from analysis.features.contractions import central as general
from analysis.features.contractions import complexity, coupling
from analysis.features.contractions.complexity_measures import LEMPEL_ZIV_BLOCK_S, RATE_HZ, complexity_of
from analysis.features.contractions.muscle_pairs import pairs_of, partner_of
from analysis.features.declaration import UndefinedError
from analysis.features.measurement import Measurement, Segmented, Values
from analysis.features.pairs import pair_source
from analysis.grouping import Sensor
from analysis.kernels.coupling import EPOCH_S, coupling_of
from analysis.segmentation.contractions import SHORTEST_S, central, common, epochs, held, live_stretches
from analysis.signals import Floats, Span
from analysis.tasks import Task

CONDITIONING = Conditioning(rate_hz=RATE_HZ, band_hz=(10, 500), order=3)
_SLACK = 2
"""Samples by which a window's rounded start and rounded length may together pass its stretch's rounded end."""


@dataclass(frozen=True, eq=False)
class _Muscle:
    """What several measurements of one muscle share."""

    sensor: Sensor
    sustained: bool

    @cached_property
    def stretches(self) -> list[Span]:
        return live_stretches(self.sensor.samples, rate_hz=self.sensor.rate_hz)

    @cached_property
    def contractions(self) -> list[Span]:
        # A sustained contraction has no rest to detect, so any bursts found in it are strays.
        return self.stretches if self.sustained else common(held(self.sensor.source.bursts), self.stretches)

    @cached_property
    def filtered(self) -> Floats:
        """At the method's rate and band. Each stretch is filtered alone, so that nothing crosses a gap."""
        rate_hz = self.sensor.rate_hz
        band_hz = CONDITIONING.band_for(rate_hz)
        filtered = np.full(round(self.sensor.duration_s * RATE_HZ) + _SLACK, np.nan)
        for stretch in self.stretches:
            samples = self.sensor.samples[stretch.indices(rate_hz)]
            samples = resample(samples - samples.mean(), rate_hz=rate_hz, to_hz=RATE_HZ)
            samples = bandpass(samples, rate_hz=RATE_HZ, band_hz=band_hz, order=CONDITIONING.order)
            target = filtered[round(stretch.start_s * RATE_HZ) :][: round(stretch.duration_s * RATE_HZ) + _SLACK]
            target[:] = samples.take(np.arange(len(target)), mode="clip")
        return filtered

    def pieces(self, windows: Sequence[Span]) -> list[Floats]:
        starts = (round(window.start_s * RATE_HZ) for window in windows)
        lengths = (round(window.duration_s * RATE_HZ) for window in windows)
        return [self.filtered[start : start + length] for start, length in zip(starts, lengths, strict=True)]

    def cut(self, window: Span) -> Floats:
        """One window, resampled from its own start, so that two muscles line up whatever their gaps."""
        return CONDITIONING.cut(self.sensor.samples, [window], recorded_hz=self.sensor.rate_hz)[0]


def measure(recording: Segmented) -> Iterator[Measurement]:
    sustained = recording.task == Task.CONTRACTION
    muscles = {sensor: _Muscle(sensor, sustained) for sensor in recording.muscles}
    pairs, pairing_notes = pairs_of(recording.muscles)
    for sensor, muscle in muscles.items():
        contractions, notes = muscle.contractions, pairing_notes
        if not sustained and (partner := partner_of(sensor, pairs)):
            shared = common(contractions, muscles[partner].contractions)
            # A partner that hardly joins in, such as a paralysed one, must not cost this muscle its values.
            if _total_s(shared) < LEMPEL_ZIV_BLOCK_S <= _total_s(contractions):
                notes = [*notes, "A muscle that is hardly ever active with its partner is measured on its own."]
            else:
                contractions = shared or contractions
        yield Measurement(sensor.source, complexity.FEATURES, partial(_complexity, muscle, contractions, notes))
        yield Measurement(sensor.source, general.CHANNEL_FEATURES, partial(_general, muscle, contractions))
    for pair in pairs:
        first, second = (muscles[sensor] for sensor in pair)
        contractions = common(first.contractions, second.contractions)
        yield Measurement(pair_source(*pair), coupling.FEATURES, partial(_coupling, first, second, contractions))
        yield Measurement(pair_source(*pair), general.PAIR_FEATURES, partial(_correlation, first, second, contractions))


def _complexity(muscle: _Muscle, contractions: Sequence[Span], notes: Sequence[str]) -> Values:
    _require_contraction(muscle)
    values, series = complexity_of(np.concatenate(muscle.pieces(contractions)))
    return Values(values, contractions, series, (*notes, *CONDITIONING.notes(muscle.sensor.rate_hz)))


def _general(muscle: _Muscle, contractions: Sequence[Span]) -> Values:
    _require_contraction(muscle)
    window = central(contractions, duration_s=general.WINDOW_S)
    return Values(general.channel_features(muscle.cut(window), rate_hz=RATE_HZ), [window])


def _coupling(first: _Muscle, second: _Muscle, contractions: Sequence[Span]) -> Values:
    _require_overlap(contractions)
    windows = epochs(contractions, duration_s=EPOCH_S)
    values, series = coupling_of(np.array([first.pieces(windows), second.pieces(windows)]), rate_hz=RATE_HZ)
    return Values(values, windows, series)


def _correlation(first: _Muscle, second: _Muscle, contractions: Sequence[Span]) -> Values:
    _require_overlap(contractions)
    window = central(contractions, duration_s=general.WINDOW_S)
    return Values(general.pair_features(first.cut(window), second.cut(window)), [window])


def _total_s(spans: Sequence[Span]) -> float:
    return sum(span.duration_s for span in spans)


def _require_contraction(muscle: _Muscle) -> None:
    if not muscle.stretches:
        raise UndefinedError(f"The signal is flat, or never lasts {SHORTEST_S:g} s without a gap.")
    if not muscle.contractions:
        raise UndefinedError(
            "No contraction stands out from rest. For one held throughout, choose the task contraction."
        )


def _require_overlap(contractions: Sequence[Span]) -> None:
    if not contractions:
        raise UndefinedError("The two muscles are never found active together.")
