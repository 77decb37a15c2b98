import json
from dataclasses import replace

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.scoring import train
from analysis.scoring.evaluation import experiments
from analysis.scoring.evaluation.external import external_test
from analysis.tasks.examinations import GAIT_TESTS
from tests.analysis.scoring.cohorts import LEGS, cohort, with_features


def at(site, cases):
    return [replace(each, site=site) for each in cases]


def test_a_sign_that_turns_round_between_sites_fails_when_a_site_is_left_out():
    def across(effect):
        cases = at("A", cohort(6, 6, effect=6)) + at("B", cohort(6, 6, effect=effect, seed=1, prefix="B"))
        return train(cases).report["leave_one_site_out"]

    assert across(6)["auc"] > 0.95
    assert across(6)["subjects"] == {"positive": 12, "control": 12}
    assert [site["auc"] < 0.3 for site in across(-6)["sites"]] == [True, True]


def test_a_site_without_which_nothing_can_be_trained_is_skipped():
    report = train(at("A", cohort(6, 6)) + at("B", cohort(2, 0, seed=1, prefix="B"))).report["leave_one_site_out"]
    large, small = report["sites"]
    assert "fewer than 5" in large["skipped"]
    assert (small["skipped"], small["auc"], small["specificity"], small["sensitivity"]) == (None, None, None, 1)
    assert report["auc"] is None


def test_one_site_has_nothing_to_leave_out():
    assert train(at("A", cohort(5, 5))).report["leave_one_site_out"] is None


def test_shuffled_groups_are_at_chance_and_a_real_difference_beats_them_all():
    seen = []
    cases = [replace(each, site="AB"[number % 2]) for number, each in enumerate(cohort(effect=8))]
    test = train(cases, permutations=39, progress=seen.append).report["permutation"]
    assert test["p_value"] == 1 / 40
    assert test["mean_auc"] == pytest.approx(0.5, abs=0.1)
    assert (seen[-1], seen) == (1, sorted(seen))


def test_shuffling_keeps_both_groups_in_a_task_that_few_subjects_did():
    cases = cohort(20, 5) + cohort(20, 5, tasks=GAIT_TESTS.tasks[:1], seed=1)[15:]
    assert len(train(cases, permutations=5).report["permutation"]["aucs"]) == 5


@pytest.mark.parametrize("count", [-1, 10_001])
def test_an_impossible_number_of_permutations_is_refused(count):
    with pytest.raises(InputError, match="from 0 to 10000"):
        train(cohort(), permutations=count)


def test_on_noise_the_best_of_search_flatters_and_says_so():
    reports = [train(cohort(6, 6, effect=0, seed=seed), recipe="gait-svm").report for seed in range(5)]
    assert np.mean([each["best_of_search"]["auc"] - each["auc"] for each in reports]) > 0.2
    assert reports[0]["best_of_search"]["label"].startswith("Optimistic")
    assert train(cohort(5, 5)).report["best_of_search"] is None


def test_muscles_beyond_the_limit_are_named_and_not_run(monkeypatch):
    monkeypatch.setattr(experiments, "MAX_MUSCLES", 2)
    report = train(cohort(5, 5, channels=LEGS[:5])).report
    assert len(report["by_muscle"]) == 2
    assert report["experiments_omitted"] == ["Gastrocnemius lateralis"]


def test_a_test_cohort_ranks_withheld_subjects_and_leaves_out_those_seen_in_training():
    training, others = cohort(effect=8), cohort(4, 4, effect=8, seed=1, prefix="T")
    others[0] = with_features(others[0], lambda _, value: value * 100)
    renamed = replace(training[1], id="copy", subject="renamed")
    test = external_test(train(training), [*others, training[0], renamed], training=training, seed=0)
    assert test["subjects"] == {"positive": 4, "control": 4}
    assert test["withheld_by_reason"]["unlike_training"] >= 1
    assert [(each["subject"], each["code"]) for each in test["left_out"]] == [
        ("S000", "in_training"),
        ("renamed", "in_training"),
    ]
    assert test["auc"] > 0.9
    assert json.loads(json.dumps(test, allow_nan=False)) == test
