import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.special import logit

from analysis.errors import InputError
from analysis.results import SHARED_VERSION, Finding
from analysis.scoring import train
from analysis.scoring.model.score import Score
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import LEGS, cohort, with_features, with_results

CASES = cohort(10, 10, effect=4)
PATIENT, CONTROL = cohort(1, 1, seed=5, prefix="N", effect=4)


@pytest.fixture(scope="module", params=["auto", "gait-svm"])
def model(request):
    return train(CASES, recipe=request.param)


def tibialis(case, side):
    return next(each for each in case.results.sources if (each.place, each.side) == ("tibialis_anterior", side))


def with_extra(case, **features):
    sources = (replace(each, features={**each.features, **features}) for each in case.results.sources)
    return with_results(case, sources=tuple(sources))


def test_the_first_reason_is_the_telling_feature_against_the_controls_range(model):
    first = model.score([PATIENT]).reasons[0]
    assert (first.feature, first.muscle) == ("kurtosis", "tibialis_anterior")
    assert (first.direction, first.position) == ("positive", "above")
    assert first.value == pytest.approx(tibialis(PATIENT, first.side).features["kurtosis"])
    controls = [tibialis(each, first.side).features["kurtosis"] for each in CASES if each.group == "control"]
    assert first.control_range == pytest.approx((min(controls), max(controls)))


def test_correlated_features_give_one_reason(model):
    reasons = [each for each in model.score([PATIENT]).reasons if each.feature == "kurtosis"]
    assert [each.muscle for each in reasons].count("tibialis_anterior") == 1


def test_a_reasons_push_is_what_the_score_loses_at_the_controls_median():
    model = train(cohort(10, 10, channels=LEGS[:1]))
    (patient,) = cohort(1, 0, seed=5, prefix="N", channels=LEGS[:1])
    first = model.score([patient]).reasons[0]
    typical = with_features(patient, lambda name, value: first.control_median if name == first.feature else value)
    assert first.related == 0
    assert model.rank([patient]) - model.rank([typical]) == pytest.approx(first.log_odds)


def test_a_session_names_what_it_passed_over_and_survives_json(model):
    failed = replace(with_results(PATIENT, findings=(Finding("flat", "fail", "Flat."),)), id="failed")
    other = replace(with_results(PATIENT, task=Task.REST), id="other")
    score = model.score([PATIENT, failed, other])
    assert [(each.id, each.code) for each in score.passed_over] == [("failed", "quality"), ("other", "task")]
    assert [(each.tasks, each.recordings) for each in score.by_task] == [(("seesaw",), (PATIENT.id,))]
    assert Score.from_json(json.loads(json.dumps(score.to_json()))) == score
    assert model.score([other, failed]).withheld_code == "quality"


def test_another_prevalence_follows_bayes_rule():
    score = Score(probability=0.9, interval=(0.5, 0.99)).at_prevalence(0.1)
    assert [score.probability, *score.interval, score.prevalence] == pytest.approx([0.5, 0.1, 11 / 12, 0.1])
    assert score.at_prevalence(0.5).probability == pytest.approx(0.9)
    with pytest.raises(InputError, match="between 0 and 1"):
        score.at_prevalence(2)


def test_a_subject_is_ranked_even_where_the_score_is_withheld(model):
    assert model.rank([PATIENT]) == pytest.approx(logit(model.score([PATIENT]).probability))
    odd = [with_features(each, lambda name, value: value * 1000 ** (name == "rms")) for each in (PATIENT, CONTROL)]
    assert [model.score([each]).withheld_code for each in odd] == ["unlike_training"] * 2
    assert model.rank(odd[:1]) > model.rank(odd[1:])
    assert model.rank([with_results(PATIENT, task=Task.REST)]) is None


def test_a_model_names_what_it_needs(model):
    needs = model.needs.to_json()
    assert (needs["feature_version"], needs["tasks"], needs["whole_session"]) == (SHARED_VERSION, ["seesaw"], False)
    assert ["tibialis_anterior"] in [channel["places"] for channel in needs["channels"]]


def test_a_feature_that_healthy_people_lack_is_never_modelled():
    model = train([with_extra(each, emg_tremor_frequency=5.0 + at) for at, each in enumerate(CASES)])
    assert model.report["n_features"] == 48


def test_a_feature_that_takes_equipment_is_used_only_if_all_have_it_and_is_never_required():
    values = np.random.default_rng(0).uniform(1, 3, size=(len(CASES), 2))
    equipped = [with_extra(each, stride_time_cv=a, step_time=b) for each, (a, b) in zip(CASES, values, strict=True)]
    assert train([CASES[0], *equipped[1:]]).report["n_features"] == 48
    model = train(equipped)
    assert model.report["n_features"] == 60
    assert model.score([PATIENT]).probability > 0.5
