"""Santos et al.: the best of five classifiers over combinations of feature groups.

The paper picked among 201 combinations on its test folds. Here the choice is made on the training subjects, and among
fewer: its fifteen kinds of feature form five groups.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from analysis.scoring.cohort.cases import Case
from analysis.scoring.cohort.columns import Column, shared_columns
from analysis.scoring.cohort.splits import inner_splits
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.classifiers import METHODS
from analysis.scoring.recipes.recipe import Learned, Recipe, Search
from analysis.scoring.recipes.search import best_candidate
from analysis.signals import Floats, Indices

GROUPS: Mapping[str, tuple[str, ...]] = {
    "multiscale entropy": ("multiscale_entropy_",),
    "DFA": ("dfa_",),
    "fractal and Lempel–Ziv": ("higuchi_", "maximum_fractal_", "lempel_ziv"),
    "coupling": ("coherence_", "phase_locking_"),
    "central 2 s": ("central_",),
}
"""By how their features' names begin."""

_BEGINNINGS = sum(GROUPS.values(), ())


def columns(cases: Sequence[Case]) -> list[Column]:
    return [
        each for each in shared_columns(cases, families=None, logarithms=True) if each.feature.startswith(_BEGINNINGS)
    ]


def learn(table: Table, scaler: Scaler, seed: int) -> Learned:
    combined = _combinations(table.heads)
    scores = np.empty((len(combined), len(METHODS), len(table.values)))
    for split in inner_splits(table, seed):
        training = table.rows(split.train)
        standard = Scaler.fit(training).standardise(table.values)
        for held_out, indices in zip(scores, combined.values(), strict=True):
            trained, tested = standard[split.train][:, indices], standard[split.test][:, indices]
            held_out[:, split.test] = [
                each.scores(each.fit(trained, training, seed), tested) for each in METHODS.values()
            ]

    candidates = scores.reshape(-1, len(table.values))
    best = best_candidate(candidates, table)
    groups, name = [(groups, name) for groups in combined for name in METHODS][best]
    rows, needed = scaler.standardise(table.values), combined[groups]
    return Learned(
        arrays={name: METHODS[name].fit(rows[:, needed], table, seed)},
        chosen=needed[table.by_contrast(rows[:, needed])],
        needed=needed,
        search=Search(choice=f"{METHODS[name].label} on {groups}", scores=candidates[best]),
    )


def decide(learned: Learned, rows: Floats) -> Floats:
    ((name, model),) = learned.arrays.items()
    return METHODS[name].scores(model, rows[:, learned.needed])


def _combinations(heads: Sequence[Column]) -> dict[str, Indices]:
    """The columns of every combination of the groups that are present. The smallest come first, and so win ties."""
    members = {name: [head.feature.startswith(starts) for head in heads] for name, starts in GROUPS.items()}
    present = [name for name in GROUPS if any(members[name])]
    return {
        " + ".join(names): np.flatnonzero(np.any([members[name] for name in names], axis=0))
        for size in range(1, len(present) + 1)
        for names in combinations(present, size)
    }


COMPLEXITY = Recipe(
    label="Complexity and coupling, best of five classifiers (Santos et al.)",
    columns=columns,
    learn=learn,
    decide=decide,
    families=("complexity", "coupling", "general"),
)
