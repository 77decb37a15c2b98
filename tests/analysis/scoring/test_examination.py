"""The wrist examination as one score, on made-up people of whom the patients have a faint tremor on one side."""

import json
from dataclasses import replace

import numpy as np
import pytest

from analysis.scoring import Model, Score, train
from analysis.scoring.model.refusals import out_of_scale
from analysis.scoring.recipes import RECIPES
from tests.analysis.wrists import TASKS, examined

GROUPS = ["pd"] * 12 + ["control"] * 12


@pytest.fixture(scope="module")
def cohort():
    return [case for number, group in enumerate(GROUPS) for case in examined(number, group)]


@pytest.fixture(scope="module")
def model(cohort):
    return train(cohort)


def only(side):
    return lambda channel: channel if channel.side == side else None


def test_auto_takes_the_examinations_recipe_for_several_of_its_tasks(model, cohort):
    assert (model.recipe, model.tasks) == ("examination", TASKS)
    assert model.report["auc"] > 0.95
    assert train(cohort, tasks=["drink"]).recipe == "auto"
    assert [row["sex"] for row in model.report["by_sex"]] == ["f", "m"]


def test_a_whole_examination_gets_one_score_with_its_interval_and_signs(model):
    ill, well = model.score(examined(100, "pd")), model.score(examined(101, "control"))

    assert well.interval[0] < well.probability < 0.2 < 0.8 < ill.probability < ill.interval[1]
    assert ([part.tasks for part in ill.by_task], ill.accuracy) == ([TASKS], None)
    assert any(reason.sign.startswith(("Tremor at 3.5–7 Hz", "Difference between left")) for reason in ill.reasons[:2])
    assert len({reason.sign for reason in ill.reasons}) == len(ill.reasons)


def test_left_and_right_are_exchangeable(model):
    def mirrored(channel):
        return replace(channel, side={"left": "right", "right": "left"}[channel.side])

    usual, swapped = (model.score(examined(100, "pd", **options)) for options in ({}, {"change": mirrored}))

    assert swapped.probability == pytest.approx(usual.probability)


def test_with_a_task_missing_the_rest_is_scored_with_its_own_accuracy(model):
    ill, well = (model.score(examined(100, group)[1:]) for group in ("pd", "control"))

    assert well.probability < 0.3 < 0.7 < ill.probability
    assert (ill.accuracy.tasks, ill.accuracy.one_side, ill.accuracy.subjects) == (TASKS[1:], False, 24)
    assert Score.from_json(json.loads(json.dumps(ill.to_json()))) == ill


def test_one_task_is_no_examination(model):
    score = model.score(examined(100, "pd")[:1])

    assert score.withheld_code == "incomplete_session"
    assert score.withheld.endswith("Record what is missing: Arms outstretched, Drinking.")


def test_one_wrist_is_scored_by_the_fit_for_one_side_and_quotes_its_accuracy():
    """A side tells the groups apart only where both tremble."""

    def bilateral(number, group, side):
        trembling = "left" if number % 2 == 0 else "right"
        return examined(number, group, change=lambda each: replace(each, side=side) if each.side == trembling else None)

    def joined(left, right):
        return replace(left, results=replace(left.results, sources=left.results.sources + right.results.sources))

    cohort = [
        joined(left, replace(right, subject=left.subject))
        for number, group in enumerate(GROUPS)
        for left, right in zip(bilateral(number, group, "left"), bilateral(number + 50, group, "right"), strict=True)
    ]
    model = train(cohort)
    ill, well = (model.score(examined(100, group, change=only("left"))) for group in ("pd", "control"))

    assert well.probability < 0.5 < ill.probability
    assert (ill.accuracy.tasks, ill.accuracy.one_side) == (TASKS, True)
    assert ill.accuracy.auc == pytest.approx(model.report["one_side"]["auc"], abs=0.02)


def test_a_part_that_has_not_beaten_chance_is_withheld(cohort):
    relabelled = [replace(case, group=("pd", "control")[int(case.subject[1:]) // 2 % 2]) for case in cohort]
    score = train(relabelled).score(examined(100, "pd")[1:])

    assert "not been shown to beat chance" in score.withheld


def test_a_task_that_lacks_a_wrist_is_passed_over_and_named(model):
    whole, left = examined(100, "pd"), examined(100, "pd", change=only("left"))
    score = model.score([left[0], *whole[1:]])

    assert (score.accuracy.tasks, score.accuracy.one_side) == (TASKS[1:], False)
    assert [(each.id, each.message[:40]) for each in score.passed_over] == [
        (left[0].id, "The right wrist accelerometer is missing")
    ]


def test_a_tremor_far_larger_than_any_in_training_is_scored(model):
    score = model.score(examined(100, "pd", tremor_deg_s=400))

    assert (score.passed_over, score.accuracy) == ((), None)
    assert score.probability > 0.8


@pytest.mark.parametrize(("kind", "factor"), [("gyro", 1 / 57.3), ("acc", 1 / 9.81), ("acc", 9.81)])
@pytest.mark.parametrize("tremor_deg_s", [None, 20])
def test_a_wrong_unit_is_withheld_with_or_without_a_large_tremor(model, kind, factor, tremor_deg_s):
    def scaled(channel):
        return replace(channel, samples=factor * channel.samples) if channel.kind == kind else channel

    score = model.score(examined(100, "pd", tremor_deg_s=tremor_deg_s, change=scaled))

    assert score.withheld_code == "unlike_training"
    assert "check its unit" in score.withheld
    assert "electrodes" not in score.withheld


def test_a_tremor_does_not_excuse_movement_that_is_far_too_small(model):
    score = model.score(
        examined(100, "pd", tremor_deg_s=20, change=lambda each: replace(each, samples=each.samples / 1e3))
    )

    assert score.withheld_code == "unlike_training"


def test_a_gain_that_no_one_task_shows_is_found_over_the_whole_visit(model):
    (panel,) = model._panels
    usual = examined(101, "control")
    values = RECIPES["examination"].rows(panel.columns, tuple(usual))
    is_lever = [column.feature.startswith("lever") and column.declared.amplitude for column in panel.columns]

    assert out_of_scale(panel.final.domain, panel.columns, values) is None
    assert (
        "Check the sampling rate"
        in out_of_scale(panel.final.domain, panel.columns, values + np.log(2) * np.array(is_lever)).message
    )


def test_two_tasks_that_are_unlike_the_training_data_withhold_the_rest_too(model):
    def weak(channel):
        return replace(channel, samples=channel.samples / 57.3) if channel.kind == "gyro" else channel

    sound, faulty = examined(100, "pd"), examined(100, "pd", change=weak)

    assert model.score([faulty[0], *sound[1:]]).probability > 0.5
    assert model.score([*faulty[:2], sound[2]]).withheld_code == "unlike_training"


def test_a_short_recording_and_one_signal_under_two_tasks_are_passed_over(model):
    whole = examined(100, "pd")
    short = examined(100, "pd", change=lambda each: replace(each, samples=each.samples[:600]))
    copy = replace(whole[1], results=replace(whole[0].results, task=whole[1].results.task))

    assert [each.code for each in model.score([short[0], *whole[1:]]).passed_over] == ["too_short"]
    copied = model.score([whole[0], copy, whole[2]])
    assert (copied.probability, [each.code for each in copied.passed_over]) == (None, ["duplicate_signal"] * 2)


def test_a_task_that_few_did_is_dropped_instead_of_the_subjects(cohort):
    few = {f"S{number}" for number in (*range(5), *range(12, 17))}
    model = train(case for case in cohort if case.results.task != "drink" or case.subject in few)

    assert (model.recipe, model.tasks, len(model.subjects)) == ("examination", TASKS[:2], 24)


def test_without_gyroscopes_a_large_tremor_is_named_as_the_reason():
    def acceleration(channel):
        return channel if channel.kind == "acc" else None

    options = {"tasks": TASKS[:1], "change": acceleration}
    model = train(case for number, group in enumerate(GROUPS) for case in examined(number, group, **options))

    assert "shows a tremor that is stronger" in model.score(examined(100, "pd", tremor_deg_s=400, **options)).withheld


def test_a_training_subject_is_scored_by_a_fit_that_never_saw_them(model, cohort):
    own = cohort[1:3]
    as_stranger = [replace(case, subject="new") for case in own]

    assert model.score(own).out_of_fold
    assert model.score(own).probability != model.score(as_stranger).probability


def test_threads_change_no_figure(model, cohort):
    assert train(cohort, threads=3).report == model.report


def test_the_stored_model_gives_the_same_scores(model):
    loaded = Model.from_bytes(model.to_bytes())
    for cases in (examined(100, "pd"), examined(100, "pd")[1:], examined(100, "pd", change=only("right"))):
        assert loaded.score(cases) == model.score(cases)
