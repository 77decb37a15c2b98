"""Standardised gait tests (Kugler et al.): eight features around each heel strike, or over the middle 15 s.

Beyond the paper, a free walk is measured like the 10 m walk over all its straight steps, and every other task like
the seated tests.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from analysis.conditioning import Conditioning
from analysis.errors import UndefinedError
from analysis.features.amplitude_spectrum import definitions
from analysis.features.measurement import Measurement, Values
from analysis.grouping import Sensor
from analysis.segmentation.repetitions import middle_steps, straight_steps
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.steps import FEWEST_STEPS
from analysis.segmentation.windows import complete, middle, thinned
from analysis.signals import Span
from analysis.tasks.declaration import Activity

CONDITIONING = Conditioning(rate_hz=4000, band_hz=(10, 500), order=4)
HALF_STEP_S = 0.3
MIDDLE_S = 15.0
MOST_STEPS = 500
_NEARLY_WHOLE = 0.9


def measure(recording: Segmented) -> Iterator[Measurement]:
    for muscle in recording.muscles:
        if recording.task.activity == Activity.GAIT:
            yield Measurement(muscle.source, definitions.STEP_FEATURES, partial(_step_values, muscle, recording))
        else:
            yield Measurement(muscle.source, definitions.WINDOW_FEATURES, partial(_middle_values, muscle))


def _middle_values(muscle: Sensor) -> Values:
    window = middle(muscle.samples, rate_hz=muscle.rate_hz, duration_s=MIDDLE_S, at_least_s=1)
    rows = CONDITIONING.cut(muscle.samples, [window], recorded_hz=muscle.rate_hz)
    values = definitions.window_features(rows, rate_hz=CONDITIONING.rate_hz)
    notes, wanted_s = CONDITIONING.notes(muscle.rate_hz), min(MIDDLE_S, len(muscle.samples) / muscle.rate_hz)
    if window.duration_s < _NEARLY_WHOLE * wanted_s:
        notes += (
            f"Gaps leave only {window.duration_s:.1f} s in one piece, so amplitude, shape and spectrum are measured "
            f"over that instead of {wanted_s:.1f} s.",
        )
    return Values({name: row[0] for name, row in values.items()}, [window], notes=notes)


def _step_values(muscle: Sensor, recording: Segmented) -> Values:
    if recording.not_walking:
        raise UndefinedError(recording.not_walking)
    notes = CONDITIONING.notes(muscle.rate_hz)
    if steps := recording.steps.get(muscle.source.side):
        kept = middle_steps if recording.task.declared.on_walkway else straight_steps
        centres_s = kept(steps.heel_strikes_s)
    else:
        centres_s = np.array([(burst.start_s + burst.end_s) / 2 for burst in muscle.source.bursts])
        notes += ("Where a muscle's leg has no heel strikes, its own bursts stand in for the steps.",)

    around = (Span(centre_s - HALF_STEP_S, centre_s + HALF_STEP_S) for centre_s in centres_s.tolist())
    windows = complete(around, muscle.samples, rate_hz=muscle.rate_hz)
    if len(windows) < FEWEST_STEPS:
        raise UndefinedError(f"It takes {FEWEST_STEPS} whole steps, and {len(windows)} were found.")
    windows = thinned(windows, at_most=MOST_STEPS)
    rows = CONDITIONING.cut(muscle.samples, windows, recorded_hz=muscle.rate_hz)
    return Values(definitions.step_features(rows, rate_hz=CONDITIONING.rate_hz), windows, notes=notes)
