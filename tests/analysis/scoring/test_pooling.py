from dataclasses import replace

import numpy as np
import pytest
from scipy.special import expit, logit

from analysis.scoring import Model, train
from analysis.scoring.cohort.cases import Groups, grouped
from analysis.scoring.evaluation.dataset import assemble
from analysis.scoring.evaluation.validation import Validator
from analysis.scoring.model.metrics import auc, by_group
from analysis.scoring.model.pooling import Peers, pool_by_subject, task_weight
from analysis.scoring.recipes.auto import AUTO
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import LEGS, cohort, with_features, with_results

TASKS = (Task.SEESAW, Task.HEEL_TOE, Task.FOOT_ROTATION)


def one_task_tells(each, *, seed=0, **options):
    options |= {"channels": LEGS[:2]}
    noise = cohort(each, each, tasks=TASKS[1:], effect=0, seed=seed + 1, **options)
    return cohort(each, each, tasks=TASKS[:1], effect=4, seed=seed, **options) + noise


def sessions(cases):
    return grouped(cases, lambda case: case.subject)


def validated(cases):
    validator = Validator(recipe=AUTO, seed=0, pools=True)
    return pool_by_subject(
        [validator.validate(each).estimates for each in assemble(cases, AUTO, Groups("pd"), None)[0]]
    )


@pytest.fixture(scope="module")
def cases():
    return [replace(each, site="AB"[int(each.subject[1:]) % 2]) for each in one_task_tells(12)]


@pytest.fixture(scope="module")
def model(cases):
    return train(cases)


def test_the_report_is_of_the_scores_that_are_shown(cases, model):
    patients, controls = np.split(np.array([model.rank(each) for each in sessions(cases)]), 2)
    report = model.report

    assert report["auc"] == auc(patients, controls) > 0.95
    assert (report["sensitivity"], report["specificity"]) == ((patients > 0).mean(), (controls <= 0).mean())
    assert report["brier"] == pytest.approx(np.mean(expit([-patients, controls]) ** 2), abs=0.01)


def test_a_muscle_is_judged_by_that_score_too(model):
    assert model.report["by_muscle"][0]["auc"] == model.report["auc"]


def test_a_site_is_judged_by_what_a_model_of_the_others_shows(cases, model):
    at_a, at_b = ([each for each in cases if each.site == site] for site in "AB")
    without_a = train(at_b)
    patients, controls = np.split(np.array([without_a.rank(each) for each in sessions(at_a)]), 2)
    found = model.report["leave_one_site_out"]["sites"][0]

    assert (found["auc"], found["sensitivity"]) == (auc(patients, controls), (patients > 0).mean())


def test_the_validation_that_is_shuffled_is_that_of_the_report(cases, model):
    scores = by_group(validated(cases), {each.subject for each in cases if each.group == "pd"})

    assert np.mean(expit([-scores[0], scores[1]]) ** 2) == pytest.approx(model.report["brier"])


def test_calibrating_and_pooling_do_not_lift_noise_above_chance():
    patients = {f"S{number:03}" for number in range(6)}
    noises = (cohort(6, 6, tasks=TASKS, effect=0, seed=seed, channels=LEGS[:1]) for seed in range(30))

    assert np.mean([auc(*by_group(validated(each), patients)) for each in noises]) == pytest.approx(0.5, abs=0.07)


def test_a_training_subjects_pooled_score_owes_nothing_to_their_own_recordings():
    cases = cohort(7, 7, tasks=TASKS[:2], effect=5, channels=LEGS[:2])
    changed = [with_features(each, lambda _, value: value * 1.3) for each in cases[:2]]
    first, second = (train(each).score(cases[:2]) for each in (cases, changed + cases[2:]))

    assert (first.out_of_fold, len(first.by_task)) == (True, 2)
    assert first == second


def test_tasks_of_noise_do_not_dilute_one_that_tells(model):
    scores = [model.score(each, explain=False) for each in sessions(one_task_tells(40, seed=5, prefix="N"))]
    right = np.array([each.probability if number < 40 else 1 - each.probability for number, each in enumerate(scores)])

    assert np.maximum(right, 1 - right).mean() == pytest.approx((right > 0.5).mean(), abs=0.15)
    assert np.median(right) > 0.85


def test_a_task_that_repeats_another_counts_once():
    def twice(cases):
        return cases + [replace(with_results(each, task=Task.HEEL_TOE), id=f"{each.id} again") for each in cases]

    score = train(twice(cohort(effect=2, channels=LEGS[:2]))).score(twice(cohort(1, 0, prefix="N", channels=LEGS[:2])))

    assert [each.probability for each in score.by_task] == pytest.approx([score.probability] * 2)


def test_one_task_of_several_keeps_its_own_probability_and_the_weight_is_stored(model):
    session = sessions(one_task_tells(1, seed=5, prefix="N"))[0]
    alone, whole = model.score(session[:1]), model.score(session)

    assert alone.probability == alone.by_task[0].probability
    assert logit(whole.probability) == pytest.approx(model.rank(session))
    assert Model.from_bytes(model.to_bytes()).score(session) == whole


def test_tasks_that_too_few_subjects_share_are_averaged():
    def peers(names):
        return Peers({f"P{name}": 0.5 for name in names}, {f"C{name}": -0.5 for name in names})

    assert task_weight([peers("abcde"), peers("defgh")]) == 0.5
    assert task_weight([peers("abcde"), peers("abcde")]) == 1
