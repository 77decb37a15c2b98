"""The classifiers of Bengacemi et al. on standardised frames, and one that stands in for the network in a search."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.nearest_neighbour import nearest_signs
from analysis.scoring.recipes.network import SigmoidNetwork, network_scores
from analysis.signals import Floats

_RIDGE = 1e-3


@dataclass(frozen=True, kw_only=True)
class FrameClassifier:
    label: str
    learn: Callable[[Floats, Table, int], dict[str, Floats]]
    """From standardised frames, their table and a seed."""
    decide: Callable[[Mapping[str, Floats], Floats], Floats]

    def fit(self, frames: Table, seed: int) -> dict[str, Floats]:
        scaler = Scaler.fit(frames)
        arrays = self.learn(scaler.standardise(frames.values), frames, seed)
        return arrays | {"scaler": np.stack([scaler.centre, scaler.gain])}

    def scores(self, arrays: Mapping[str, Floats], values: Floats) -> Floats:
        return self.decide(arrays, Scaler(*arrays["scaler"]).standardise(values))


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
    label="neural network",
    learn=_fit_network,
    decide=lambda arrays, rows: network_scores(arrays["hidden"], arrays["output"], rows),
)
NEIGHBOUR = FrameClassifier(
    label="nearest neighbour",
    learn=lambda rows, frames, seed: {"support": rows, "signs": frames.signs},
    decide=lambda arrays, rows: nearest_signs(arrays["support"], arrays["signs"], rows),
)
LINE = FrameClassifier(label="least squares", learn=_fit_line, decide=lambda arrays, rows: rows @ arrays["line"])
"""It judges candidates for the network: a hundred networks in every fit would take hours."""

CLASSIFIERS = {"ann": NETWORK, "knn": NEIGHBOUR}
