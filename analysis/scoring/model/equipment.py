"""The rates and filters that a model was trained on, and the caution for a recording that has others."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, fields
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import Case, grouped
from analysis.scoring.cohort.filters import LOW_PASS, RATE, TRAITS, Reading, Trait, typical
from analysis.scoring.model.score import Caution
from analysis.sensors import SENSOR_KINDS

OTHER_DEVICE = "other_device"

_RARE = 0.05
"""What a smaller share of the training subjects had, the model has not learned."""
_TELLING = 1 / 3
"""The share of a kind's sensors, over all of the recordings, that must differ. Fewer may by chance."""
_LARGEST = 1e9


@dataclass(frozen=True, kw_only=True)
class Usual:
    """Of one trait of one kind of sensor, over the training subjects."""

    least_hz: float
    most_hz: float
    median_hz: float
    is_filter: bool
    """Whether most showed the filter."""
    end_db: float | None

    @classmethod
    def among(cls, readings: Sequence[Reading]) -> "Usual":
        """From what a few subjects surely had, and what half of them may have had."""
        middle = typical(readings)
        surely_low = np.quantile([each.most_hz for each in readings], _RARE, method="lower")
        surely_high = np.quantile([each.least_hz for each in readings], 1 - _RARE, method="higher")
        return cls(
            least_hz=float(min(surely_low, middle.least_hz)),
            most_hz=float(max(surely_high, middle.most_hz)),
            median_hz=float(middle.most_hz),
            is_filter=middle.is_filter,
            end_db=middle.end_db,
        )

    @property
    def median(self) -> Reading:
        return Reading(self.median_hz, self.median_hz, self.is_filter, self.end_db)

    def excludes(self, reading: Reading, trait: Trait) -> bool:
        usual = Reading(self.least_hz, self.most_hz)
        return (trait.is_below(reading, usual) or trait.is_below(usual, reading)) and not reading.may_hide(self.median)


@dataclass(frozen=True)
class Equipment:
    """It holds figures over the group only. The empty one cautions of nothing."""

    usual: Mapping[tuple[str, str], Usual] = field(default_factory=dict)
    """By kind of sensor and trait. Results from before passbands were measured give the rate alone."""

    @classmethod
    def fit(cls, cases: Sequence[Case]) -> "Equipment":
        subjects, usual = grouped(cases, lambda case: case.subject), {}
        for kind in SENSOR_KINDS:
            for key, trait in TRAITS.items():
                if readings := [typical(found) for own in subjects if (found := trait.readings(own, kind))]:
                    usual[kind, key] = Usual.among(readings)
        return cls(usual)

    def caution(self, cases: Sequence[Case]) -> Caution | None:
        """Of the recordings that one score rests on."""
        said = [sentence for kind in SENSOR_KINDS if (sentence := self._differences(cases, kind))]
        if not said:
            return None
        return Caution(
            OTHER_DEVICE,
            f"{' '.join(said)} Other equipment can move the score, and the model's accuracy does not hold for it. "
            "Record with the settings of the training data, or train a model on recordings like this one.",
        )

    def _differences(self, cases: Sequence[Case], kind: str) -> str | None:
        found = {}
        for key, trait in TRAITS.items():
            if not (usual := self.usual.get((kind, key))) or (key == LOW_PASS and RATE in found):
                continue
            readings = trait.readings(cases, kind)
            unlike = [each for each in readings if usual.excludes(each, trait)]
            # A rate is stated, so that one sensor's is no matter of chance.
            if unlike and (key == RATE or len(unlike) >= _TELLING * len(readings)):
                found[key] = trait.words(typical(unlike)), trait.words(usual.median)
        if not found:
            return None
        here, trained = (" and ".join(words) for words in zip(*found.values(), strict=True))
        return f"The {SENSOR_KINDS[kind].quantity} has {here}, where the training data had {trained}."

    def to_json(self) -> list[dict[str, Any]]:
        return [{"kind": kind, "trait": trait, **asdict(usual)} for (kind, trait), usual in self.usual.items()]

    @classmethod
    def from_json(cls, data: object) -> "Equipment":
        """Raises `ValueError` for anything but what `to_json` gives."""
        if not isinstance(data, list):
            raise ValueError("The equipment is not a list.")
        usual = dict(map(_row_from_json, data))
        if len(usual) != len(data):
            raise ValueError("The equipment lists a sensor's trait twice.")
        return cls(usual)


def _row_from_json(row: object) -> tuple[tuple[str, str], Usual]:
    names = [each.name for each in fields(Usual)]
    if not isinstance(row, dict) or set(row) != {"kind", "trait", *names}:
        raise ValueError(f"A row of the equipment must hold exactly: kind, trait, {', '.join(names)}.")
    if row["kind"] not in list(SENSOR_KINDS) or row["trait"] not in list(TRAITS):
        raise ValueError("The equipment names an unknown kind of sensor or trait.")
    for name in names:
        is_number = type(row[name]) in (int, float) and abs(row[name]) < _LARGEST
        if not (type(row[name]) is bool if name == "is_filter" else is_number or (name, row[name]) == ("end_db", None)):
            raise ValueError(f"The equipment's {name} is not a possible value.")
    usual = Usual(**{name: row[name] for name in names})
    if not (0 <= usual.least_hz <= usual.most_hz and 0 <= usual.median_hz <= usual.most_hz):
        raise ValueError("The equipment's frequencies are out of order.")
    return (row["kind"], row["trait"]), usual
