"""A score with all that a reader needs to weigh it, as the pages and the API are given it."""

from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any
from uuid import UUID

from analysis import scoring
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.model.limits import NEAR_CHANCE
from analysis.scoring.model.score import Caution
from emgweb.scoring.models import Model

RETIRED, REPLACED, RECORDINGS_CHANGED = EARLIER = ("model_retired", "model_replaced", "recordings_changed")
"""The codes of the cautions that make a score an earlier one."""

_MOST_SIGNS = 3


@dataclass(frozen=True, kw_only=True)
class ShownScore(scoring.Score):
    """Its cautions are the model's own and the service's."""

    model: Model | None = None
    pk: UUID | None = None
    given_at: datetime | None = None
    """None where no model has been asked, so that not even a prevalence is assumed."""
    analysis_id: UUID | None = None
    """None for a visit's score."""

    @classmethod
    def none(cls, code: str, why: str, model: Model | None = None) -> "ShownScore":
        return cls(withheld=why, withheld_code=code, model=model)

    @property
    def see_session(self) -> bool:
        """It is of one recording, and the model scores a visit's tasks together."""
        return self.analysis_id is not None and self.withheld_code == "incomplete_session"

    @property
    def why_earlier(self) -> list[Caution]:
        return [caution for caution in self.cautions if caution.code in EARLIER]

    @property
    def current(self) -> bool:
        return not self.why_earlier

    @property
    def near_chance(self) -> Caution | None:
        """If there is one, it is shown in the probability's place."""
        return next((caution for caution in self.cautions if caution.code == NEAR_CHANCE), None)

    @property
    def further_cautions(self) -> list[Caution]:
        return [caution for caution in self.cautions if caution.code not in (*EARLIER, NEAR_CHANCE)]

    @property
    def against_controls(self) -> bool:
        return self.model is None or self.model.negative == CONTROL

    @property
    def leaning(self) -> str | None:
        """`positive` or `control`; None unless the whole interval lies to one side of what was assumed beforehand."""
        if self.interval is None:
            return None
        low, high = self.interval
        return "positive" if low > self.prevalence else "control" if high < self.prevalence else None

    @property
    def chief_signs(self) -> list[str]:
        """Of an examination: those that pushed hardest towards the group that it leans to."""
        signs = [reason.sign for reason in self.reasons if reason.sign and reason.direction == self.leaning]
        return [sign[0].lower() + sign[1:] for sign in signs[:_MOST_SIGNS]]

    def to_json(self) -> dict[str, Any]:
        own = scoring.Score(**{field.name: getattr(self, field.name) for field in fields(scoring.Score)})
        return own.to_json() | {
            "prevalence": self.prevalence if self.given_at else None,
            "see_session": self.see_session,
            "model": model_to_json(self.model) if self.model else None,
        }

    def to_given_json(self) -> dict[str, Any]:
        """For a list that holds earlier scores."""
        return self.to_json() | {"current": self.current, "created_at": self.given_at}


def model_to_json(model: Model) -> dict[str, Any]:
    return {
        "id": str(model.pk),
        "version": model.version,
        "recipe": model.recipe,
        "positive": model.positive,
        "negative": model.negative,
        "simulated": model.simulated,
        "origin": model.origin,
        "credit": model.credit,
    }
