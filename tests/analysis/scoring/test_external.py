import json
from dataclasses import replace

import pytest

from analysis.errors import InputError
from analysis.scoring import Model, train
from analysis.scoring.cohort.cases import Groups
from analysis.scoring.evaluation.external import external_test
from analysis.scoring.evaluation.external_verdict import FIGURES, differences
from analysis.scoring.model.score import Caution
from tests.analysis.scoring.cohorts import LEGS, cohort, with_features

ONE_MUSCLE = {"channels": LEGS[:2]}


@pytest.fixture(scope="module")
def model():
    return train(cohort(26, 26, effect=5, **ONE_MUSCLE))


def others(count=20, effect=5):
    return cohort(count, count, effect=effect, seed=1, prefix="T", **ONE_MUSCLE)


def codes(report):
    return {each["code"] for each in report["warnings"]}


@pytest.mark.parametrize(("effect", "code"), [(5, "above_chance"), (1, "below_claim"), (0, "near_chance")])
def test_verdict_sets_the_auc_against_chance_and_the_models_own(model, effect, code):
    report = external_test(model, others(40, effect), seed=0)
    assert report["verdict"]["code"] == code
    assert ("likelihoods do not carry over: sensitivity" in report["verdict"]["message"]) == (effect < 5)
    assert report["claimed"]["auc"] == model.report["auc"]
    assert report["differences"]["auc"] == report["auc"] - model.report["auc"]
    assert json.loads(json.dumps(report, allow_nan=False)) == report


def test_interval_of_a_difference_is_newcombes_for_two_proportions():
    def rates(value, interval):
        return {key: each for name in FIGURES for key, each in ((name, value), (f"{name}_ci", interval))}

    # 56 of 70 against 48 of 80, with Wilson's intervals.
    found = differences(rates(0.8, [0.6918, 0.8770]), rates(0.6, [0.4905, 0.7004]))
    assert found["sensitivity_ci"] == pytest.approx([0.0524, 0.3339], abs=2e-4)


def test_sites_and_sexes_have_their_own_figures_unless_they_are_small(model):
    cases = [replace(each, site="AB"[at % 10 == 0], sex="fm"[at % 2]) for at, each in enumerate(others())]
    report = external_test(model, cases, seed=0)
    assert [(each["site"], each["subjects"]["positive"], each["auc"]) for each in report["by_site"]] == [
        ("A", 18, 1),
        ("B", 2, None),
    ]
    assert [(each["sex"], each["auc"]) for each in report["by_sex"]] == [("f", 1), ("m", 1)]
    assert "test_confounded" not in codes(report)


def test_site_that_gives_the_group_away_is_warned_of_without_its_name(model):
    report = external_test(model, [replace(each, site=f"Ward {each.group}") for each in others()], seed=0)
    assert "test_confounded" in codes(report)
    assert "Ward" not in str(report["warnings"])


def test_subjects_that_are_known_to_be_learned_from_and_copied_signals_are_left_out(model):
    cases = others(8)
    cases[0] = replace(cases[0], subject=model.subjects[0])
    cases[3] = replace(cases[3], results=cases[2].results)
    report = external_test(model, cases, seed=0, learned_from=["T001"])
    assert [each["code"] for each in report["left_out"]] == ["in_training"] * 2 + ["duplicate_signal"] * 2
    assert report["subjects"] == {"positive": 4, "control": 8}
    assert {"test_overlap", "test_duplicate_signal", "test_few_subjects"} <= codes(report)


def test_verdict_says_when_most_would_get_no_score(model):
    report = external_test(model, [with_features(each, lambda _, value: 100 * value) for each in others(6)], seed=0)
    assert report["verdict"]["message"].endswith("It would give no score to 12 of the 12.")
    assert report["scored_only"]["auc"] is None
    assert {each["code"] for each in report["withheld"]} == {"unlike_training"}


def test_cautioned_subjects_are_counted_and_the_rest_have_figures_of_their_own(model, monkeypatch):
    def cautioning(self, cases, score=Model.score, **options):
        cautions = (Caution("other_device", "A notch."),) * (cases[0].subject < "T003")
        return replace(score(self, cases, **options), cautions=cautions, probability=0.5, withheld=None)

    monkeypatch.setattr(Model, "score", cautioning)
    report = external_test(model, others(), seed=0)
    assert report["cautioned_by_code"] == {"other_device": 3}
    assert report["without_caution"]["subjects"] == {"positive": 17, "control": 20}
    assert "test_other_device" in codes(report)


def test_groups_under_other_names_are_tested_only_when_named(model):
    cases = [replace(each, group={"pd": "parkinson", "control": "et"}[each.group]) for each in others(6)]
    with pytest.raises(InputError, match="0 of 'pd' and 0 of 'control'"):
        external_test(model, cases, seed=0)
    report = external_test(model, cases, seed=0, groups=Groups("parkinson", "et"))
    assert report["auc"] == 1
    assert "test_groups_differ" in codes(report)
