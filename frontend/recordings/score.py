"""A score with all that a reader needs to weigh it."""

from dataclasses import dataclass

from emgweb.recordings.history import score_of
from emgweb.recordings.models import Analysis
from emgweb.scoring.models import Model
from emgweb.studies.access import Person, visible


@dataclass(frozen=True, kw_only=True)
class ShownScore:
    probability: float | None
    interval: tuple[float, float] | None
    prevalence: float | None
    withheld: str | None
    out_of_fold: bool
    model: Model | None

    @property
    def leaning(self) -> str | None:
        """`positive` or `control`; None unless the whole interval lies to one side of what was assumed beforehand."""
        if self.interval is None or self.prevalence is None:
            return None
        low, high = self.interval
        return "positive" if low > self.prevalence else "control" if high < self.prevalence else None


def shown_score(analysis: Analysis, user: Person) -> ShownScore:
    score = score_of(analysis)
    return ShownScore(
        probability=score["probability"],
        interval=score["interval"],
        prevalence=score["prevalence"],
        withheld=score["withheld"],
        out_of_fold=score["out_of_fold"],
        model=visible(Model, user).get(pk=score["model"]["id"]) if score["model"] else None,
    )
