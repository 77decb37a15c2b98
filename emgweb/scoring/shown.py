"""A score with all that a reader needs to weigh it, as the pages and the API are given it."""

from dataclasses import asdict, dataclass, fields
from typing import Any

from analysis import scoring
from emgweb.scoring.models import Model, Score

_MOST_SIGNS = 3


@dataclass(frozen=True)
class ScoreCaution:
    code: str
    message: str


@dataclass(frozen=True, kw_only=True)
class ShownScore(scoring.Score):
    model: Model | None = None
    cautions: tuple[ScoreCaution, ...] = ()
    see_session: bool = False
    """It is of one recording, and the model scores a visit's tasks together."""
    was_given: bool = True
    """False where no model has been asked, so that not even a prevalence is assumed."""

    @classmethod
    def of(cls, stored: Score) -> "ShownScore":
        score = scoring.Score.from_json(stored.detail)
        see_session = stored.analysis_id is not None and score.withheld_code == "incomplete_session"
        return cls(**vars(score), model=stored.model, see_session=see_session)

    @classmethod
    def none(cls, code: str, why: str, model: Model | None = None) -> "ShownScore":
        return cls(withheld=why, withheld_code=code, model=model, was_given=False)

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
            "prevalence": self.prevalence if self.was_given else None,
            "cautions": [asdict(caution) for caution in self.cautions],
            "see_session": self.see_session,
            "model": _model_to_json(self.model) if self.model else None,
        }


def _model_to_json(model: Model) -> dict[str, Any]:
    return {
        "id": str(model.pk),
        "version": model.version,
        "recipe": model.recipe,
        "positive": model.positive,
        "simulated": model.simulated,
    }
