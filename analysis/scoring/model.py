"""A trained model, and the score that it gives or withholds."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
from scipy.special import expit

from analysis.errors import InputError
from analysis.scoring import storage
from analysis.scoring.calibration import PREVALENCE
from analysis.scoring.cohort import Case, Refusal, observations, refusal, task_names
from analysis.scoring.panel import Panel
from analysis.scoring.recipes import RECIPES
from analysis.tasks import Task


@dataclass(frozen=True, kw_only=True)
class Score:
    probability: float | None = None
    """Of the model's positive group against controls, where `prevalence` of those tested belong to it."""
    withheld: str | None = None
    """Why there is no probability."""
    interval: tuple[float, float] | None = None
    prevalence: float = PREVALENCE
    out_of_fold: bool = False
    """The model was trained on this subject, so the score is from the fold that never saw them."""
    recordings: tuple[str, ...] = ()
    """The ids of the cases that the probability rests on."""

    def __post_init__(self) -> None:
        if (self.probability is None) == (self.withheld is None):
            raise ValueError("A score has either a probability or a reason for withholding it.")

    def to_json(self) -> dict[str, Any]:
        return {name: list(value) if isinstance(value, tuple) else value for name, value in asdict(self).items()}


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    recipe: str
    positive: str
    feature_version: int
    simulated: bool
    """Whether any training recording was simulated."""
    report: Mapping[str, Any] = field(repr=False)
    _panels: tuple[Panel, ...] = field(repr=False)

    @property
    def tasks(self) -> tuple[Task, ...]:
        return tuple(task for panel in self._panels for task in panel.tasks)

    @property
    def subjects(self) -> tuple[str, ...]:
        return tuple(sorted({subject for panel in self._panels for subject in panel.fold_of}))

    def score(self, cases: Iterable[Case]) -> Score:
        """One recording, or several of one subject: log-odds are averaged within each task, then over tasks.

        Recordings that cannot be scored are passed over, and the score is withheld if none is left.
        """
        cases = sorted(cases, key=lambda case: case.id)
        if len({case.subject for case in cases}) != 1:
            raise InputError("A score is for one subject; give one or more recordings of the same subject.")
        refused = {case.id: why for case in cases if (why := refusal(case.results, self.tasks, self.feature_version))}
        usable = [case for case in cases if case.id not in refused]
        reasons, by_panel = list(refused.values()), []
        used: set[str] = set()
        for panel in self._panels:
            estimates = []
            for observation in observations(usable, panel.tasks):
                outcome = panel.log_odds(RECIPES[self.recipe], observation)
                if isinstance(outcome, Refusal):
                    reasons.append(outcome)
                else:
                    estimates.append(outcome)
                    used.update(case.id for case in observation)
            if estimates:
                by_panel.append(np.mean(estimates, axis=0))
        if not by_panel:
            return Score(withheld=self._explain(reasons, usable))
        probability, low, high = expit(np.mean(by_panel, axis=0)).tolist()
        return Score(
            probability=probability,
            interval=(low, high),
            out_of_fold=cases[0].subject in self.subjects,
            recordings=tuple(sorted(used)),
        )

    def _explain(self, reasons: list[Refusal], usable: list[Case]) -> str:
        """A fault in a recording that the model wants says more than another recording's being of the wrong task."""
        if faults := [reason for reason in reasons if reason.code != "task"]:
            return faults[0].message
        if not usable:
            return reasons[0].message
        return f"The model scores whole sessions; it needs a recording of each of: {task_names(self.tasks)}."

    def to_bytes(self) -> bytes:
        return storage.dump({name: getattr(self, name) for name in storage.FACTS}, self._panels)

    @classmethod
    def from_bytes(cls, data: bytes) -> "Model":
        """Raises `UnreadableModelError` for anything but a model that this release can score with."""
        facts, panels = storage.load(data)
        return cls(**facts, _panels=panels)
