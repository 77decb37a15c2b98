"""The interference pattern of each muscle, over the middle of a contraction and without mains hum."""

from collections.abc import Iterator
from functools import partial

from analysis.conditioning import Conditioning
from analysis.features.interference import definitions
from analysis.features.measurement import Measurement, Values
from analysis.grouping import Sensor
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.windows import middle

CONDITIONING = Conditioning(rate_hz=4000, band_hz=(20, 1500), order=4)
"""Wider than the other methods' bands, since the brief potentials of a needle recording reach far above 500 Hz."""
MIDDLE_S = 15.0


def measure(recording: Segmented) -> Iterator[Measurement]:
    for muscle in recording.muscles:
        yield Measurement(muscle.source, definitions.FEATURES, partial(_values, muscle))


def _values(muscle: Sensor) -> Values:
    window = middle(muscle.samples, rate_hz=muscle.rate_hz, duration_s=MIDDLE_S, at_least_s=1)
    (samples,) = CONDITIONING.cut(muscle.samples, [window], recorded_hz=muscle.rate_hz)
    rate_hz = CONDITIONING.rate_hz
    cleaned = definitions.without_mains(samples, rate_hz=rate_hz, up_to_hz=CONDITIONING.band_hz[1])
    return Values(
        definitions.pattern_features(cleaned, rate_hz=rate_hz), [window], notes=CONDITIONING.notes(muscle.rate_hz)
    )
