"""What a training run found, as JSON."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from scipy.special import expit

from analysis.scoring.calibration import PREVALENCE
from analysis.scoring.cautions import cautions
from analysis.scoring.cohort import CONTROL, Case, Refusal, count_subjects
from analysis.scoring.dataset import Dataset, cases_of
from analysis.scoring.evaluation import Validation, mean_by_subject
from analysis.scoring.experiments import Experiment
from analysis.scoring.metrics import performance
from analysis.scoring.panel import Panel
from analysis.scoring.ranking import rank_features
from analysis.scoring.recipes import RECIPES
from analysis.signals import Floats

TOP_FEATURES = 20


@dataclass(frozen=True, eq=False, kw_only=True)
class Run:
    recipe: str
    positive: str
    seed: int
    panels: Mapping[Dataset, Panel]
    experiments: Sequence[Experiment]
    validations: Mapping[Dataset, Validation]
    """Of the panels' datasets and of the experiments'."""
    left_out: Mapping[str, Refusal]


def build_report(run: Run) -> dict[str, Any]:
    datasets = list(run.panels)
    cases = [case for dataset in datasets for case in cases_of(dataset.observations)]
    groups = {"positive": run.positive, "control": CONTROL}
    report = {
        "recipe": run.recipe,
        "positive": run.positive,
        "tasks": [str(task) for dataset in datasets for task in dataset.tasks],
        "seed": run.seed,
        "simulated": any(case.results.simulated for case in cases),
        "subjects": {role: count_subjects(cases, group) for role, group in groups.items()},
        "recordings": {role: sum(case.group == group for case in cases) for role, group in groups.items()},
        "n_features": sum(len(dataset.columns) for dataset in datasets),
        "validation": _scheme(list(run.panels.values())),
        "prevalence": PREVALENCE,
        **_performance(run, datasets, cases),
        "brier": _brier(run, cases),
        "withheld": _withheld(run),
        "features": rank_features(datasets, [run.validations[each] for each in datasets], TOP_FEATURES),
        "by_muscle": [_experiment(run, each, cases) for each in run.experiments if each.by == "muscle"],
        "by_task": [_experiment(run, each, cases) for each in run.experiments if each.by == "task"],
        "left_out": [{"id": name, **asdict(reason)} for name, reason in run.left_out.items()],
    }
    return report | {"warnings": cautions(cases, report)}


def _scheme(panels: Sequence[Panel]) -> dict[str, Any]:
    grouped = [len(panel.folds) for panel in panels if len(panel.folds) < len(panel.fold_of)]
    if grouped:
        return {"scheme": "grouped_folds", "folds": grouped[0], "label": f"Nested, {grouped[0]} folds by subject"}
    folds = max(len(panel.folds) for panel in panels)
    return {"scheme": "leave_one_subject_out", "folds": folds, "label": "Nested, leave one subject out"}


def _by_group(parts: Sequence[Mapping[str, float]], cases: Sequence[Case]) -> tuple[Floats, Floats]:
    """The patients' means and the controls'."""
    means = mean_by_subject(parts)
    controls = {case.subject for case in cases if case.group == CONTROL}
    values, is_control = np.array(list(means.values())), np.array([subject in controls for subject in means])
    return values[~is_control], values[is_control]


def _performance(run: Run, datasets: Sequence[Dataset], cases: Sequence[Case]) -> dict[str, Any]:
    return performance(*_by_group([run.validations[each].scores for each in datasets], cases), run.seed)


def _brier(run: Run, cases: Sequence[Case]) -> float:
    log_odds = [
        {name: panel.fit_for(name).calibration.slope * score for name, score in run.validations[dataset].scores.items()}
        for dataset, panel in run.panels.items()
    ]
    patients, controls = _by_group(log_odds, cases)
    return float(PREVALENCE * np.mean(expit(-patients) ** 2) + (1 - PREVALENCE) * np.mean(expit(controls) ** 2))


def _withheld(run: Run) -> dict[str, float]:
    """By reason, the share of the training recordings whose out-of-fold score is withheld."""
    outcomes = [
        panel.log_odds(RECIPES[run.recipe], observation)
        for dataset, panel in run.panels.items()
        for observation in dataset.observations
    ]
    codes = Counter(outcome.code for outcome in outcomes if isinstance(outcome, Refusal))
    return {code: count / len(outcomes) for code, count in codes.items()}


def _experiment(run: Run, experiment: Experiment, cases: Sequence[Case]) -> dict[str, Any]:
    best = rank_features(experiment.datasets, [run.validations[each] for each in experiment.datasets], 1)
    return {
        experiment.by: experiment.name,
        "label": experiment.label,
        **_performance(run, experiment.datasets, cases),
        "best_feature": best[0] if best else None,
    }
