"""Bengacemi et al.: a classifier decides on each frame's wavelet cepstrum with Δ and ΔΔ, and the frames vote.

A recording's row in the table holds the summaries of its frames. They tell when it is unlike the training data; the
score comes from the frames alone.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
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
from analysis.scoring.recipes.frame_sample import cepstra, sample
from analysis.scoring.recipes.nearest_neighbour import nearest_signs
from analysis.scoring.recipes.network import SigmoidNetwork, network_scores
from analysis.scoring.recipes.recipe import Learned, Recipe, Search, Votes, one_row, row_sources
from analysis.scoring.recipes.search import best_candidate
from analysis.scoring.recipes.voting import frame_decisions, vote_of_bursts, vote_of_frames
from analysis.signals import Floats

GRID = tuple(
    FrameSettings(wavelet=name, level=level, frame_s=frame_s)
    for name in ("coif5", "db6", "sym7")
    for level in (4, 2)
    for frame_s in (PUBLISHED.frame_s, 0.06645)
)
"""The paper's best wavelet of each family, at their best levels. The published settings are first, and so win ties."""

_SUMMARIES = frozenset(feature.name for feature in (*wavelet.WCC, *wavelet.WCC_CHANGES))
_RIDGE = 1e-3


@dataclass(frozen=True, kw_only=True)
class FrameClassifier:
    fit: Callable[[Floats, Table, int], dict[str, Floats]]
    """From standardised frames, their table and a seed."""
    scores: Callable[[Mapping[str, Floats], Floats], Floats]


def _fit_network(rows: Floats, frames: Table, seed: int) -> dict[str, Floats]:
    network = SigmoidNetwork(random_state=seed).fit(rows, frames.signs, frames.weights)
    return {"hidden": network.hidden_, "output": network.output_}


def _fit_line(rows: Floats, frames: Table, seed: int) -> dict[str, Floats]:
    """It needs no offset, as both the rows and the signs have a weighted mean of zero."""
    weighted = rows.T * frames.weights / frames.n_subjects
    return {
        "line": np.linalg.solve(weighted @ rows + _RIDGE * np.eye(len(weighted)), weighted @ frames.signs).astype(float)
    }


NETWORK = FrameClassifier(
    fit=_fit_network, scores=lambda arrays, rows: network_scores(arrays["hidden"], arrays["output"], rows)
)
NEIGHBOUR = FrameClassifier(
    fit=lambda rows, frames, seed: {"support": rows, "signs": frames.signs},
    scores=lambda arrays, rows: nearest_signs(arrays["support"], arrays["signs"], rows),
)
LINE = FrameClassifier(fit=_fit_line, scores=lambda arrays, rows: rows @ arrays["line"])
"""Least squares, which judges settings for the network: sixty networks in every fit would take hours."""


def columns(cases: Sequence[Case]) -> list[Column]:
    """The soleus, as published, if the cohort shares it. Else every muscle that it shares."""
    shared = shared_columns(cases, families={wavelet.KEY}, logarithms=True)
    found = [column for column in shared if column.feature in _SUMMARIES]
    return [column for column in found if column.slot.places == ("soleus",)] or found


def rows(heads: Sequence[Column], observation: Observation) -> Floats:
    """A channel whose series are not at hand counts as not measured."""
    framed = list(filter(has_frames, row_sources(heads, observation)))
    at_hand = [any(map(head.slot.takes, framed)) for head in heads]
    return np.where(at_hand, one_row(heads, observation), np.nan)


def learn(
    classifier: FrameClassifier, judge: FrameClassifier | None, table: Table, scaler: Scaler, seed: int
) -> Learned:
    settings, search = _search(judge, table, seed) if judge else (PUBLISHED, None)
    arrays = _fit(classifier, sample(table, settings).frames, seed) | {
        # The wavelet's name is stored as its characters' codes, which no reordering of a list can change.
        "wavelet": np.array(list(settings.wavelet.encode()), dtype=float),
        "level_and_frame_s": np.array([settings.level, settings.frame_s]),
    }
    every = np.arange(table.values.shape[1])
    return Learned(arrays=arrays, chosen=every, needed=every, search=search)


def vote(classifier: FrameClassifier, learned: Learned, sources: Sequence[Source]) -> Votes:
    if not any(map(has_frames, sources)):
        return Votes(frames=0.0, bursts=0.0)
    name = bytes(map(int, learned.arrays["wavelet"])).decode()
    level, frame_s = learned.arrays["level_and_frame_s"].tolist()
    values, bursts = cepstra(sources, FrameSettings(wavelet=name, level=int(level), frame_s=frame_s))
    scores = _scores(classifier, learned.arrays, values)
    return Votes(frames=vote_of_frames(scores), bursts=vote_of_bursts(scores, bursts))


def _fit(classifier: FrameClassifier, frames: Table, seed: int) -> dict[str, Floats]:
    scaler = Scaler.fit(frames)
    arrays = classifier.fit(scaler.standardise(frames.values), frames, seed)
    return arrays | {"scaler": np.stack([scaler.centre, scaler.gain])}


def _scores(classifier: FrameClassifier, arrays: Mapping[str, Floats], values: Floats) -> Floats:
    return classifier.scores(arrays, Scaler(*arrays["scaler"]).standardise(values))


def _search(judge: FrameClassifier, table: Table, seed: int) -> tuple[FrameSettings, Search]:
    splits = inner_splits(table, seed)
    margins = np.array([_held_out_margins(judge, table, settings, splits, seed) for settings in GRID])
    best = best_candidate(margins, table)
    settings = GRID[best]
    choice = f"{settings.wavelet}, level {settings.level}, frames of {1000 * settings.frame_s:g} ms"
    return settings, Search(choice=choice, scores=margins[best])


def _held_out_margins(
    judge: FrameClassifier, table: Table, settings: FrameSettings, splits: Sequence[Split], seed: int
) -> Floats:
    taken = sample(table, settings)
    scores = np.empty(len(taken.rows))
    for split in splits:
        arrays, tested = _fit(judge, taken.frames.rows(split.train[taken.rows]), seed), split.test[taken.rows]
        scores[tested] = _scores(judge, arrays, taken.frames.values[tested])
    counts = np.bincount(taken.rows, minlength=len(table.values))
    return np.bincount(taken.rows, frame_decisions(scores), len(counts)) / np.maximum(counts, 1)


def _recipe(name: str, classifier: FrameClassifier, *, judge: FrameClassifier | None = None) -> Recipe:
    return Recipe(
        label=f"Wavelet cepstrum, {name}{', searched settings' if judge else ''} (Bengacemi et al.)",
        columns=columns,
        rows=rows,
        learn=partial(learn, classifier, judge),
        vote=partial(vote, classifier),
        families=("wavelet",),
    )


WAVELET_ANN = _recipe("neural network", NETWORK)
WAVELET_ANN_SEARCH = _recipe("neural network", NETWORK, judge=LINE)
WAVELET_KNN = _recipe("nearest neighbour", NEIGHBOUR)
WAVELET_KNN_SEARCH = _recipe("nearest neighbour", NEIGHBOUR, judge=NEIGHBOUR)
