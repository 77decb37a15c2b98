"""A trained model, and the score that it gives or withholds."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.special import expit

from analysis.errors import InputError
from analysis.scoring.cohort.cases import (
    CONTROL,
    Case,
    Groups,
    Observation,
    Refusal,
    Versions,
    observations,
    refusal,
    task_names,
)
from analysis.scoring.cohort.ranges import Range, RangeKey
from analysis.scoring.cohort.sides import best_side, on_side
from analysis.scoring.model import storage
from analysis.scoring.model.accuracy import accuracy_of
from analysis.scoring.model.credit import Credit
from analysis.scoring.model.equipment import Equipment
from analysis.scoring.model.examined import examined
from analysis.scoring.model.needs import Needs
from analysis.scoring.model.panel import Panel, families_in
from analysis.scoring.model.parts import PartFigures
from analysis.scoring.model.pooling import Peers, task_weight
from analysis.scoring.model.reasons import reasons_for, strongest
from analysis.scoring.model.report import Report
from analysis.scoring.model.score import Accuracy, PassedOver, Reason, Score, TaskScore
from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.recipe import FEWEST_EXAMINED
from analysis.signals import Floats
from analysis.tasks import Task


@dataclass(frozen=True, eq=False)
class _Part:
    """What one panel made of a subject's recordings."""

    panel: Panel
    scored: Sequence[Observation]
    log_odds: Floats

    @property
    def tasks(self) -> list[Task]:
        return [case.results.task for case in self.scored[0]]

    def summary(self) -> TaskScore:
        probability, low, high = expit(self.log_odds).tolist()
        return TaskScore(
            tasks=tuple(map(str, self.tasks)),
            probability=probability,
            interval=(low, high),
            recordings=tuple(sorted({case.id for observation in self.scored for case in observation})),
        )


@dataclass(frozen=True, eq=False)
class _Attempt:
    """What one set of panels made of them."""

    parts: Sequence[_Part]
    refused: Mapping[str, Refusal]
    accuracy: Accuracy | None
    """None where every panel for both sides scored, and where too few subjects tell."""
    is_whole: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    recipe: str
    positive: str
    negative: str = CONTROL
    """The comparator. A score tells these two groups apart, and says nothing of any other."""
    feature_version: int
    family_versions: Mapping[str, int] = field(default_factory=dict)
    """Of the families that it reads. A model from before families had versions lists none, and reads the first."""
    simulated: bool
    """Whether any training recording was simulated."""
    report: Report = field(repr=False)
    credit: Credit | None = None
    control_ranges: Mapping[RangeKey, Range] = field(default_factory=dict, repr=False)
    """Of a reference model only."""
    equipment: Equipment = field(default_factory=Equipment, repr=False)
    _panels: tuple[Panel, ...] = field(repr=False)
    _one_side: tuple[Panel, ...] = field(default=(), repr=False)
    """Of an examination: the same tasks again, for a subject with sensors on one side only."""
    _parts: PartFigures = field(default_factory=PartFigures, repr=False)

    @property
    def tasks(self) -> tuple[Task, ...]:
        return tuple(task for panel in self._panels for task in panel.tasks)

    @property
    def groups(self) -> Groups:
        return Groups(self.positive, self.negative)

    @property
    def subjects(self) -> tuple[str, ...]:
        """Those that it learned from. Empty once it has left its study."""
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
            part_will_do=bool(RECIPES[self.recipe].examination),
            one_side_will_do=bool(self._one_side),
            channels=tuple(dict.fromkeys(slots)),
        )

    def score(self, cases: Iterable[Case], *, explain: bool = True) -> Score:
        """One recording, or several of one subject: log-odds are averaged within each task, then pooled over tasks.

        Recordings that cannot be scored are passed over, and the score is withheld if none is left. The intervals' ends
        are treated alike, since one model's errors on one subject do not cancel.
        """
        cases = _of_one_subject(cases)
        attempt = self._best_attempt(cases)
        parts, refused = attempt.parts, attempt.refused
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
        if too_little := self._too_little(attempt):
            return Score(withheld=too_little, withheld_code=incomplete.code, passed_over=passed_over)
        subject = cases[0].subject
        weight = self._weight([part.panel for part in parts], subject)
        probability, low, high = expit(weight * np.sum([part.log_odds for part in parts], axis=0)).tolist()
        other_device = self.equipment.caution([case for case in cases if case.id in used])
        return Score(
            probability=probability,
            interval=(low, high),
            out_of_fold=any(subject in part.panel.fold_of for part in parts),
            recordings=tuple(sorted(used)),
            passed_over=passed_over,
            by_task=by_task,
            reasons=strongest(self._reasons(parts, subject, weight)) if explain else (),
            accuracy=attempt.accuracy,
            cautions=(other_device,) if other_device else (),
        )

    def rank(self, cases: Iterable[Case]) -> float | None:
        """One subject's log-odds, also where `score` withholds them: a test that drops its hard subjects flatters.

        For evaluation, never for showing. None if no recording has anything that the model reads.
        """
        cases = _of_one_subject(cases)
        subject = cases[0].subject
        if parts := self._best_attempt(cases).parts:
            return self._weight([part.panel for part in parts], subject) * sum(
                float(part.log_odds[0]) for part in parts
            )
        current = [case for case in cases if not self.versions.mismatch(case.results)]
        by_panel = {}
        for panel in self._panels:
            forced = (panel.forced_log_odds(RECIPES[self.recipe], each) for each in observations(current, panel.tasks))
            if estimates := [each for each in forced if each is not None]:
                by_panel[panel] = float(np.mean(estimates))
        return self._weight(list(by_panel), subject) * sum(by_panel.values()) if by_panel else None

    def resembles(self, case: Case) -> bool:
        """Whether nothing shows one recording of its tasks to be unlike its training data, or from other equipment."""
        tried = [(panel, case) for panel in self._panels]
        tried += [(panel, on_side(case, best_side([case]))) for panel in self._one_side]
        found = (
            panel.refusal(RECIPES[self.recipe], (each,)) for panel, each in tried if case.results.task in panel.tasks
        )
        codes = (code for why in found if (code := why and why.code) != "missing_channels")
        return next(codes, None) != "unlike_training" and not self.equipment.caution([case])

    def _weight(self, panels: Sequence[Panel], subject: str) -> float:
        tasks = tuple(task for panel in panels for task in panel.tasks)
        return self._parts.weights.get(tasks) or task_weight([panel.fit_for(subject).peers for panel in panels])

    def _best_attempt(self, cases: Sequence[Case]) -> _Attempt:
        """With both sides, unless one is missing so often that the other alone is the more accurate."""
        both = self._attempt(cases, self._panels)
        if both.is_whole or not self._one_side or all(why.code != "missing_channels" for why in both.refused.values()):
            return both
        side = best_side(cases)
        alone = self._attempt([on_side(case, side) for case in cases], self._one_side)
        return max(
            both, alone, key=lambda each: (not self._too_little(each), each.accuracy.auc if each.accuracy else 0)
        )

    def _too_little(self, attempt: _Attempt) -> str | None:
        """Why the part of an examination that could be scored gets no score."""
        if attempt.is_whole or not RECIPES[self.recipe].examination:
            return None
        scored = [task for part in attempt.parts for task in part.tasks]
        missing = task_names(task for task in self.tasks if task not in scored)
        advice = f"Record what is missing: {missing}." if missing else "Record both sides."
        if len(scored) < FEWEST_EXAMINED:
            return f"An examination is scored as one, from at least {FEWEST_EXAMINED} usable tasks. {advice}"
        if attempt.accuracy is None or attempt.accuracy.auc_ci[0] <= 0.5:
            return f"With only this part of the examination, the model has not been shown to beat chance. {advice}"
        return None

    def _attempt(self, cases: Sequence[Case], panels: Sequence[Panel]) -> _Attempt:
        refused = {case.id: why for case in cases if (why := refusal(case.results, self.tasks, self.versions))}
        usable = [case for case in cases if case.id not in refused]
        parts, recipe = [], RECIPES[self.recipe]
        for panel in panels:
            scored, estimates = [], []
            if recipe.examination:
                found, passed_over = examined(panel, recipe, usable)
                refused |= passed_over
            else:
                found = observations(usable, panel.tasks)
            for observation in found:
                outcome = panel.log_odds(recipe, observation)
                if isinstance(outcome, Refusal):
                    refused |= {case.id: outcome for case in observation}
                else:
                    scored.append(observation)
                    estimates.append(outcome)
            if scored:
                parts.append(_Part(panel, scored, np.mean(estimates, axis=0)))
        one_side = panels is not self._panels
        held_out = {task: part.panel.held_out.get(task, Peers()) for part in parts for task in part.tasks}
        is_whole = len(held_out) == len(self.tasks) and not one_side
        accuracy = None
        if parts and not is_whole:
            kept = self._parts.accuracies.get((tuple(held_out), one_side))
            accuracy = kept or accuracy_of(held_out, one_side=one_side)
        return _Attempt(parts, refused, accuracy, is_whole)

    def _reasons(self, parts: Sequence[_Part], subject: str, weight: float) -> Iterator[Reason]:
        recipe = RECIPES[self.recipe]
        for part in parts:
            columns = part.panel.columns
            rows = np.concatenate([recipe.rows(columns, observation) for observation in part.scored])
            slope = weight * part.panel.calibration(recipe, part.scored[0]).slope
            yield from reasons_for(recipe, part.panel.fit_for(subject), columns, rows, slope=slope)

    def to_bytes(self) -> bytes:
        return storage.dump(vars(self))

    @classmethod
    def from_bytes(cls, data: bytes) -> "Model":
        """Raises `UnreadableModelError` for anything but a model that this release can score with."""
        return cls(**storage.load(data))


def _of_one_subject(cases: Iterable[Case]) -> list[Case]:
    ordered = sorted(cases, key=lambda case: case.id)
    if len({case.subject for case in ordered}) != 1:
        raise InputError("A score is for one subject; give one or more recordings of the same subject.")
    return ordered
