"""Tables 3 and 4 of Bengacemi et al.: one classifier's accuracy with each descriptor, at each length of frame.

The paper tests on a fixed half of its subjects. Here every subject is tested once, in five folds.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.errors import InputError, require_choice
from analysis.features.wavelet.frames import FrameSettings
from analysis.scoring.cohort.cases import Case, Groups, Refusal
from analysis.scoring.cohort.splits import Split, inner_splits
from analysis.scoring.cohort.table import Table
from analysis.scoring.cohort.twins import twins
from analysis.scoring.evaluation.dataset import assemble, cases_of
from analysis.scoring.recipes.frame_classifiers import CLASSIFIERS, FrameClassifier
from analysis.scoring.recipes.frame_sample import Description, described, forget, possible_descriptions, sample
from analysis.scoring.recipes.recipe import Votes
from analysis.scoring.recipes.voting import shares_right
from analysis.scoring.recipes.wavelet import WAVELET_ANN, votes_of

FRAMES_MS = (16.61, 20, 30, 33.22, 40, 50, 60, 66.45, 70, 80, 90, 100, 110, 120, 130, 132.91, 140, 150)
"""The paper's."""


@dataclass(frozen=True, kw_only=True)
class Cell:
    descriptor: str
    dynamic: bool
    frame_ms: float
    accuracies: dict[str, float]
    """Balanced, for each of `READ_OUTS`."""


@dataclass(frozen=True, kw_only=True)
class Comparison:
    cases: list[Case]
    """Those that were used."""
    left_out: dict[str, Refusal]
    folds: int
    cells: list[Cell]
    """Without LWE where units are unknown, and without a length that some recording has no burst for."""


def compare_descriptors(
    cases: Iterable[Case],
    *,
    classifier: str,
    groups: Groups,
    frames_ms: Sequence[float] = FRAMES_MS,
    seed: int = 0,
    tick: Callable[[], object] = lambda: None,
) -> Comparison:
    """`classifier` is `ann` or `knn`. `tick` is called after each length."""
    require_choice("classifier", classifier, CLASSIFIERS)
    lengths = {frame_ms: settings_for(frame_ms) for frame_ms in frames_ms}
    ordered = sorted(cases, key=lambda case: (case.subject, case.id))
    (dataset,), left_out = assemble(ordered, WAVELET_ANN, groups, WAVELET_ANN.tasks)
    used, table = cases_of(dataset.observations), dataset.table
    if copies := twins(used):
        names = " and ".join(used[at].id for at in copies[0])
        raise InputError(f"{names} hold the same signal under different subjects; leave them out.")
    splits, cells = inner_splits(table, seed), []
    for frame_ms, settings in lengths.items():
        for each in possible_descriptions(table):
            if found := _accuracies(CLASSIFIERS[classifier], table, replace(each, settings=settings), splits, seed):
                cells.append(
                    Cell(descriptor=each.descriptor, dynamic=each.dynamic, frame_ms=frame_ms, accuracies=found)
                )
        forget(source for sources in table.sources for source in sources)
        tick()
    return Comparison(cases=used, left_out=left_out, folds=len(splits), cells=cells)


def settings_for(frame_ms: float) -> FrameSettings:
    """The published wavelet and level. Raises `InputError` for a length outside the paper's range."""
    return FrameSettings(frame_s=round(frame_ms / 1000, 8))


def _accuracies(
    classifier: FrameClassifier, table: Table, description: Description, splits: Sequence[Split], seed: int
) -> dict[str, float] | None:
    """None unless every recording has a frame, so that all figures are of the same subjects."""
    frames = [described(sources, description) for sources in table.sources]
    if not all(len(values) for values, _ in frames):
        return None
    votes: dict[int, Votes] = {}
    for split in splits:
        arrays = classifier.fit(sample(table.rows(split.train), description).frames, seed)
        votes |= {row: votes_of(classifier, arrays, *frames[row]) for row in np.flatnonzero(split.test).tolist()}
    right = shares_right([votes[row] for row in range(len(frames))], table.signs)
    return {name: float(np.average(shares, weights=table.weights)) for name, shares in right.items()}
