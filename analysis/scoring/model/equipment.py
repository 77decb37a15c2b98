"""The rates and filters that a model was trained on, and the caution for a recording that has others."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import Case, grouped
from analysis.scoring.cohort.filters import LOW_PASS, RATE, TRAITS, Reading, Trait, typical
from analysis.scoring.model.score import Caution
from analysis.scoring.model.shapes import FLAG, fields, listed, number, one_of, or_null, require
from analysis.sensors import SENSOR_KINDS

OTHER_DEVICE = "other_device"

_RARE = 0.05
"""What a smaller share of the training subjects had, the model has not learned."""
_TELLING = 1 / 3
"""The share of a kind's sensors, over all of the recordings, that must differ. Fewer may by chance."""

SHAPE = listed(
    fields(
        kind=one_of(SENSOR_KINDS.keys()),
        trait=one_of(TRAITS.keys()),
        **dict.fromkeys(("least_hz", "most_hz", "median_hz"), number(0)),
        is_filter=FLAG,
        end_db=or_null(number()),
    ),
    len(SENSOR_KINDS) * len(TRAITS),
)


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
    def fit(cls, cases: Sequence[Case], kinds: Collection[str] = SENSOR_KINDS.keys()) -> "Equipment":
        """`kinds` are of the sources that the model reads. A pair, or the body, may rest on any kind of sensor."""
        takes, usual = grouped(cases, lambda case: (case.subject, case.results.task)), {}
        for kind in (kind for kind in SENSOR_KINDS if kind in kinds or set(kinds) - set(SENSOR_KINDS)):
            for key, trait in TRAITS.items():
                if key == RATE:
                    readings = trait.readings(cases, kind)
                else:
                    readings = [typical(found) for own in takes if (found := trait.readings(own, kind))]
                if readings:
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
        usual = {(row.pop("kind"), row.pop("trait")): Usual(**row) for row in SHAPE(data)}
        for each in usual.values():
            require(max(each.least_hz, each.median_hz) <= each.most_hz, "the equipment's frequencies are out of order")
        return cls(usual)
