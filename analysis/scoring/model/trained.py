"""A trained model, and the score that it gives or withholds."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from scipy.special import expit

from analysis.errors import InputError
from analysis.scoring.cohort.cases import Case, Observation, Refusal, Versions, observations, refusal, task_names
from analysis.scoring.model import storage
from analysis.scoring.model.needs import Needs
from analysis.scoring.model.panel import Panel, families_in
from analysis.scoring.model.pooling import Estimate, pool, task_weight
from analysis.scoring.model.reasons import reasons_for, strongest
from analysis.scoring.model.score import PassedOver, Reason, Score, TaskScore
from analysis.scoring.recipes import RECIPES
from analysis.signals import Floats
from analysis.tasks import Task


@dataclass(frozen=True, eq=False)
class _Part:
    """What one panel made of a subject's recordings."""

    panel: Panel
    scored: Sequence[Observation]
    log_odds: Floats

    def summary(self) -> TaskScore:
        probability, low, high = expit(self.log_odds).tolist()
        return TaskScore(
            tasks=tuple(map(str, self.panel.tasks)),
            probability=probability,
            interval=(low, high),
            recordings=tuple(sorted({case.id for observation in self.scored for case in observation})),
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    recipe: str
    positive: str
    feature_version: int
    family_versions: Mapping[str, int] = field(default_factory=dict)
    """Of the families that it reads. A model from before families had versions lists none, and reads the first."""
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

    @cached_property
    def versions(self) -> Versions:
        return Versions(
            self.feature_version, {key: self.family_versions.get(key, 1) for key in families_in(self._panels)}
        )

    @property
    def needs(self) -> Needs:
        slots = (column.slot for panel in self._panels for column in panel.required(panel.final))
        return Needs(
            feature_version=self.feature_version,
            tasks=self.tasks,
            whole_session=any(len(panel.tasks) > 1 for panel in self._panels),
            channels=tuple(dict.fromkeys(slots)),
        )

    def score(self, cases: Iterable[Case], *, explain: bool = True) -> Score:
        """One recording, or several of one subject: log-odds are averaged within each task, then pooled over tasks.

        Recordings that cannot be scored are passed over, and the score is withheld if none is left. The intervals' ends
        are treated alike, since one model's errors on one subject do not cancel.
        """
        cases = _of_one_subject(cases)
        parts, refused = self._parts(cases)
        by_task = tuple(part.summary() for part in parts)
        used = {name for each in by_task for name in each.recordings}
        incomplete = Refusal(
            "incomplete_session",
            f"The model scores whole sessions; it needs a recording of each of: {task_names(self.tasks)}.",
        )
        unused = {case.id: refused.get(case.id, incomplete) for case in cases if case.id not in used}
        passed_over = tuple(PassedOver(id=name, code=why.code, message=why.message) for name, why in unused.items())
        if not parts:
            # The recording that came nearest to a score says most.
            chief = min(passed_over, key=lambda each: [each.code == c for c in ("task", incomplete.code, "quality")])
            return Score(withheld=chief.message, withheld_code=chief.code, passed_over=passed_over)
        subject = cases[0].subject
        weight = task_weight([part.panel.fit_for(subject).peers for part in parts])
        probability, low, high = expit(weight * np.sum([part.log_odds for part in parts], axis=0)).tolist()
        return Score(
            probability=probability,
            interval=(low, high),
            out_of_fold=any(subject in part.panel.fold_of for part in parts),
            recordings=tuple(sorted(used)),
            passed_over=passed_over,
            by_task=by_task,
            reasons=strongest(self._reasons(parts, subject, weight)) if explain else (),
        )

    def rank(self, cases: Iterable[Case]) -> float | None:
        """One subject's log-odds, also where `score` withholds them: a test that drops its hard subjects flatters.

        For evaluation, never for showing. None if no recording has anything that the model reads.
        """
        cases = _of_one_subject(cases)
        subject = cases[0].subject
        if parts := self._parts(cases)[0]:
            return pool([Estimate(float(part.log_odds[0]), part.panel.fit_for(subject).peers) for part in parts])
        current = [case for case in cases if not self.versions.mismatch(case.results)]
        by_panel = []
        for panel in self._panels:
            forced = (panel.forced_log_odds(RECIPES[self.recipe], each) for each in observations(current, panel.tasks))
            if estimates := [each for each in forced if each is not None]:
                by_panel.append(Estimate(float(np.mean(estimates)), panel.fit_for(subject).peers))
        return pool(by_panel) if by_panel else None

    def _parts(self, cases: Sequence[Case]) -> tuple[list[_Part], dict[str, Refusal]]:
        """Of the panels that could score anything; and by id, what was refused."""
        refused = {case.id: why for case in cases if (why := refusal(case.results, self.tasks, self.versions))}
        usable = [case for case in cases if case.id not in refused]
        parts = []
        for panel in self._panels:
            scored, estimates = [], []
            for observation in observations(usable, panel.tasks):
                outcome = panel.log_odds(RECIPES[self.recipe], observation)
                if isinstance(outcome, Refusal):
                    refused |= {case.id: outcome for case in observation}
                else:
                    scored.append(observation)
                    estimates.append(outcome)
            if scored:
                parts.append(_Part(panel, scored, np.mean(estimates, axis=0)))
        return parts, refused

    def _reasons(self, parts: Sequence[_Part], subject: str, weight: float) -> Iterator[Reason]:
        recipe = RECIPES[self.recipe]
        for part in parts:
            columns = part.panel.columns
            rows = np.concatenate([recipe.rows(columns, observation) for observation in part.scored])
            yield from reasons_for(recipe, part.panel.fit_for(subject), columns, rows, share=weight)

    def to_bytes(self) -> bytes:
        return storage.dump({name: getattr(self, name) for name in storage.FACTS}, self._panels)

    @classmethod
    def from_bytes(cls, data: bytes) -> "Model":
        """Raises `UnreadableModelError` for anything but a model that this release can score with."""
        facts, panels = storage.load(data)
        return cls(**facts, _panels=panels)


def _of_one_subject(cases: Iterable[Case]) -> list[Case]:
    ordered = sorted(cases, key=lambda case: case.id)
    if len({case.subject for case in ordered}) != 1:
        raise InputError("A score is for one subject; give one or more recordings of the same subject.")
    return ordered
