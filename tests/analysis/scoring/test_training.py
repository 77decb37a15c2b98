import json
from dataclasses import replace

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.results import Finding
from analysis.scoring import train
from analysis.scoring.cohort.cases import Groups
from analysis.scoring.evaluation.dataset import assemble
from analysis.scoring.evaluation.validation import Validator
from analysis.scoring.model.metrics import auc, auc_interval
from analysis.scoring.recipes import RECIPES
from analysis.tasks import Task
from analysis.tasks.examinations import GAIT_TESTS
from tests.analysis.scoring.cohorts import LEGS, MUSCLES, case, cohort, with_features, with_results


def held_out_auc(cases, recipe):
    (dataset,), _ = assemble(cases, RECIPES[recipe], Groups("pd"), None)
    scores = Validator(recipe=RECIPES[recipe], seed=0, pools=False).validate(dataset).estimates
    groups = [{each.subject for each in cases if each.group == group} for group in ("pd", "control")]
    return auc(*(np.array([scores[subject].value for subject in group]) for group in groups))


def test_the_papers_ten_subjects_train_on_240_features_and_give_its_table():
    report = train(cohort(5, 5, tasks=GAIT_TESTS.tasks, effect=8), recipe="gait-svm").report
    assert report["n_features"] == 240
    assert (report["validation"]["scheme"], report["validation"]["folds"]) == ("leave_one_subject_out", 10)
    assert min(report["sensitivity"], report["specificity"]) >= 0.8
    assert [entry["task"] for entry in report["by_task"]] == list(GAIT_TESTS.tasks)
    assert {entry["muscle"] for entry in report["by_muscle"]} == set(MUSCLES)
    assert max(report["by_muscle"], key=lambda entry: entry["auc"])["muscle"] == "tibialis_anterior"
    best = report["features"][0]
    assert "kurtosis" in best["feature"]
    assert best["p_value"] == pytest.approx(2 / 252)  # the least that five against five can give
    assert best["p_bonferroni"] == 1
    assert [warning["code"] for warning in report["warnings"]] == ["few_subjects"]


@pytest.mark.parametrize("recipe", ["auto", "gait-svm"])
def test_pure_noise_stays_at_chance_neither_above_nor_below(recipe):
    aucs = [held_out_auc(cohort(7, 7, effect=0, seed=seed), recipe) for seed in range(40)]
    assert np.mean(aucs) == pytest.approx(0.5, abs=0.09)


def test_the_number_of_recordings_does_not_tell_the_group():
    aucs = []
    for seed in range(15):
        rng = np.random.default_rng(seed)
        cases = cohort(10, 10, effect=0, seed=seed + 100)
        extra = [case(each.subject, "control", rng=rng, take=take) for each in cases[10:] for take in (1, 2, 3)]
        aucs.append(held_out_auc(cases + extra, "auto"))
    assert np.mean(aucs) == pytest.approx(0.5, abs=0.12)


@pytest.mark.parametrize("recipe", ["auto", "gait-svm"])
def test_the_order_of_cases_changes_nothing(recipe):
    cases, new = cohort(effect=1), cohort(1, 0, seed=1, prefix="N")
    first, second = train(cases, recipe=recipe, seed=3), train(cases[::-1], recipe=recipe, seed=3)
    assert first.report == second.report
    assert first.score(new) == second.score(new)


@pytest.mark.parametrize("recipe", ["auto", "gait-svm"])
@pytest.mark.parametrize("value", [0.0, 7.3])
def test_features_that_never_vary_give_chance_and_a_report_without_nan(recipe, value):
    cases = [with_features(each, lambda name, _: value) for each in cohort(5, 5)]
    model = train(cases, recipe=recipe)
    assert json.loads(json.dumps(model.report, allow_nan=False)) == model.report
    assert "near_chance" in [warning["code"] for warning in model.report["warnings"]]
    assert model.score(cases[:1]).probability == pytest.approx(0.5)


def test_unusable_cases_are_left_out_and_listed():
    extra = cohort(5, 0, seed=1, prefix="X")
    extra = [
        replace(extra[0], group="als"),
        with_results(extra[1], feature_version=0),
        with_results(extra[2], findings=(Finding("flat", "fail", "Flat."),)),
        with_results(extra[3], task=Task.REST),
        with_features(extra[4], lambda name, value: None),
    ]
    model = train(cohort(9, 5) + extra)
    codes = ["group", "feature_version", "quality", "task", "missing_features"]
    assert {entry["id"]: entry["code"] for entry in model.report["left_out"]} == {
        each.id: code for each, code in zip(extra, codes, strict=True)
    }
    assert model.report["subjects"] == {"positive": 9, "control": 5}
    assert len(model.subjects) == 14


@pytest.mark.parametrize(
    ("cases", "options", "message"),
    [
        (cohort(3, 6), {}, "needs 5 subjects in each group.*add 2 more in 'pd'"),
        (cohort(), {"positive": "als"}, "add 5 more in 'als'"),
        ([], {}, "needs 5 subjects in each"),
        (cohort(), {"tasks": ["rest"]}, "recordings of Rest"),
        (cohort(), {"tasks": ["dance"]}, "no task 'dance'"),
        (cohort(), {"recipe": "best"}, "no recipe 'best'"),
        (cohort(), {"positive": "control"}, "cannot be 'control'"),
        (cohort() + cohort()[:1], {}, "listed twice"),
        ([*cohort(), replace(cohort()[0], id="other", group="control")], {}, "both 'pd' and 'control'"),
    ],
)
def test_a_cohort_that_cannot_be_trained_on_is_refused_with_the_cause(cases, options, message):
    with pytest.raises(InputError, match=message):
        train(cases, **options)


def test_channels_that_the_cohort_does_not_share_are_pooled():
    rng = np.random.default_rng(0)
    channels = [(muscle, side) for muscle in ("biceps", "deltoid") for side in ("left", "right")]
    cases = [case(f"S{n}", ("pd", "control")[n < 8], rng=rng, channels=[channels[n % 4]]) for n in range(16)]
    model = train(cases)
    assert model.report["n_features"] == 8
    assert model.report["left_out"] == []
    assert "biceps or deltoid" in model.score(cohort(1, 0, prefix="N")).withheld


def test_a_channel_that_only_one_group_has_is_not_used():
    assert train(cohort(20, 0) + cohort(0, 5, seed=1, prefix="C", channels=LEGS[1:])).report["n_features"] == 40


def test_one_simulated_recording_marks_the_model():
    cases = cohort(5, 5)
    model = train([with_results(cases[0], simulated=True), *cases[1:]])
    assert model.simulated
    assert model.report["warnings"][0]["code"] == "simulated"
    assert not train(cases).simulated


def test_progress_rises_from_zero_to_one():
    seen = []
    train(cohort(5, 5, tasks=GAIT_TESTS.tasks[:2]), progress=seen.append)
    assert seen == sorted(set(seen))
    assert (seen[0], seen[-1]) == (0, 1)
    assert len(seen) > 20


def test_a_perfect_auc_on_ten_subjects_is_not_called_certain():
    low, high = auc_interval(np.arange(5.0) + 10, np.arange(5.0), 0)
    assert 0.55 < low < 0.75
    assert high == 1
