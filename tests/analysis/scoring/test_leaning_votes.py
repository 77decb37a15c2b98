from types import SimpleNamespace

import numpy as np
import pytest
from scipy.special import expit

from analysis.scoring.calibration import Calibration


def test_vote_that_leans_towards_controls_still_gives_patients_the_higher_odds():
    positive = np.arange(40) < 20
    table = SimpleNamespace(positive=positive, subjects=np.arange(40), weights=np.ones(40), n_subjects=40)
    votes = np.where(positive, -0.1, -0.7) + np.random.default_rng(0).normal(0, 0.1, 40)
    calibration = Calibration.fit(votes, table, leaning=True)
    probabilities = expit([calibration.estimate(vote) for vote in votes])

    assert probabilities[positive].mean() > 0.85
    assert probabilities.mean() == pytest.approx(0.5, abs=0.02)
