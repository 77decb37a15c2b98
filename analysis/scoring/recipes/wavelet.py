"""Bengacemi et al.: a classifier decides on each frame's descriptor, and the frames vote.

A recording's row in the table holds the summaries of its frames. They tell when it is unlike the training data; the
score comes from the frames alone.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from analysis.features.wavelet import definitions as wavelet
from analysis.features.wavelet.frames import PUBLISHED, FrameSettings
from analysis.features.wavelet.measuring import has_frames
from analysis.results import Source
from analysis.scoring.cohort.cases import Case, Observation
from analysis.scoring.cohort.columns import Column, shared_columns
from analysis.scoring.cohort.splits import Split, inner_splits
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.frame_classifiers import CLASSIFIERS, LINE, NEIGHBOUR, NETWORK, FrameClassifier
from analysis.scoring.recipes.frame_sample import DESCRIPTIONS, Description, described, possible_descriptions, sample
from analysis.scoring.recipes.network import SigmoidNetwork
from analysis.scoring.recipes.recipe import Learned, Recipe, Search, Votes, one_row, row_sources
from analysis.scoring.recipes.search import best_candidate
from analysis.scoring.recipes.voting import frame_decisions, vote_of_bursts, vote_of_frames
from analysis.signals import Floats, Indices

GRID = tuple(
    FrameSettings(wavelet=name, level=level, frame_s=frame_s)
    for name in ("coif5", "db6", "sym7")
    for level in (4, 2)
    for frame_s in (PUBLISHED.frame_s, 0.06645)
)
"""The paper's best wavelet of each family, at their best levels. The published settings are first, and so win ties."""

_BEST = Description()
_SUMMARIES = {"wcc": wavelet.WCC, "lwe": wavelet.LWE, "dwe": wavelet.DWE, "lpc": wavelet.LPC}


def columns(description: Description, cases: Sequence[Case]) -> list[Column]:
    """The soleus, as published, if the cohort shares it. Else every muscle that it shares."""
    changes = wavelet.WCC_CHANGES if description == _BEST else ()
    names = {feature.name for feature in (*_SUMMARIES[description.descriptor], *changes)}
    shared = shared_columns(cases, families={wavelet.KEY}, logarithms=True)
    found = [column for column in shared if column.feature in names]
    return [column for column in found if column.slot.places == ("soleus",)] or found


def rows(heads: Sequence[Column], observation: Observation) -> Floats:
    """A channel whose series are not at hand counts as not measured."""
    framed = list(filter(has_frames, row_sources(heads, observation)))
    at_hand = [any(map(head.slot.takes, framed)) for head in heads]
    return np.where(at_hand, one_row(heads, observation), np.nan)


def learn(classifier: FrameClassifier, description: Description, table: Table, scaler: Scaler, seed: int) -> Learned:
    every = np.arange(table.values.shape[1])
    arrays = classifier.fit(sample(table, description).frames, seed) | _stored(description)
    return Learned(arrays=arrays, chosen=every, needed=every)


def search(classifier: FrameClassifier, judge: FrameClassifier, table: Table, scaler: Scaler, seed: int) -> Learned:
    """In the paper's two steps, the descriptor and then its settings: 19 candidates, where all pairs would be 76."""
    splits = inner_splits(table, seed)
    margins: dict[Description, Floats] = {}

    def best_of(candidates: Sequence[Description]) -> Description:
        new = (each for each in candidates if each not in margins)
        margins.update({each: _held_out_margins(judge, table, each, splits, seed) for each in new})
        return candidates[best_candidate(np.array([margins[each] for each in candidates]), table)]

    best = best_of(_at_each_setting(best_of(possible_descriptions(table))))
    candidates = {each.label: scores for each, scores in margins.items()}
    learned = learn(classifier, best, table, scaler, seed)
    if best.descriptor == "lwe":
        # Among all the summaries, the level is too small a share for its absence to withhold a score.
        learned = replace(learned, needed=np.flatnonzero([head.declared in wavelet.WCC for head in table.heads]))
    return replace(learned, search=Search(choice=best.label, scores=margins[best], candidates=candidates))


def vote(classifier: FrameClassifier, learned: Learned, sources: Sequence[Source]) -> Votes:
    return votes_of(classifier, learned.arrays, *described(sources, _description(learned.arrays)))


def votes_of(classifier: FrameClassifier, arrays: Mapping[str, Floats], values: Floats, bursts: Indices) -> Votes:
    if not len(values):
        return Votes(frames=0.0, bursts=0.0)
    scores = classifier.scores(arrays, values)
    return Votes(frames=vote_of_frames(scores), bursts=vote_of_bursts(scores, bursts))


def check_network(possible: Collection[Description], learned: Learned) -> None:
    arrays = learned.arrays
    try:
        description = _description(arrays)
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise ValueError("its frames' settings cannot be read") from error
    if description not in possible:
        raise ValueError("its frames are not those of its recipe")
    units, width = SigmoidNetwork().units, description.width
    shapes = {"scaler": (2, width), "hidden": (units, width + 1), "output": (units + 1,)}
    if any(name not in arrays or arrays[name].shape != shape for name, shape in shapes.items()):
        raise ValueError("its weights do not fit its frames")


def _at_each_setting(description: Description) -> list[Description]:
    """LPC knows no wavelet."""
    grid = [each for each in GRID if description.descriptor != "lpc" or each == FrameSettings(frame_s=each.frame_s)]
    return [replace(description, settings=settings) for settings in grid]


def _held_out_margins(
    judge: FrameClassifier, table: Table, description: Description, splits: Sequence[Split], seed: int
) -> Floats:
    taken = sample(table, description)
    scores = np.empty(len(taken.rows))
    for split in splits:
        arrays, tested = judge.fit(taken.frames.rows(split.train[taken.rows]), seed), split.test[taken.rows]
        scores[tested] = judge.scores(arrays, taken.frames.values[tested])
    counts = np.bincount(taken.rows, minlength=len(table.values))
    return np.bincount(taken.rows, frame_decisions(scores), len(counts)) / np.maximum(counts, 1)


def _stored(description: Description) -> dict[str, Floats]:
    """Names are stored as their characters' codes, which no reordering of a list can change."""
    settings = description.settings
    return {
        "wavelet": np.array(list(settings.wavelet.encode()), dtype=float),
        "level_and_frame_s": np.array([settings.level, settings.frame_s]),
        "descriptor": np.array(list(description.descriptor.encode()), dtype=float),
        "dynamic": np.array([float(description.dynamic)]),
    }


def _description(arrays: Mapping[str, Floats]) -> Description:
    """A model that names no descriptor is from before there was a choice."""
    arrays = {**_stored(_BEST), **arrays} if "descriptor" not in arrays else arrays
    name, descriptor = (bytes(map(int, arrays[key])).decode() for key in ("wavelet", "descriptor"))
    level, frame_s = arrays["level_and_frame_s"].tolist()
    settings = FrameSettings(wavelet=name, level=int(level), frame_s=frame_s)
    return Description(descriptor=descriptor, dynamic=bool(arrays["dynamic"].item()), settings=settings)


def _fixed(classifier: FrameClassifier, description: Description) -> Recipe:
    return Recipe(
        label=f"{'Wavelet frames' if description == _BEST else description.name}, {classifier.label} "
        "(Bengacemi et al.)",
        columns=partial(columns, description),
        rows=rows,
        learn=partial(learn, classifier, description),
        vote=partial(vote, classifier),
        families=("wavelet",),
        keeps_rows=classifier is NEIGHBOUR,
        check=partial(check_network, [description]),
    )


def _searching(classifier: FrameClassifier, *, judge: FrameClassifier) -> Recipe:
    return replace(
        _fixed(classifier, _BEST),
        label=f"Wavelet frames, {classifier.label}, searched descriptor and settings (Bengacemi et al.)",
        learn=partial(search, classifier, judge),
        check=partial(check_network, [each for first in DESCRIPTIONS for each in _at_each_setting(first)]),
    )


WAVELET_ANN = _fixed(NETWORK, _BEST)
WAVELET_ANN_SEARCH = _searching(NETWORK, judge=LINE)
WAVELET_KNN = _fixed(NEIGHBOUR, _BEST)
WAVELET_KNN_SEARCH = _searching(NEIGHBOUR, judge=NEIGHBOUR)

ENDINGS = {each.descriptor + "-static" * (not each.dynamic): each for each in DESCRIPTIONS}
"""What may follow `wavelet-ann-` or `wavelet-knn-` in a recipe's name, to fix its descriptor."""
WITH_DESCRIPTOR = {
    f"wavelet-{key}-{ending}": _fixed(classifier, description)
    for key, classifier in CLASSIFIERS.items()
    for ending, description in ENDINGS.items()
}
