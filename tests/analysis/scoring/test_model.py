import json
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy.special import expit, logit

from analysis.errors import InputError
from analysis.features.catalogue import FEATURES
from analysis.results import Finding
from analysis.scoring import train
from analysis.tasks import Task
from analysis.tasks.examinations import GAIT_TESTS
from tests.analysis.scoring.cohorts import LEGS, cohort, with_features, with_results

PATIENT, CONTROL = cohort(1, 1, seed=5, prefix="N", effect=4)


@pytest.fixture(scope="module", params=["auto", "gait-svm"])
def model(request):
    return train(cohort(10, 10, effect=4), recipe=request.param)


def test_new_subjects_score_on_their_own_groups_side(model):
    scored = [(each.group, model.score([each])) for each in cohort(50, 50, effect=4, seed=8, prefix="N")]
    assert np.mean([(score.probability > 0.5) == (group == "pd") for group, score in scored if score.interval]) > 0.9


def test_a_probability_comes_with_its_interval_and_prevalence(model):
    patient = model.score([PATIENT])
    assert 0 < patient.interval[0] < patient.probability < patient.interval[1] < 1
    assert (patient.withheld, patient.prevalence, patient.out_of_fold) == (None, 0.5, False)
    assert json.loads(json.dumps(patient.to_json())) == patient.to_json()


@pytest.mark.parametrize("recipe", ["auto", "gait-svm"])
def test_a_training_subjects_score_owes_nothing_to_their_own_recordings(recipe):
    cases = cohort(effect=2)
    changed = [with_features(cases[0], lambda name, value: value * 1.3), *cases[1:]]
    later = replace(PATIENT, subject=cases[0].subject)
    first, second = train(cases, recipe=recipe), train(changed, recipe=recipe)
    assert first.score([later]).out_of_fold
    assert first.score([later]) == second.score([later])
    assert first.score([PATIENT]) != second.score([PATIENT])


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (with_results(PATIENT, task=Task.REST), "is for Seesaw; this recording's task is Rest"),
        (with_results(PATIENT, feature_version=0), "version 0"),
        (with_results(PATIENT, findings=(Finding("flat", "fail", "Flat."),)), "failed the quality check"),
        (cohort(1, 0, prefix="N", channels=LEGS[2:])[0], "needs channels.*tibialis anterior"),
        (with_features(PATIENT, lambda name, value: None if name == "kurtosis" else value), "lacks .* features"),
        (with_features(PATIENT, lambda name, value: value * 1000 if name == "rms" else value), "unlike"),
    ],
)
def test_a_score_is_withheld_with_the_reason(model, case, reason):
    score = model.score([case])
    assert (score.probability, score.interval) == (None, None)
    assert re.search(reason, score.withheld)


def test_a_channel_that_failed_counts_as_missing(model):
    flat = (Finding("flat", "fail", "Flat."),)
    sources = [replace(each, findings=flat) if "tibialis" in each.name else each for each in PATIENT.results.sources]
    assert "needs channels" in model.score([with_results(PATIENT, sources=tuple(sources))]).withheld


def test_channels_that_lack_only_their_side_are_not_called_missing(model):
    sideless = tuple(replace(each, side=None) for each in PATIENT.results.sources)
    assert "needs to know the sides" in model.score([with_results(PATIENT, sources=sideless)]).withheld


def test_withheld_session_gives_the_reason_of_its_usable_recording(model):
    failed = replace(with_results(PATIENT, findings=(Finding("flat", "fail", "Flat."),)), id="0")
    partial = with_results(PATIENT, sources=PATIENT.results.sources[:1])
    assert model.score([failed, partial]).withheld_code == "missing_channels"


def test_a_channel_that_is_excluded_whole_counts_as_missing(model):
    sources = [replace(each, features={}) if "tibialis" in each.name else each for each in PATIENT.results.sources]
    assert "excluded" in model.score([with_results(PATIENT, sources=tuple(sources))]).withheld


@pytest.mark.parametrize("gain", [1e-3, 1e3])
def test_one_channel_in_the_wrong_unit_is_unlike_the_training_data(model, gain):
    powers = {"rms": 1, "variance": 2, "total_power": 2}
    scaled = with_features(PATIENT, lambda name, value: value * gain ** powers.get(name, 0))
    sources = (*PATIENT.results.sources[:-1], scaled.results.sources[-1])
    withheld = model.score([with_results(PATIENT, sources=sources)]).withheld
    assert re.search("unlike.*right gastrocnemius lateralis", withheld)


def test_one_odd_training_recording_does_not_let_a_wrong_unit_pass():
    first, *others = cohort(6, 6, effect=4)
    odd = with_features(first, lambda name, value: value if FEATURES[name].amplitude else value * 50)
    weak = with_features(PATIENT, lambda name, value: value / 1e3 if FEATURES[name].amplitude else value)
    model = train([odd, *others])

    assert model.score([PATIENT]).probability is not None
    assert model.score([weak]).withheld_code == "unlike_training"


def test_few_recordings_of_the_training_population_are_withheld(model):
    scores = [model.score([each]) for each in cohort(100, 100, effect=4, seed=9, prefix="N")]
    assert np.mean([score.probability is None for score in scores]) <= 0.05


def test_a_session_averages_log_odds_and_passes_over_what_cannot_be_scored(model):
    second = replace(CONTROL, subject=PATIENT.subject)
    score = model.score([PATIENT, second, replace(with_results(PATIENT, task=Task.REST), id="rest")])
    singles = [model.score([each]).probability for each in (PATIENT, second)]
    assert score.probability == pytest.approx(expit(np.mean(logit(singles))))
    assert score.recordings == (PATIENT.id, second.id)


def test_recordings_of_two_subjects_are_refused(model):
    with pytest.raises(InputError, match="one subject"):
        model.score([PATIENT, CONTROL])


def test_joined_tasks_need_the_whole_session_where_auto_scores_each_recording():
    cases, session = cohort(5, 5, tasks=GAIT_TESTS.tasks), cohort(1, 0, tasks=GAIT_TESTS.tasks, seed=1, prefix="N")
    joined = train(cases, recipe="gait-svm")
    assert joined.tasks == GAIT_TESTS.tasks
    assert len(joined.score(session).recordings) == 4
    assert "whole sessions" in joined.score(session[:3]).withheld
    assert "whole sessions" in joined.score([*session[:3], replace(session[3], session="another")]).withheld
    assert train(cases).score(session[:1]).probability is not None


@pytest.mark.parametrize("recipe", ["auto", "gait-svm"])
def test_a_model_of_noise_gives_probabilities_near_one_half(recipe):
    new = cohort(10, 10, effect=0, seed=99, prefix="N", channels=LEGS[:2])
    models = [train(cohort(effect=0, seed=seed, channels=LEGS[:2]), recipe=recipe) for seed in range(6)]
    scores = [model.score([each]) for model in models for each in new]
    assert np.mean([abs(score.probability - 0.5) for score in scores if not score.withheld]) < 0.12
