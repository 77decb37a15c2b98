"""A score as users see it, and its form as JSON."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, TypeVar

from scipy.special import expit, logit

from analysis.errors import InputError
from analysis.features.catalogue import FEATURES
from analysis.scoring.model.calibration import PREVALENCE
from analysis.signals import Side


@dataclass(frozen=True, kw_only=True)
class Reason:
    """A feature that moved the score. It tells what the model did, not what caused the disease."""

    feature: str
    label: str
    unit: str
    task: str
    muscle: str | None
    """None for a pool of muscles, and for what is no EMG channel or pair."""
    side: Side | None
    source: str
    value: float
    control_median: float
    control_range: tuple[float, float]
    """The 5th and 95th percentile of the training controls."""
    position: Literal["below", "within", "above"]
    direction: Literal["positive", "control"]
    log_odds: float
    """How much lower the score would be with this feature, and those related, at the controls' median."""
    related: int
    """How many correlated features it stands for, besides itself."""
    sign: str = ""
    """In an examination's score: the clinical sign that the feature, and those related, speak of."""

    @property
    def meaning(self) -> str:
        return FEATURES[self.feature].meaning if self.feature in FEATURES else ""


@dataclass(frozen=True, kw_only=True)
class PassedOver:
    id: str
    code: str
    message: str


@dataclass(frozen=True)
class Caution:
    """A reason to trust a probability less than the model's figures suggest."""

    code: str
    message: str


@dataclass(frozen=True, kw_only=True)
class TaskScore:
    """What one task, or one set of joined tasks, gives by itself."""

    tasks: tuple[str, ...]
    probability: float
    interval: tuple[float, float]
    recordings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Accuracy:
    """Of the model when it has only what a score rests on, among the training subjects, each held out in turn."""

    tasks: tuple[str, ...]
    one_side: bool
    auc: float
    auc_ci: tuple[float, float]
    subjects: int


@dataclass(frozen=True, kw_only=True)
class Score:
    probability: float | None = None
    """Of the model's positive group against its comparator, where `prevalence` of those tested belong to it."""
    withheld: str | None = None
    """Why there is no probability."""
    withheld_code: str | None = None
    interval: tuple[float, float] | None = None
    """The 95% confidence interval, from the variability of the training sample."""
    prevalence: float = PREVALENCE
    out_of_fold: bool = False
    """The model was trained on this subject, so the score is from the fold that never saw them."""
    recordings: tuple[str, ...] = ()
    """The ids of the cases that the probability rests on."""
    passed_over: tuple[PassedOver, ...] = ()
    by_task: tuple[TaskScore, ...] = ()
    reasons: tuple[Reason, ...] = ()
    accuracy: Accuracy | None = None
    """Where tasks or a side are missing, so that the model's own figure does not hold."""
    cautions: tuple[Caution, ...] = ()

    def __post_init__(self) -> None:
        if (self.probability is None) == (self.withheld is None):
            raise ValueError("A score has either a probability or a reason for withholding it.")

    def at_prevalence(self, prevalence: float) -> "Score":
        """By Bayes' rule, for patients and controls like the training ones, in another proportion."""
        if not 0 < prevalence < 1:
            raise InputError(f"The prevalence is {prevalence:g}; give a share between 0 and 1, such as 0.02.")
        shift = logit(prevalence) - logit(self.prevalence)
        by_task = tuple(_shifted(each, shift) for each in self.by_task)
        return replace(_shifted(self, shift), prevalence=prevalence, by_task=by_task)

    def to_json(self) -> dict[str, Any]:
        return asdict(self, dict_factory=lambda fields: {name: _listed(value) for name, value in fields})

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Score":
        parts = {"passed_over": PassedOver, "by_task": TaskScore, "reasons": Reason, "cautions": Caution}
        nested = {name: [kind(**_tupled(each)) for each in data.get(name, ())] for name, kind in parts.items()}
        accuracy = Accuracy(**_tupled(data["accuracy"])) if data.get("accuracy") else None
        return cls(**_tupled({**data, **nested, "accuracy": accuracy}))


_Scored = TypeVar("_Scored", Score, TaskScore)


def _shifted(score: _Scored, log_odds: float) -> _Scored:
    probability, interval = score.probability, score.interval
    if probability is None or interval is None:
        return score
    probability, low, high = expit(logit([probability, interval[0], interval[1]]) + log_odds).tolist()
    return replace(score, probability=probability, interval=(low, high))


def _listed(value: object) -> object:
    return list(value) if isinstance(value, tuple) else value


def _tupled(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in fields.items()}
