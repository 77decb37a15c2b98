"""Why a fit does not score a recording: it lacks what the fit reads, or is unlike what the fit has seen."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from analysis.features.catalogue import FAMILIES
from analysis.features.movement.definitions import LEVERS, shows_tremor
from analysis.masks import Mask
from analysis.results import Results
from analysis.scoring.cohort.cases import Observation, Refusal
from analysis.scoring.cohort.columns import Column, slots_of, usable_sources
from analysis.scoring.model.domain import Domain
from analysis.sensors import SENSOR_KINDS, has_axes, one_of
from analysis.sensors.emg import EMG
from analysis.signals import SIDES, Floats

MAX_MISSING = 0.1
"""The share of the needed features that may be filled in with the training mean."""

_LEVERS = frozenset(lever.typical.name for lever in LEVERS)
_STEADY_LEVERS = ("lever_high_tremor", "lever_fine_tremor")
"""At 7–12 Hz, where they differ least between people."""
_LEVER_FACTOR = 1.6
"""Half the true rate about doubles them."""
_LEVER_SD = 1.5
_STRONG_TREMOR = Refusal(
    "unlike_training",
    "The recording shows a tremor that is stronger than, or unlike, any that the model was trained on, so a score "
    "would be an extrapolation. Its tremor measures hold. If no such tremor was seen, check the unit.",
)


def incomplete(required: Sequence[Column], values: Floats, observation: Observation) -> Refusal | None:
    """`values` are those of the required columns."""
    if reason := _missing_channels(required, observation) or _missing_side(required, observation):
        return reason
    absent = [required[at] for at in np.flatnonzero(np.isnan(values).all(axis=0)).tolist()]
    return _missing_features(absent, len(required), observation) if len(absent) > MAX_MISSING * len(required) else None


def unlike(domain: Domain, columns: Sequence[Column], values: Floats, observation: Observation) -> Refusal | None:
    """A tremor excuses larger movement, as long as the lever arms show that the units are right."""
    if not domain.excludes(values, columns):
        return None
    is_lever, is_motion = _levers(columns), np.array([has_axes(column.slot.kind) for column in columns])
    is_size = is_motion & ~is_lever & [column.declared.amplitude for column in columns]
    is_larger = np.nansum(domain.offsets(values)[:, is_size]) > 0
    if is_larger and any(shows_tremor(source.features) for case in observation for source in case.results.sensors):
        values = np.where(is_motion & ~is_lever, np.nan, values)
        if not domain.excludes(values, columns):
            return None if np.isfinite(values[:, is_lever]).any() else _STRONG_TREMOR
    farthest = columns[domain.deviations(values).mean(axis=0).argmax()]
    sensors = "electrodes" if farthest.slot.kind in (EMG.key, "pair") else "where the sensor sat"
    return Refusal(
        "unlike_training",
        f"The recording is unlike those that the model was trained on (most of all in: {farthest.label}); "
        f"check its unit, sampling rate, task and {sensors}.",
    )


def out_of_scale(domain: Domain, columns: Sequence[Column], values: Floats) -> Refusal | None:
    """A wrong rate or gain moves a visit's lever arms alike. No one task shows that, but their median does."""
    is_lever = _levers(columns, _STEADY_LEVERS)
    offsets = domain.offsets(values)[:, is_lever]
    if not (known := np.isfinite(offsets)).any():
        return None
    factor, sd = np.exp(np.median(offsets[known])), np.median((offsets * domain.scaler.gain[is_lever])[known])
    if max(factor, 1 / factor) < _LEVER_FACTOR or abs(sd) < _LEVER_SD:
        return None
    return Refusal(
        "unlike_training",
        f"Throughout the examination, acceleration is {factor:.2g} times as large against rotation as in the training "
        "data. Check the sampling rate, the units and where the sensors sat.",
    )


def _levers(columns: Sequence[Column], names: Collection[str] = _LEVERS) -> Mask:
    return np.array([column.feature in names and not column.between_sides for column in columns])


def _missing_channels(needed: Sequence[Column], observation: Observation) -> Refusal | None:
    results = {case.results.task: case.results for case in observation}
    slots = slots_of(needed)
    lacking = [slot for slot in slots if not usable_sources(slot, results[slot.task])]
    if not lacking:
        return None
    # What two muscles or the whole body lack follows from these.
    lacking = [slot for slot in lacking if slot.kind in SENSOR_KINDS] or lacking
    labels = ", ".join(dict.fromkeys(slot.label for slot in lacking))
    sideless = (usable_sources(replace(slot, side=None), results[slot.task]) for slot in lacking)
    if all(any(source.side is None for source in sources) for sources in sideless):
        return Refusal(
            "missing_channels", f"The model needs to know the sides ({labels}); give them in the channel map."
        )
    return Refusal(
        "missing_channels",
        f"The model needs channels that are missing, are excluded or failed the quality check ({labels}); "
        "check the channel map and the exclusions, or record again.",
    )


def _missing_side(needed: Sequence[Column], observation: Observation) -> Refusal | None:
    results = {case.results.task: case.results for case in observation}
    for slot in slots_of(column for column in needed if column.between_sides):
        for sided in (replace(slot, side=side) for side in SIDES):
            if not usable_sources(sided, results[slot.task]):
                return Refusal(
                    "missing_channels",
                    f"The {sided.label} is missing, has no side, is excluded or failed the quality check; "
                    "check the channel map and the exclusions, or record again.",
                )
    return None


def _missing_features(absent: Sequence[Column], needed: int, observation: Observation) -> Refusal:
    first = absent[0]
    results = next(case.results for case in observation if case.results.task == first.slot.task)
    reasons = [source.missing.get(first.feature) for source in usable_sources(first.slot, results)]
    why = next(filter(None, reasons), None) or _why_not_computed(first, results)
    return Refusal(
        "missing_features",
        f"The recording lacks {len(absent)} of the model's {needed} features, first {first.label}: {why.rstrip('.')}.",
    )


def _why_not_computed(column: Column, results: Results) -> str:
    family = FAMILIES.get(column.declared.family)
    if family and not any(results.of_kind(kind.key) for kind in family.sensors):
        return f"It is measured from {one_of(kind.quantity for kind in family.sensors)}, which the recording lacks"
    return "It was not computed; analyse the recording again"
