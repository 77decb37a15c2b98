import json
from dataclasses import replace

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.pipeline import analyze
from analysis.results import Finding, Source
from analysis.scoring import Case, train
from analysis.scoring.cohort.twins import twins
from analysis.scoring.evaluation.confounds import association, confounds
from analysis.signals import Channel, Recording
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import case, cohort, with_features, with_results

HUM = (Finding("hum", "warn", "Hum."),)


def warnings(report):
    return {
        each["code"]: each["message"]
        for each in report["warnings"]
        if each["code"] not in ("few_subjects", "near_chance")
    }


def at_rate(one, rate_hz):
    return with_results(one, sources=tuple(replace(each, rate_hz=rate_hz) for each in one.results.sources))


TRAITS = {
    "site": ("site_confounded", lambda one, has: replace(one, site="Kuopio" if has else "Erlangen")),
    "unstated site": ("site_confounded", lambda one, has: replace(one, site="Kuopio" if has else None)),
    "device": ("device_confounded", lambda one, has: replace(one, device="Kuopio's" if has else "edf")),
    "rate": ("device_confounded", lambda one, has: at_rate(one, 1000 if has else 1926)),
    "layout": ("device_confounded", lambda one, has: with_results(one, sources=one.results.sources[: 6 - has])),
    "hum": ("quality_confounded", lambda one, has: with_results(one, findings=HUM * has)),
    "age": ("age_mismatch", lambda one, has: replace(one, age=70 if has else 40)),
    "sex": ("sex_mismatch", lambda one, has: replace(one, sex="fm"[has])),
}


@pytest.mark.parametrize(("code", "give"), TRAITS.values(), ids=TRAITS)
def test_a_trait_warns_only_when_it_follows_the_group_and_names_no_site(code, give):
    report = train([give(each, each.group == "pd") for each in cohort(6, 6)]).report
    assert list(warnings(report)) == [code]
    assert "1.00" in warnings(report)[code]
    assert "Kuopio" not in warnings(report)[code]
    assert json.loads(json.dumps(report, allow_nan=False)) == report
    assert warnings(train([give(each, number % 2) for number, each in enumerate(cohort(6, 6))]).report) == {}


def test_the_auc_of_a_yes_or_no_trait_is_its_balanced_accuracy():
    cases = [replace(each, site="AB"[number in range(2, 13)]) for number, each in enumerate(cohort(10, 10))]
    figures = association(cases, lambda one: one.site, 0)
    assert figures["auc"] == pytest.approx((0.8 + 0.7) / 2)
    assert figures["levels"] == [{"name": "A", "positive": 2, "control": 7}, {"name": "B", "positive": 8, "control": 3}]


def test_a_site_for_each_subject_is_no_confound():
    assert confounds([replace(each, site=each.subject) for each in cohort()], 0) == []


def test_more_recordings_in_one_group_warn_but_do_not_make_a_finding_look_commoner_there():
    rng = np.random.default_rng(0)
    cases = [with_results(each, findings=HUM * (number % 4 == 0)) for number, each in enumerate(cohort(12, 0, seed=1))]
    cases += [
        with_results(case(f"C{number}", "control", rng=rng, take=take), findings=HUM * (take == 0))
        for number in range(12)
        for take in range(4)
    ]
    assert list(warnings(train(cases).report)) == ["unequal_recordings"]


def test_age_alone_is_at_chance_in_matched_groups():
    cases = [replace(each, age=60.0 + number % 6) for number, each in enumerate(cohort(6, 6))]
    assert train(cases).report["demographics"]["auc"] == 0.5


def test_ages_that_few_subjects_state_give_no_baseline():
    cases = [replace(each, age=60.0 if each.group == "pd" else None) for each in cohort(5, 5)]
    assert train(cases).report["demographics"] == {"age": None, "sex": None, "auc": None}


def test_every_copy_of_a_signal_under_two_subjects_is_left_out_and_named_only_in_the_details():
    cases = cohort()
    copy = replace(
        with_features(cases[0], lambda _, value: round(value, 4)), id="copy", subject="S015", group="control"
    )
    model = train([*cases, copy])
    assert model.report["duplicates"] == [{"ids": [cases[0].id, "copy"], "subjects": ["S000", "S015"]}]
    assert {each["code"] for each in model.report["left_out"]} == {"duplicate_signal"}
    assert "S000" not in model.subjects
    assert "S0" not in warnings(model.report)["duplicate_signal"]


def test_a_refusal_says_when_copies_made_the_cohort_too_small():
    cases = cohort(5, 5)
    with pytest.raises(InputError, match=r"2 recordings were left out.*add 1 more in 'pd'"):
        train([*cases, replace(cases[0], id="copy", subject="other")])


def test_a_subjects_own_copy_is_no_twin():
    cases = cohort()
    assert twins([*cases, replace(cases[0], id="again")]) == []


def test_sensors_without_features_do_not_hide_a_copy():
    heels = (Source(kind="acc", name="left heel"), Source(kind="acc", name="right heel"))
    walks = cohort(tasks=[Task.FREE_WALK], channels=[("soleus", "left")])
    cases = [with_results(each, sources=each.results.sources + heels) for each in walks]
    assert twins([*cases, replace(cases[0], id="copy", subject="other")]) == [[0, 16]]


def test_a_signal_is_recognised_after_rounding_another_gain_and_another_name():
    def recorded(name, samples):
        channel = Channel(name=name, kind="emg", samples=samples, rate_hz=1000.0, unit="uV")
        results = analyze(Recording(format="csv", channels=(channel,)), task="contraction")
        return Case(id=name, subject=name, group="pd", results=results)

    rng = np.random.default_rng(0)
    signals = [np.convolve(rng.laplace(0, 20 + 5 * n, 5000), np.hanning(4 + n), "same") for n in range(8)]
    cases = [recorded(f"EMG {number}", each) for number, each in enumerate(signals)]
    assert twins([*cases, recorded("Copy", np.round(1.5 * signals[3], 1))]) == [[3, 8]]
