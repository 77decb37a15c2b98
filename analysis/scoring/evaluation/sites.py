"""Leave one site out: how a model fares at a site that it has never seen."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import MIN_SUBJECTS, Case
from analysis.scoring.cohort.splits import Split
from analysis.scoring.evaluation.dataset import Dataset
from analysis.scoring.evaluation.validation import Tick, Validator
from analysis.scoring.model.metrics import UNMEASURED, auc, by_group, performance
from analysis.scoring.model.pooling import Estimate, pool_by_subject

_SKIPPED = f"The other sites have fewer than {MIN_SUBJECTS} subjects in a group to train on."


def subjects_by_site(cases: Sequence[Case]) -> dict[str, set[str]]:
    sites = defaultdict(set)
    for case in cases:
        if case.site:
            sites[case.site].add(case.subject)
    return dict(sorted(sites.items()))


def site_counts(cases: Sequence[Case], negative: str) -> list[dict[str, Any]]:
    controls = {case.subject for case in cases if case.group == negative}
    return [
        {"site": site, "positive": len(subjects - controls), "control": len(subjects & controls)}
        for site, subjects in subjects_by_site(cases).items()
    ]


def leave_one_site_out(
    validator: Validator, datasets: Sequence[Dataset], cases: Sequence[Case], negative: str, tick: Tick
) -> dict[str, Any] | None:
    """None with fewer than two sites. A subject seen at two is held out, whole, with each."""
    sites = subjects_by_site(cases)
    if len(sites) < 2:
        return None
    patients = {case.subject for case in cases if case.group != negative}
    scores = {}
    for site, subjects in sites.items():
        scores[site] = pool_by_subject([_held_out(validator, dataset, subjects) for dataset in datasets])
        tick()
    ill, well = by_group(_mean_over_sites(scores), patients)
    return {
        **(performance(ill, well, validator.seed) if len(ill) and len(well) else UNMEASURED),
        "subjects": {"positive": len(ill), "control": len(well)},
        "sites": [counts | _figures(scores[counts["site"]], patients) for counts in site_counts(cases, negative)],
    }


def _held_out(validator: Validator, dataset: Dataset, subjects: set[str]) -> Mapping[str, Estimate]:
    tested = np.array([name in subjects for name in dataset.subjects])[dataset.table.subjects]
    if not tested.any() or dataset.table.rows(~tested).smaller_group < MIN_SUBJECTS:
        return {}
    return validator.on_splits(dataset, [Split(~tested, tested)]).estimates


def _mean_over_sites(scores: Mapping[str, Mapping[str, float]]) -> dict[str, float]:
    subjects = sorted({subject for site in scores.values() for subject in site})
    return {name: float(np.mean([site[name] for site in scores.values() if name in site])) for name in subjects}


def _figures(scores: Mapping[str, float], patients: set[str]) -> dict[str, Any]:
    ill, well = by_group(scores, patients)
    return {
        "auc": float(auc(ill, well)) if len(ill) and len(well) else None,
        "sensitivity": float(np.mean(ill > 0)) if len(ill) else None,
        "specificity": float(np.mean(well <= 0)) if len(well) else None,
        "skipped": None if scores else _SKIPPED,
    }
