"""Every split of a cohort, inner or outer, is made here, and by subject."""

from dataclasses import dataclass

import numpy as np

from analysis.masks import Mask
from analysis.scoring.cohort.table import Table

LEAVE_ONE_OUT_UP_TO = 50
OUTER_FOLDS = 10
INNER_FOLDS = 5


@dataclass(frozen=True, eq=False)
class Split:
    train: Mask
    test: Mask


def outer_splits(table: Table, seed: int, *, leave_one_out_up_to: int = LEAVE_ONE_OUT_UP_TO) -> list[Split]:
    return _splits(table, table.n_subjects if table.n_subjects <= leave_one_out_up_to else OUTER_FOLDS, seed)


def inner_splits(table: Table, seed: int) -> list[Split]:
    return _splits(table, min(INNER_FOLDS, table.smaller_group), seed)


def _splits(table: Table, count: int, seed: int) -> list[Split]:
    """Stratified folds that test each subject once, and all train on the same number from each group.

    Plain leave-one-out always trains on one subject fewer of the tested group, which tilts every score the wrong way
    and pulls a pooled AUC down. So a fold that tests fewer of a group than others do sets some aside unused.
    """
    rng = np.random.default_rng(seed)
    groups = [rng.permutation(np.unique(table.subjects[group])) for group in (table.positive, ~table.positive)]
    fold_of = np.empty(table.subjects.max() + 1, dtype=np.intp)
    fold_of[np.concatenate(groups)] = np.arange(table.n_subjects) % count
    splits = []
    for fold in range(count):
        trained = np.zeros(len(fold_of), dtype=bool)
        for group in groups:
            most_tested = -(-len(group) // count)
            trained[rng.permutation(group[fold_of[group] != fold])[: len(group) - most_tested]] = True
        splits.append(Split(trained[table.subjects], fold_of[table.subjects] == fold))
    return splits
