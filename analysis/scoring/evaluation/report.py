"""What a training run found, as JSON."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import MIN_SUBJECTS, Case, Groups, Refusal, count_subjects
from analysis.scoring.evaluation.cautions import cautions
from analysis.scoring.evaluation.confounds import confounds, recordings_per_subject
from analysis.scoring.evaluation.dataset import Dataset
from analysis.scoring.evaluation.demographics import demographics
from analysis.scoring.evaluation.experiments import Experiment
from analysis.scoring.evaluation.ranking import rank_features
from analysis.scoring.evaluation.sites import site_counts
from analysis.scoring.evaluation.validation import Validation
from analysis.scoring.model.calibration import PREVALENCE
from analysis.scoring.model.metrics import by_group, performance, reliability, roc
from analysis.scoring.model.panel import Panel
from analysis.scoring.model.pooling import Estimate, pool_by_subject
from analysis.scoring.model.report import Counts, Performance, Report
from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.recipe import READ_OUTS
from analysis.signals import Floats

TOP_FEATURES = 20

_OPTIMISTIC = "Optimistic: the winner of the search, scored on the subjects that chose it. Quote the nested figure."


@dataclass(frozen=True, eq=False, kw_only=True)
class Run:
    recipe: str
    groups: Groups
    seed: int
    calibrated: bool
    """Whether the validations' estimates are log-odds, or the scores of a lone panel's classifiers."""
    cases: Sequence[Case]
    """Those that were trained on."""
    panels: Mapping[Dataset, Panel]
    one_sided: Sequence[Dataset]
    """Of an examination: its tasks with one side of each subject."""
    experiments: Sequence[Experiment]
    validations: Mapping[Dataset, Validation]
    """Of all these datasets."""
    omitted: Sequence[str]
    """The labels of the experiments that were not run."""
    left_out: Mapping[str, Refusal]
    duplicates: Sequence[Sequence[Case]]

    @property
    def patients(self) -> set[str]:
        return {case.subject for case in self.cases if case.group == self.groups.positive}


def build_report(run: Run) -> Report:
    """Without the two tests that run the validation again."""
    datasets, cases = list(run.panels), run.cases
    positive, negative = run.groups
    scores = _by_group([run.validations[each].estimates for each in datasets], run)
    patients = sum(case.group == positive for case in cases)
    report: Report = {
        "recipe": run.recipe,
        "positive": positive,
        "negative": negative,
        "tasks": [str(task) for dataset in datasets for task in dataset.tasks],
        "seed": run.seed,
        "simulated": any(case.results.simulated for case in cases),
        "subjects": Counts(positive=count_subjects(cases, positive), control=count_subjects(cases, negative)),
        "recordings": Counts(positive=patients, control=len(cases) - patients),
        "n_features": sum(len(dataset.columns) for dataset in datasets),
        "validation": _scheme(list(run.panels.values())),
        "prevalence": PREVALENCE,
        **performance(*scores, run.seed),
        "roc": roc(*scores),
        **reliability(*(scores if run.calibrated else _log_odds(run)), run.seed),
        "best_of_search": _best_of_search(run),
        "read_outs": _read_outs([run.validations[each] for each in datasets]),
        "withheld": _withheld(run),
        "features": rank_features(datasets, [run.validations[each] for each in datasets], TOP_FEATURES),
        "by_muscle": [_experiment(run, each) for each in run.experiments if each.by == "muscle"],
        "by_task": [_experiment(run, each) for each in run.experiments if each.by == "task"],
        "one_side": _figures(run, run.one_sided) if run.one_sided else None,
        "by_sex": _by_sex(run),
        "experiments_omitted": list(run.omitted),
        "sites": site_counts(cases, negative),
        "confounds": confounds(cases, run.seed, negative),
        "demographics": demographics(cases, run.seed, negative),
        "recordings_per_subject": recordings_per_subject(cases, negative),
        "medication_states": _medication_states(run),
        "duplicates": [
            {"ids": [case.id for case in each], "subjects": sorted({case.subject for case in each})}
            for each in run.duplicates
        ],
        "left_out": [{"id": name, **asdict(reason)} for name, reason in run.left_out.items()],
        "warnings": [],
        "leave_one_site_out": None,
        "permutation": None,
    }
    report["warnings"] = cautions(report)
    return report


def _medication_states(run: Run) -> dict[str, int]:
    """How many patients have a visit in each state."""
    held = {(case.subject, case.medication_state) for case in run.cases if case.group == run.groups.positive}
    return dict(sorted(Counter(state or "unknown" for _, state in held).items()))


def _scheme(panels: Sequence[Panel]) -> dict[str, Any]:
    grouped = [len(panel.folds) for panel in panels if len(panel.folds) < len(panel.fold_of)]
    if grouped:
        return {"scheme": "grouped_folds", "folds": grouped[0], "label": f"Nested, {grouped[0]} folds by subject"}
    folds = max(len(panel.folds) for panel in panels)
    return {"scheme": "leave_one_subject_out", "folds": folds, "label": "Nested, leave one subject out"}


def _by_group(parts: Sequence[Mapping[str, Estimate]], run: Run) -> tuple[Floats, Floats]:
    return by_group(pool_by_subject(parts), run.patients)


def _log_odds(run: Run) -> tuple[Floats, Floats]:
    parts = [
        {name: panel.fit_for(name).estimate(score.value) for name, score in run.validations[dataset].estimates.items()}
        for dataset, panel in run.panels.items()
    ]
    return _by_group(parts, run)


def _best_of_search(run: Run) -> dict[str, Any] | None:
    """The figure that a paper reports when it searches and tests on the same subjects."""
    searches = {each: search for each, panel in run.panels.items() if (search := panel.final.classifier.learned.search)}
    if not searches:
        return None
    choices = Counter(choice for dataset in searches for choice in run.validations[dataset].choices)
    return {
        "label": _OPTIMISTIC,
        **_searched(run, {dataset: search.scores for dataset, search in searches.items()}),
        "choice": "; ".join(search.choice for search in searches.values()),
        "fold_choices": [{"choice": name, "chosen": count / choices.total()} for name, count in choices.most_common(5)],
        "candidates": [
            {"choice": choice, **_searched(run, {dataset: scores})}
            for dataset, search in searches.items()
            for choice, scores in search.candidates.items()
        ],
    }


def _searched(run: Run, scores: Mapping[Dataset, Floats]) -> dict[str, Any]:
    parts = [_by_subject(run, dataset, each) for dataset, each in scores.items()]
    figures = dict(performance(*_by_group(parts, run), run.seed))
    return {name: figures[name] for name in ("auc", "sensitivity", "specificity", "balanced_accuracy")}


def _by_subject(run: Run, dataset: Dataset, scores: Floats) -> dict[str, Estimate]:
    estimate = run.panels[dataset].final.estimate if len(run.panels) > 1 else Estimate
    return {dataset.subjects[at]: estimate(score) for at, score in dataset.table.subject_means(scores).items()}


def _read_outs(validations: Sequence[Validation]) -> list[dict[str, Any]]:
    return [
        {"read_out": name, "label": label, "balanced_accuracy": float(np.mean(values))}
        for name, label in READ_OUTS.items()
        if (values := [each.read_outs[name] for each in validations if name in each.read_outs])
    ]


def _withheld(run: Run) -> dict[str, float]:
    """By reason, the share of the training recordings whose out-of-fold score is withheld."""
    recipe = RECIPES[run.recipe]
    outcomes = [
        panel.refusal(recipe, observation)
        for dataset, panel in run.panels.items()
        # An examination passes over single recordings, and scores the rest.
        for observation in ([(case,) for case in run.cases] if recipe.examination else dataset.observations)
    ]
    codes = Counter(outcome.code for outcome in outcomes if outcome)
    return {code: count / len(outcomes) for code, count in codes.items()}


def _figures(run: Run, datasets: Sequence[Dataset]) -> Performance:
    return performance(*_by_group([run.validations[each].estimates for each in datasets], run), run.seed)


def _by_sex(run: Run) -> list[dict[str, Any]]:
    """Where the groups differ in sex, a model that reads sex from the signal does worse within each."""
    scores = pool_by_subject([run.validations[each].estimates for each in run.panels])
    rows = []
    for sex in sorted({case.sex for case in run.cases if case.sex}):
        own = {case.subject: scores[case.subject] for case in run.cases if case.sex == sex}
        ill, well = by_group(own, run.patients)
        if min(len(ill), len(well)) >= MIN_SUBJECTS:
            subjects = {"positive": len(ill), "control": len(well)}
            rows.append({"sex": sex, "subjects": subjects, **performance(ill, well, run.seed)})
    return rows


def _experiment(run: Run, experiment: Experiment) -> dict[str, Any]:
    validations = [run.validations[each] for each in experiment.datasets]
    best = rank_features(experiment.datasets, validations, 1)
    return {
        experiment.by: experiment.name,
        "label": experiment.label,
        **_figures(run, experiment.datasets),
        "best_feature": best[0] if best else None,
    }
