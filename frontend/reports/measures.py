"""The few measures of each task that go on paper, and the methods behind them."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.features.catalogue import FEATURES
from analysis.features.declaration import Feature
from analysis.results import Results, Source
from analysis.tasks import Task

_NAMED_AT_MOST = 2


@dataclass(frozen=True)
class Summary:
    method: str
    features: Sequence[str]


_WALKING = ("cadence", "stride_time_cv", "step_time_asymmetry")
_LEG_TEST = Summary(
    "amplitude and spectrum of the EMG over the middle 15 s, after Kugler et al.",
    ("rms", "median_frequency", "kurtosis"),
)
_HOLDING = Summary(
    "the tremor’s spectral peak, and kurtosis and recurrence of the EMG over the middle 10 s, after Rissanen et al.",
    ("tremor_frequency", "acceleration_rms", "epoch_kurtosis", "recurrence_rate"),
)
_CONTRACTING = Summary(
    "complexity of the EMG during contractions, after Santos et al., and its interference pattern.",
    ("median_frequency", "higuchi_dimension", "turn_rate"),
)
SUMMARIES = {
    Task.WALK_10M: Summary(
        "timing from heel strikes, and the EMG around each, after Kugler et al.", (*_WALKING, "step_kurtosis_mean")
    ),
    Task.FREE_WALK: Summary(
        "timing from heel strikes, and fractional linear prediction of the EMG, after Ravier et al.",
        (*_WALKING, "flp_beta1_sd"),
    ),
    **dict.fromkeys((Task.HEEL_TOE, Task.FOOT_ROTATION, Task.SEESAW, Task.OTHER), _LEG_TEST),
    **dict.fromkeys((Task.ELBOW_HOLD, Task.REST), _HOLDING),
    **dict.fromkeys((Task.FINGER_LIFT, Task.CONTRACTION), _CONTRACTING),
}


@dataclass(frozen=True)
class Measure:
    feature: Feature
    values: Sequence[tuple[str, float]]
    """Each source's place and value; of many sources, only the lowest and the highest."""
    n_sources: int

    @property
    def is_range(self) -> bool:
        return self.n_sources > len(self.values)


def key_measures(results: Results) -> list[Measure]:
    """None of an unusable recording or sensor."""
    if results.verdict == "fail":
        return []
    usable = list(results.usable_values())
    measures = []
    for wanted in SUMMARIES[results.task].features:
        found = [(source, value) for source, name, value in usable if name == wanted]
        # The whole body's value comes from its sides', and is not a third beside them.
        whole = [(source, value) for source, value in found if source.kind == "body" and not source.side]
        values = [(_where(source), value) for source, value in whole or found]
        by_size = sorted(values, key=lambda each: each[1])
        shown = values if len(values) <= _NAMED_AT_MOST else [by_size[0], by_size[-1]]
        measures.append(Measure(FEATURES[wanted], shown, len(values)))
    return measures


def _where(source: Source) -> str:
    """In words, since a later reader of the file does not know the device's labels."""
    if source.kind == "body":
        return source.side or ""
    return f"{source.side} {source.place}".replace("_", " ") if source.place and source.side else source.name
