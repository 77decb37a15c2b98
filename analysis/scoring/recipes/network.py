"""The network of Bengacemi et al.: ten sigmoid hidden units and one output, trained by Levenberg–Marquardt.

The paper leaves these open, and they are ours: the output is linear, with targets of ±1; a weight decay keeps the
problem well posed with fewer frames than weights; training stops after a fixed number of steps at the latest.
"""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import linalg, optimize, special
from sklearn.base import BaseEstimator, ClassifierMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from analysis.signals import Floats


def network_scores(hidden: Floats, output: Floats, rows: Floats) -> Floats:
    """From the stored weights alone: `hidden` is units by inputs, and both end with the bias."""
    return special.expit(rows @ hidden[:, :-1].T + hidden[:, -1]) @ output[:-1] + output[-1]


class SigmoidNetwork(ClassifierMixin, BaseEstimator):
    """Minimises the weighted mean squared error plus `decay` times the squared weights. Inputs must be standardised.

    After `fit`, `hidden_` and `output_` are all that `network_scores` needs.
    """

    def __init__(self, *, units: int = 10, decay: float = 1e-3, max_steps: int = 15, random_state: int = 0) -> None:
        self.units = units
        self.decay = decay
        self.max_steps = max_steps
        self.random_state = random_state

    def fit(self, rows: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> Self:
        inputs, labels = validate_data(self, rows, y, dtype=float)
        self.classes_ = np.unique(labels)
        if len(self.classes_) != 2:
            raise ValueError(f"The network tells two classes apart, and was given {len(self.classes_)}.")
        shares = np.ones(len(inputs)) if sample_weight is None else np.asarray(sample_weight, dtype=float)
        problem = LeastSquares(
            inputs=np.vstack([inputs.T, np.ones(len(inputs))]),
            targets=np.where(labels == self.classes_[1], 1.0, -1.0),
            scales=np.sqrt(shares / shares.sum()),
            units=self.units,
            decay=self.decay,
        )
        rng, width = np.random.default_rng(self.random_state), len(problem.inputs)
        start = np.append(rng.normal(0, 2 / np.sqrt(width), self.units * width), rng.normal(0, 0.3, self.units + 1))
        fitted = optimize.least_squares(
            problem.residuals, start, problem.jacobian, method="lm", x_scale=1.0, ftol=1e-4, max_nfev=self.max_steps
        )
        self.hidden_, self.output_ = problem.layers(fitted.x)
        return self

    def decision_function(self, rows: ArrayLike) -> Floats:
        check_is_fitted(self)
        return network_scores(self.hidden_, self.output_, validate_data(self, rows, dtype=float, reset=False))

    def predict(self, rows: ArrayLike) -> NDArray[Any]:
        second = self.decision_function(rows) > 0
        return self.classes_[second.astype(int)]


@dataclass(frozen=True, eq=False, kw_only=True)
class LeastSquares:
    """The training problem, rotated so that it has one residual more than weights, however many frames there are.

    Levenberg–Marquardt's steps depend only on ‖r‖, Jᵀr and JᵀJ. The Cholesky factor of [r J]ᵀ[r J] keeps all three:
    its first column is (‖r‖, 0, …, 0), and the others are the Jacobian. MINPACK's slow QR then sees a small matrix.
    """

    inputs: Floats
    """Inputs by frames, ending with a row of ones."""
    targets: Floats
    scales: Floats
    units: int
    decay: float

    def layers(self, weights: Floats) -> tuple[Floats, Floats]:
        hidden, output = np.split(weights, [-self.units - 1])
        return hidden.reshape(self.units, -1), output

    def residuals(self, weights: Floats) -> Floats:
        errors = self._forward(weights)[1]
        return np.append(np.sqrt(errors @ errors + self.decay * weights @ weights), np.zeros(len(weights)))

    def jacobian(self, weights: Floats) -> Floats:
        activations, errors = self._forward(weights)
        scaled = activations * self.scales
        slopes = self.layers(weights)[1][:-1, None] * scaled * (1 - activations)
        by_hidden = (slopes[:, None] * self.inputs).reshape(-1, len(errors))
        frames = np.vstack([errors, by_hidden, scaled, self.scales])
        penalty = np.vstack([weights, np.eye(len(weights))])
        return linalg.cholesky(frames @ frames.T + self.decay * (penalty @ penalty.T))[:, 1:]

    def _forward(self, weights: Floats) -> tuple[Floats, Floats]:
        hidden, output = self.layers(weights)
        activations = special.expit(hidden @ self.inputs)
        return activations, self.scales * (output[:-1] @ activations + output[-1] - self.targets)
