"""A change to one family voids only what was learned from that family."""

from dataclasses import replace

import pytest

from analysis.features.catalogue import FAMILIES, is_outdated
from analysis.pipeline import analyze
from analysis.results import Results
from analysis.scoring import Model, train
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import cohort, with_results
from tests.analysis.signals import recording
from tests.analysis.wrists import wrist


@pytest.fixture(scope="module")
def model():
    """Of a task that tremor measures too, from the amplitude and spectrum alone."""
    return Model.from_bytes(train(cohort(5, 5, tasks=[Task.REST]), recipe="gait-svm").to_bytes())


def test_a_model_refuses_only_another_version_of_a_family_that_it_reads(model):
    (case,) = cohort(1, 0, tasks=[Task.REST], seed=1, prefix="N")
    tremor, gait = (model.score([with_results(case, family_versions={key: 2})]) for key in ("tremor", "gait"))

    assert model.family_versions == {"gait": 1}
    assert tremor.probability == model.score([case]).probability
    assert gait.withheld_code == "feature_version"
    assert "(amplitude and spectrum) of version 2 and the model of version 1" in gait.withheld


def test_training_leaves_out_only_what_its_recipe_would_misread():
    cases = cohort(7, 5, tasks=[Task.REST])
    cases[:2] = (
        with_results(cases[0], family_versions={"tremor": 0}),
        with_results(cases[1], family_versions={"gait": 0}),
    )

    assert [each["id"] for each in train(cases, recipe="gait-svm").report["left_out"]] == [cases[1].id]


def test_results_are_outdated_by_a_changed_family_and_by_a_new_one(monkeypatch):
    results = analyze(recording(*wrist(0)[:3]), task="rest")
    stored = results.to_json()
    del stored["family_versions"], stored["gyroscopes"]
    for source in stored["accelerometers"]:
        del source["not_measured"]
        source["features"] = {"tremor_power": 1.0, "acceleration_rms": 1.0}

    assert not is_outdated(results)
    assert is_outdated(Results.from_json(stored))
    monkeypatch.setitem(FAMILIES, "walking", replace(FAMILIES["walking"], version=2))
    assert not is_outdated(results)
    monkeypatch.setitem(FAMILIES, "tremor", replace(FAMILIES["tremor"], version=2))
    assert is_outdated(results)
