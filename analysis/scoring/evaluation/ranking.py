"""Features by how often the folds chose them, each with a test between the groups."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.stats import mannwhitneyu

from analysis.scoring.cohort.columns import Column
from analysis.scoring.evaluation.dataset import Dataset
from analysis.scoring.evaluation.validation import Validation
from analysis.scoring.model.metrics import by_group
from analysis.typical import typical_value


def rank_features(datasets: Sequence[Dataset], validations: Sequence[Validation], limit: int) -> list[dict[str, Any]]:
    """Of features chosen equally often, the one chosen earlier comes first."""
    tests = sum(len(dataset.columns) for dataset in datasets)
    entries = []
    for dataset, validation in zip(datasets, validations, strict=True):
        counts: Counter[Column] = Counter()
        places: Counter[Column] = Counter()
        for selection in validation.selections:
            counts.update(selection)
            places.update({column: place for place, column in enumerate(selection)})
        folds = len(validation.selections)
        entries += [(count / folds, places[column] / count, column, dataset) for column, count in counts.items()]
    entries.sort(key=lambda entry: (-entry[0], entry[1]))
    return [
        {
            "feature": column.feature,
            "label": column.label,
            "unit": column.declared.unit,
            "task": str(column.slot.task),
            "kind": column.slot.kind,
            "places": list(column.slot.places),
            "side": column.slot.side,
            "chosen": share,
            **_compare(dataset, column, tests),
        }
        for share, _, column, dataset in entries[:limit]
    ]


def _compare(dataset: Dataset, column: Column, tests: int) -> dict[str, float]:
    """Mann–Whitney on each subject's typical value, as in a comparison of groups.

    The feature was picked because it differs, so only the p-value corrected for all `tests` candidates is evidence.
    """
    index, table = dataset.columns.index(column), dataset.table
    visits: dict[str, dict[str | None, list[float]]] = defaultdict(lambda: defaultdict(list))
    is_patient = {}
    for (case, *_), value, positive in zip(dataset.observations, table.values[:, index], table.positive, strict=True):
        if not np.isnan(value):
            visits[case.subject][case.session].append(np.exp(value) if column.logarithmic else value)
            is_patient[case.subject] = positive
    typical = {subject: typical_value(own.values()) for subject, own in visits.items()}
    patients, controls = by_group(typical, {subject for subject in typical if is_patient[subject]})
    p_value = float(mannwhitneyu(patients, controls).pvalue) if len(set(typical.values())) > 1 else 1.0
    return {
        "median_positive": float(np.median(patients)),
        "median_control": float(np.median(controls)),
        "p_value": p_value,
        "p_bonferroni": min(1.0, p_value * tests),
    }
