"""Leave one site out: how a model fares at a site that it has never seen."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from analysis.scoring.cohort import CONTROL, MIN_SUBJECTS, Case
from analysis.scoring.dataset import Dataset
from analysis.scoring.evaluation import Tick, mean_by_subject
from analysis.scoring.fitting import Classifier
from analysis.scoring.metrics import UNMEASURED, auc, by_group, performance
from analysis.scoring.recipes.recipe import Recipe

_SKIPPED = f"The other sites have fewer than {MIN_SUBJECTS} subjects in a group to train on."


def subjects_by_site(cases: Sequence[Case]) -> dict[str, set[str]]:
    sites = defaultdict(set)
    for case in cases:
        if case.site:
            sites[case.site].add(case.subject)
    return dict(sorted(sites.items()))


def site_counts(cases: Sequence[Case]) -> list[dict[str, Any]]:
    controls = {case.subject for case in cases if case.group == CONTROL}
    return [
        {"site": site, "positive": len(subjects - controls), "control": len(subjects & controls)}
        for site, subjects in subjects_by_site(cases).items()
    ]


def leave_one_site_out(
    recipe: Recipe, datasets: Sequence[Dataset], cases: Sequence[Case], seed: int, tick: Tick
) -> dict[str, Any] | None:
    """None with fewer than two sites. A subject seen at two is held out, whole, with each."""
    sites = subjects_by_site(cases)
    if len(sites) < 2:
        return None
    patients = {case.subject for case in cases if case.group != CONTROL}
    scores = {}
    for site, subjects in sites.items():
        scores[site] = mean_by_subject([_held_out(recipe, dataset, subjects, seed) for dataset in datasets])
        tick()
    ill, well = by_group(mean_by_subject(list(scores.values())), patients)
    return {
        **(performance(ill, well, seed) if len(ill) and len(well) else UNMEASURED),
        "subjects": {"positive": len(ill), "control": len(well)},
        "sites": [counts | _figures(scores[counts["site"]], patients) for counts in site_counts(cases)],
    }


def _held_out(recipe: Recipe, dataset: Dataset, subjects: set[str], seed: int) -> dict[str, float]:
    table = dataset.table
    tested = {name: number for number, name in enumerate(dataset.subjects) if name in subjects}
    training = table.rows(~np.isin(table.subjects, list(tested.values())))
    if not tested or training.smaller_group < MIN_SUBJECTS:
        return {}
    classifier = Classifier.fit(recipe, training, seed)
    return {
        name: float(classifier.test(recipe, table.rows(table.subjects == number)).mean())
        for name, number in tested.items()
    }


def _figures(scores: Mapping[str, float], patients: set[str]) -> dict[str, Any]:
    ill, well = by_group(scores, patients)
    return {
        "auc": float(auc(ill, well)) if len(ill) and len(well) else None,
        "sensitivity": float(np.mean(ill > 0)) if len(ill) else None,
        "specificity": float(np.mean(well <= 0)) if len(well) else None,
        "skipped": None if scores else _SKIPPED,
    }
