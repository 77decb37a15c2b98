"""Complexity and coupling (Santos et al.): each muscle's joined contractions, and each same-side pair's common ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from analysis.conditioning import Conditioning, bandpass, resample
from analysis.errors import UndefinedError
from analysis.features.contractions import central, complexity, coupling
from analysis.features.contractions.complexity_measures import LEMPEL_ZIV_BLOCK_S, RATE_HZ, complexity_of
from analysis.features.contractions.coupling_measures import EPOCH_S, coupling_of
from analysis.features.contractions.muscle_pairs import pairs_of, partner_of
from analysis.features.measurement import Measurement, Values
from analysis.features.pairs import pair_source
from analysis.grouping import Sensor
from analysis.results import Source
from analysis.segmentation.contractions import SHORTEST_S, central_part, common, epochs, held, live_stretches
from analysis.segmentation.segmented import Segmented
from analysis.signals import Floats, Span
from analysis.tasks.declaration import Activity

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


@dataclass(frozen=True, eq=False)
class _Contracting:
    """The contractions that the three families measure."""

    muscles: Sequence[tuple[_Muscle, Sequence[Span], Sequence[str]]]
    """Each with its notes."""
    pairs: Sequence[tuple[Source, _Muscle, _Muscle, Sequence[Span]]]


def measure_complexity(recording: Segmented) -> Iterator[Measurement]:
    for muscle, contractions, notes in recording.shared(_contracting).muscles:
        yield Measurement(muscle.sensor.source, complexity.FEATURES, partial(_complexity, muscle, contractions, notes))


def measure_coupling(recording: Segmented) -> Iterator[Measurement]:
    for source, first, second, contractions in recording.shared(_contracting).pairs:
        yield Measurement(source, coupling.FEATURES, partial(_coupling, first, second, contractions))


def measure_central(recording: Segmented) -> Iterator[Measurement]:
    found = recording.shared(_contracting)
    for muscle, contractions, _ in found.muscles:
        yield Measurement(muscle.sensor.source, central.CHANNEL_FEATURES, partial(_general, muscle, contractions))
    for source, first, second, contractions in found.pairs:
        yield Measurement(source, central.PAIR_FEATURES, partial(_correlation, first, second, contractions))


def _contracting(recording: Segmented) -> _Contracting:
    sustained = recording.task.activity == Activity.CONTRACTION
    muscles = {sensor: _Muscle(sensor, sustained) for sensor in recording.muscles}
    pairs, pairing_notes = pairs_of(recording.muscles)
    alone = []
    for sensor, muscle in muscles.items():
        contractions, notes = muscle.contractions, pairing_notes
        if not sustained and (partner := partner_of(sensor, pairs)):
            shared = common(contractions, muscles[partner].contractions)
            # A partner that hardly joins in, such as a paralysed one, must not cost this muscle its values.
            if _total_s(shared) < LEMPEL_ZIV_BLOCK_S <= _total_s(contractions):
                notes = [*notes, "A muscle that is hardly ever active with its partner is measured on its own."]
            else:
                contractions = shared or contractions
        alone.append((muscle, contractions, notes))
    together = []
    for pair in pairs:
        first, second = (muscles[sensor] for sensor in pair)
        together.append((pair_source(*pair), first, second, common(first.contractions, second.contractions)))
    return _Contracting(alone, together)


def _complexity(muscle: _Muscle, contractions: Sequence[Span], notes: Sequence[str]) -> Values:
    _require_contraction(muscle)
    values, series = complexity_of(np.concatenate(muscle.pieces(contractions)))
    return Values(values, contractions, series, (*notes, *CONDITIONING.notes(muscle.sensor.rate_hz)))


def _general(muscle: _Muscle, contractions: Sequence[Span]) -> Values:
    _require_contraction(muscle)
    window = central_part(contractions, duration_s=central.WINDOW_S)
    return Values(central.channel_features(muscle.cut(window), rate_hz=RATE_HZ), [window])


def _coupling(first: _Muscle, second: _Muscle, contractions: Sequence[Span]) -> Values:
    _require_overlap(contractions)
    windows = epochs(contractions, duration_s=EPOCH_S)
    values, series = coupling_of(np.array([first.pieces(windows), second.pieces(windows)]), rate_hz=RATE_HZ)
    return Values(values, windows, series)


def _correlation(first: _Muscle, second: _Muscle, contractions: Sequence[Span]) -> Values:
    _require_overlap(contractions)
    window = central_part(contractions, duration_s=central.WINDOW_S)
    return Values(central.pair_features(first.cut(window), second.cut(window)), [window])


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
