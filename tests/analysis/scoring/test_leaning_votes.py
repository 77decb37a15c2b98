import numpy as np
import pytest
from scipy.special import expit

from analysis.scoring.cohort.table import Table
from analysis.scoring.model.calibration import Calibration


def test_vote_that_leans_towards_controls_still_gives_patients_the_higher_odds():
    positive = np.arange(40) < 20
    table = Table(np.empty((40, 0)), np.arange(40), positive)
    votes = np.where(positive, -0.1, -0.7) + np.random.default_rng(0).normal(0, 0.1, 40)
    calibration = Calibration.fit(votes, table, leaning=True)
    probabilities = expit([calibration.estimate(vote) for vote in votes])

    assert probabilities[positive].mean() > 0.85
    assert probabilities.mean() == pytest.approx(0.5, abs=0.02)
