import json
from dataclasses import replace

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.scoring.rating import SCALES, evaluate_rating
from analysis.scoring.rating.figures import Resampled
from analysis.scoring.rating.permutation import shuffled
from analysis.scoring.rating.prediction import Folds
from analysis.scoring.rating.visits import rated_visits, visit_of
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import case, with_results

SCALE = SCALES["updrs_iii"]


def rated_cohort(count=60, *, effect=3.0, seed=0, visits=1, noise=3.0):
    """A visit's severity, in SDs, moves the kurtosis by `effect` and the rating by 10 points."""
    rng = np.random.default_rng(seed)
    cases, ratings = [], {}
    for number in range(count):
        severity = rng.normal()
        for visit in range(visits):
            made = case(f"S{number:03}", "pd", rng=rng, effect=effect * severity, take=visit)
            cases.append(replace(made, session=str(visit)))
            ratings[visit_of(cases[-1])] = 40 + 10 * severity + noise * rng.normal()
    return cases, ratings


def evaluated(cases, ratings, **options):
    return evaluate_rating(cases, ratings, scale=SCALE, **options)


def table_of(cases, ratings):
    return rated_visits(cases, ratings, SCALE, ["pd"], [])[0]


def codes(report):
    return [each["code"] for each in report["warnings"]]


@pytest.fixture(scope="module")
def related():
    cases, ratings = rated_cohort()
    return cases, ratings, evaluated(cases, ratings)


def test_real_relation_is_found_and_the_verdict_comes_first(related):
    report = related[2]
    assert next(iter(report)) == "verdict"
    assert report["verdict"]["code"] == "better"
    assert 0 < report["r2_ci"][0] < report["r2"] < report["r2_ci"][1] < 0.95
    assert report["correlation_ci"][0] > 0.5
    assert codes(report) == ["scale"]
    json.dumps(report, allow_nan=False)


def test_figures_are_those_of_the_listed_predictions(related):
    report = related[2]
    misses = np.array([each["predicted"] - each["rating"] for each in report["predictions"]])
    mean = report["baselines"]["mean"]
    assert (report["mae"], report["rmse"]) == pytest.approx((np.abs(misses).mean(), np.sqrt((misses**2).mean())))
    assert mean["rmse_difference"] == pytest.approx(report["rmse"] - mean["rmse"])
    assert report["r2"] == pytest.approx(1 - (report["rmse"] / mean["rmse"]) ** 2)
    assert mean["rmse"] == pytest.approx(report["rating"]["sd"], rel=0.02)


@pytest.mark.parametrize("seed", range(3))
def test_shuffled_ratings_are_plainly_no_better(related, seed):
    cases, ratings, _ = related
    mixed = dict(zip(ratings, np.random.default_rng(seed).permutation(list(ratings.values())), strict=True))
    report = evaluated(cases, mixed)
    assert report["verdict"]["code"] in ("no_better", "worse")
    assert report["r2_ci"][0] < 0


def test_order_of_the_cases_changes_nothing(related):
    cases, ratings, report = related
    assert evaluated(cases[::-1], ratings) == report


def test_a_subjects_own_rating_has_no_part_in_their_prediction(related):
    folds = Folds.of(table_of(*related[:2]), 0)
    tested = folds.splits[0].test
    altered = replace(folds, rated=replace(folds.rated, ratings=folds.rated.ratings + 50 * tested))
    assert altered.ridge()[tested] == pytest.approx(folds.ridge()[tested])
    assert altered.means()[tested] == pytest.approx(folds.means()[tested])


def test_recognising_a_subject_from_their_other_visits_is_no_prediction():
    cases, ratings = rated_cohort(52, effect=0)
    again = [replace(each, id=f"{each.id}-again", session="later") for each in cases]
    ratings |= {(subject, "later"): rating for (subject, _), rating in ratings.items()}
    assert evaluated(cases + again, ratings)["verdict"]["code"] in ("no_better", "worse")


def test_subject_with_many_visits_weighs_as_one():
    cases, ratings = rated_cohort(12)
    more = [replace(cases[0], id=f"more-{number}", session=f"more-{number}") for number in range(9)]
    once = table_of(cases, ratings)
    often = table_of([*more, *cases], ratings | {visit_of(each): ratings[visit_of(cases[0])] for each in more})
    found = [Resampled(each, 0).errors(Folds.of(each, 0).ridge()) for each in (once, often)]
    for name in ("mae", "rmse", "rmse_ci"):
        assert found[1][name] == pytest.approx(found[0][name])


def test_fold_means_lend_the_correlation_nothing():
    rated = table_of(*rated_cohort(20))
    means = (rated.ratings.sum() - rated.ratings) / 19
    assert np.corrcoef(means, rated.ratings)[0, 1] == pytest.approx(-1)
    assert Resampled(rated, 0).correlation(means, means)["correlation"] is None


@pytest.mark.parametrize("factor", ["site", "group"])
def test_recognising_the_site_or_the_group_is_not_called_better(factor):
    rng = np.random.default_rng(0)
    cases = [case(f"S{at:03}", "pd", rng=rng, effect=6 * (at % 2)) for at in range(60)]
    cases = [replace(each, **{factor: ("control", "pd")[at % 2]}) for at, each in enumerate(cases)]
    ratings = {visit_of(each): 10 + 20 * (at % 2) + rng.normal(0, 3) for at, each in enumerate(cases)}
    report = evaluated(cases, ratings, groups=["pd", "control"])
    assert report["r2_ci"][0] > 0.3
    assert report["verdict"]["code"] == f"no_better_than_{factor}"
    assert ("groups_pooled" in codes(report)) == (factor == "group")


def test_age_that_predicts_as_well_is_warned_of_and_a_small_site_gets_no_figures(related):
    cases, ratings, _ = related
    cases = [replace(each, age=20 + ratings[visit_of(each)], site="AB"[at < 2]) for at, each in enumerate(cases)]
    report = evaluated(cases, ratings)
    assert "age_and_sex" in codes(report)
    assert [(each["subjects"], each["mean_rating"] is None) for each in report["by_site"]] == [(58, False), (2, True)]


def test_each_recording_that_is_left_out_has_its_reason():
    cases, ratings = rated_cohort(16)
    cases[0] = replace(cases[0], group="control")
    del ratings[visit_of(cases[1])]
    cases[2] = with_results(cases[2], task=Task.REST)
    cases[3] = replace(cases[3], results=cases[4].results)
    cases[5] = with_results(cases[5], feature_version=0)
    report = evaluated(cases, ratings)
    expected = ["group", "no_rating", "task", "duplicate_signal", "duplicate_signal", "feature_version"]
    assert [each["code"] for each in report["left_out"]] == expected
    assert (report["subjects"], report["groups"]) == (10, ["pd"])
    assert {"few_subjects", "duplicate_signal", "recordings_left_out"} <= set(codes(report))


@pytest.mark.parametrize(("count", "tasks", "incomplete"), [(11, 2, 1), (10, 1, 0)])
def test_task_that_nearly_all_did_is_used_if_they_are_enough(count, tasks, incomplete):
    cases, ratings = rated_cohort(count)
    rng = np.random.default_rng(9)
    more = [replace(case(each.subject, "pd", rng=rng, task=Task.CONTRACTION), session="0") for each in cases[1:]]
    report = evaluated(cases + more, ratings)
    assert (len(report["tasks"]), report["incomplete_visits"], report["subjects"]) == (tasks, incomplete, count)


def test_permutation_test_finds_the_relation():
    shuffles = evaluated(*rated_cohort(51), permutations=4)["permutation"]
    assert shuffles["p_value"] == 0.2
    assert shuffles["mean_r2"] < 0.1


def test_shuffling_keeps_a_subjects_ratings_together():
    rated = table_of(*rated_cohort(12, visits=2))
    mixed = shuffled(rated, np.random.default_rng(0))
    before, after = (each.subject_means(each.ratings) for each in (rated, mixed))
    assert sorted(after) == pytest.approx(sorted(before))
    assert list(after) != pytest.approx(list(before))


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda ratings: dict(list(ratings.items())[:9]), "there are 9. 3 recordings are left out: Its visit has no"),
        (lambda ratings: {}, "there are 0"),
        (lambda ratings: dict.fromkeys(ratings, 7), "nothing to predict"),
        (lambda ratings: ratings | {("S000", "0"): float("nan")}, "'S000' is not a number"),
    ],
)
def test_ratings_that_cannot_be_judged_are_refused(change, complaint):
    cases, ratings = rated_cohort(12)
    with pytest.raises(InputError, match=complaint):
        evaluated(cases, change(ratings))


def test_ratings_that_are_alike_but_for_one_give_a_report():
    cases, ratings = rated_cohort(10)
    report = evaluated(cases, dict.fromkeys(ratings, 0) | {visit_of(cases[0]): 5})
    assert report["verdict"]["code"] != "better"
    json.dumps(report, allow_nan=False)
