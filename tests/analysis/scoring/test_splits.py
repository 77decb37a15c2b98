from dataclasses import replace

import numpy as np
import pytest

from analysis.scoring.cohort.columns import Column, Slot
from analysis.scoring.cohort.splits import inner_splits, outer_splits
from analysis.scoring.model.calibration import Calibration
from analysis.scoring.model.fitting import fit
from analysis.scoring.recipes import RECIPES
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import noise_table

SIZES = [(5, 5), (5, 30), (21, 19), (7, 90), (64, 33)]


@pytest.mark.parametrize("make", [outer_splits, inner_splits])
@pytest.mark.parametrize(("patients", "controls"), SIZES)
def test_each_subject_is_tested_once_and_is_never_on_both_sides(make, patients, controls):
    table = noise_table(patients, controls, 1, seed=1, most_recordings=4)
    splits = make(table, 0)
    assert (sum(split.test for split in splits) == 1).all()
    for split in splits:
        assert not set(table.subjects[split.train]) & set(table.subjects[split.test])


@pytest.mark.parametrize(("patients", "controls"), SIZES)
def test_every_fold_trains_on_the_same_balance_of_groups(patients, controls):
    table = noise_table(patients, controls, 1, seed=1)
    balances = {(table.positive[split.train].sum(), split.train.sum()) for split in outer_splits(table, 0)}
    assert len(balances) == 1


def test_small_cohorts_leave_one_subject_out_and_large_ones_use_ten_folds():
    assert len(outer_splits(noise_table(25, 25, 1, seed=0), 0)) == 50
    assert len(outer_splits(noise_table(26, 25, 1, seed=0), 0)) == 10


def test_calibration_sees_only_scores_of_subjects_that_the_classifier_did_not_learn_from():
    table = noise_table(6, 6, 3, seed=0, most_recordings=3)
    table = replace(table, values=np.column_stack([table.values, table.subjects]))
    columns = [Column(Slot(Task.REST, "emg", (), None), name, False) for name in "abcd"]
    learned_from = {}

    def learn(training, scaler, seed):
        learned = RECIPES["auto"].learn(training, scaler, seed)
        learned_from[id(learned)] = (set(training.subjects), scaler)
        return learned

    def decide(learned, rows):
        subjects, scaler = learned_from[id(learned)]
        tested = np.rint(rows[:, -1] / scaler.gain[-1] + scaler.centre[-1])
        return np.where(tested < 6, 1.0, -1.0) * np.where(np.isin(tested, list(subjects)), -9, 1)  # wrong if seen

    fitted = fit(replace(RECIPES["auto"], learn=learn, decide=decide), table, columns, 0)
    assert fitted.calibration == Calibration.fit(table.signs, table)


def test_subjects_and_groups_weigh_equally_whatever_their_numbers():
    table = noise_table(4, 12, 1, seed=0, most_recordings=5)
    assert np.bincount(table.subjects, table.weights) == pytest.approx([2] * 4 + [2 / 3] * 12)
