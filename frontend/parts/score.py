"""A score with all that a reader needs to weigh it. Its templates are in scores/."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from analysis.features.catalogue import FEATURES
from emgweb.base.person import Person
from emgweb.scoring.current import NO_SCORE
from emgweb.scoring.models import Model
from emgweb.studies.access import visible

_MOST_SIGNS = 3


@dataclass(frozen=True, kw_only=True)
class ShownScore:
    probability: float | None
    interval: tuple[float, float] | None
    prevalence: float | None
    withheld: str | None
    out_of_fold: bool
    see_session: bool
    reasons: Sequence[Mapping[str, Any]]
    by_task: Sequence[Mapping[str, Any]]
    passed_over: Sequence[Mapping[str, Any]]
    cautions: Sequence[Mapping[str, Any]]
    accuracy: Mapping[str, Any] | None
    model: Model | None

    @classmethod
    def of(cls, score: dict[str, Any], user: Person) -> "ShownScore":
        model = visible(Model, user).get(pk=score["model"]["id"]) if score["model"] else None
        whole: dict[str, Any] = NO_SCORE | score | {"model": model}
        whole["reasons"] = [
            reason | {"meaning": FEATURES[reason["feature"]].meaning if reason["feature"] in FEATURES else ""}
            for reason in whole["reasons"]
        ]
        return cls(**{field.name: whole[field.name] for field in fields(cls)})

    @property
    def chief_signs(self) -> list[str]:
        """Of an examination: those that pushed hardest towards the side on which the score lies."""
        is_high = self.probability is not None and self.prevalence is not None and self.probability > self.prevalence
        towards = "positive" if is_high else "control"
        signs = [each["sign"] for each in self.reasons if each.get("sign") and each["direction"] == towards]
        return [sign[0].lower() + sign[1:] for sign in signs[:_MOST_SIGNS]]

    @property
    def leaning(self) -> str | None:
        """`positive` or `control`; None unless the whole interval lies to one side of what was assumed beforehand."""
        if self.interval is None or self.prevalence is None:
            return None
        low, high = self.interval
        return "positive" if low > self.prevalence else "control" if high < self.prevalence else None
