from dataclasses import replace

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.scoring import Model, train
from tests.analysis.scoring.cohorts import cohort, with_features


def renamed(cases, **groups):
    return [replace(case, group=groups.get(case.group, case.group)) for case in cases]


def test_another_comparator_gives_the_figures_that_controls_would_and_passes_the_controls_over():
    cases = [replace(case, site="AB"[at % 2], age=50 + 20 * (at < 10)) for at, case in enumerate(cohort(10, 10))]
    usual = train(cases).report
    model = train([*renamed(cases, control="et"), *cohort(0, 3, prefix="X")], negative="et")
    assert Model.from_bytes(model.to_bytes()).negative == model.report["negative"] == "et"
    for key in ("auc", "subjects", "sites", "demographics", "confounds", "leave_one_site_out", "features"):
        assert model.report[key] == usual[key]
    assert [each["code"] for each in model.report["left_out"]] == ["group"] * 3
    (age,) = (each["message"] for each in model.report["warnings"] if each["code"] == "age_mismatch")
    assert "70 in 'pd' and 50 in 'et'" in age
    assert "control" not in age


def test_a_comparator_that_is_missing_or_the_same_is_refused():
    with pytest.raises(InputError, match="add 5 more in 'et'"):
        train(cohort(), negative="et")
    with pytest.raises(InputError, match="cannot be told from itself"):
        train(cohort(), negative="pd")


def test_a_features_median_takes_every_recording_of_a_patient_and_pooled_states_are_named():
    off = [replace(case, session="off", medication_state="off") for case in cohort(5, 5)]
    on = [
        replace(with_features(case, lambda _, value: 3 * value), id=f"{case.id}+", session="on", medication_state="on")
        for case in off[:5]
    ]
    report = train(off + on).report
    top = report["features"][0]
    own = [
        source.features[top["feature"]]
        for case in off[:5]
        for source in case.results.sources
        if [source.place] == top["places"] and source.side == top["side"]
    ]
    assert top["median_positive"] == pytest.approx(2 * np.median(own))
    assert report["medication_states"] == {"off": 5, "on": 5}
    assert "medication_pooled" in [each["code"] for each in report["warnings"]]
    assert "medication_pooled" not in [each["code"] for each in train(off).report["warnings"]]
