"""The wavelet and complexity recipes, on simulated recordings and on noise."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from sklearn.metrics import roc_auc_score

from analysis.errors import InputError
from analysis.features.wavelet import measuring as wavelet_frames
from analysis.pipeline import analyze
from analysis.results import Results, Source
from analysis.scoring import Case, Model, train
from analysis.scoring.cohort.cases import Groups
from analysis.scoring.evaluation.dataset import assemble
from analysis.scoring.model.fitting import Classifier
from analysis.scoring.recipes import RECIPES
from analysis.scoring.recipes.frame_sample import Description, sample
from analysis.signals import Span
from analysis.simulation import simulate
from analysis.tasks import Task
from tests.analysis.features.soleus import measured
from tests.analysis.scoring.cohorts import cohort, with_results

WAVELETS = [name for name, recipe in RECIPES.items() if recipe.needs_series]
NAMES = [*WAVELETS, "complexity"]
ONE_OF_EACH_GROUP = ("multiscale_entropy_1", "dfa_alpha_1", "lempel_ziv", "coherence_beta", "central_kurtosis")


def made_up(number, task, *sources):
    results = Results(task=task, duration_s=10.0, sources=sources)
    return Case(id=f"R{number:03}", subject=f"S{number:03}", group=("control", "pd")[number % 2], results=results)


def noise_channel(seed, *, bursts=6, unit="µV", place="soleus"):
    """Each subject has a colour and a level of their own, which a split by frame would recognise."""
    rng = np.random.default_rng(seed)
    samples = np.convolve(rng.normal(size=1926 * bursts), [rng.uniform(20, 40), rng.uniform(-20, 20)], "same")
    spans = [Span(start + 0.2, start + 0.7) for start in range(bursts)]
    return replace(measured(wavelet_frames, samples, bursts=spans, unit=unit), place=place)


@cache
def noise(task, number):
    if task == Task.FREE_WALK:
        return made_up(number, task, noise_channel(number))
    features = dict(zip(ONE_OF_EACH_GROUP, np.random.default_rng(number).uniform(1, 2, 5).tolist(), strict=True))
    return made_up(number, task, Source(kind="emg", name="FDI", features=features))


@cache
def simulated(task, number):
    group = ("control", "pd")[number % 2]
    recording = simulate(group=group, task=task, seed=number, severity=number % 2, duration_s=12).recording
    return replace(made_up(number, task), results=analyze(recording, task=task))


def table_of(cases, name):
    (dataset,), _ = assemble(cases, RECIPES[name], Groups("pd"), None)
    return dataset.table


def cases_for(name, make, numbers):
    return [make(RECIPES[name].tasks[0], number) for number in numbers]


def accuracy(scores, table):
    return np.average((1 + np.sign(scores * table.signs)) / 2, weights=table.weights)


@pytest.mark.parametrize("name", NAMES)
def test_strongly_different_simulated_groups_are_told_apart(name):
    table = table_of(cases_for(name, simulated, range(16)), name)
    scores = np.empty(16)
    for fold in range(4):
        tested = table.subjects // 2 % 4 == fold
        scores[tested] = Classifier.fit(RECIPES[name], table.rows(~tested), 0).test(RECIPES[name], table.rows(tested))
    assert roc_auc_score(table.positive, scores) > 0.8  # guessing gets this far in about 2% of cohorts


@pytest.mark.parametrize("name", NAMES)
def test_noise_stays_at_chance_search_included(name):
    recipe, nested, best = RECIPES[name], [], []
    for first in range(0, 192, 24):
        table = table_of(cases_for(name, noise, range(first, first + 24)), name)
        training, tested = table.rows(table.subjects < 12), table.rows(table.subjects >= 12)
        classifier = Classifier.fit(recipe, training, 0)
        nested.append(accuracy(classifier.test(recipe, tested), tested))
        if search := classifier.learned.search:
            best.append(accuracy(search.scores, training))
    assert np.mean(nested) == pytest.approx(0.5, abs=0.13)  # 2.5 standard errors of 96 guesses
    assert bool(best) == (name not in ("wavelet-ann", "wavelet-knn"))
    if name == "complexity":  # of 155 candidates, one always looks good
        assert np.mean(best) > 0.68


@cache
def trained(name):
    return train(cases_for(name, simulated, range(10)), recipe=name)


@pytest.mark.parametrize("name", NAMES)
def test_model_scores_the_same_after_a_round_trip_through_bytes(name):
    model = trained(name)
    loaded = Model.from_bytes(model.to_bytes())
    scores = [(model.score([case]), loaded.score([case])) for case in cases_for(name, simulated, range(8, 14))]
    assert all(before == after for before, after in scores)
    assert sum(after.probability is not None for _, after in scores) >= 4


@pytest.mark.parametrize("name", NAMES)
def test_same_data_and_seed_give_the_same_arrays(name):
    table = table_of(cases_for(name, noise, range(10)), name)
    first, second = (Classifier.fit(RECIPES[name], table, 3).learned.arrays for _ in range(2))
    np.testing.assert_equal(first, second)


def test_all_three_read_outs_are_reported():
    read_outs = {each["read_out"]: each["balanced_accuracy"] for each in trained("wavelet-ann").report["read_outs"]}
    assert list(read_outs) == ["by_frame", "vote_of_bursts", "vote_of_frames"]
    assert 0.5 < read_outs["by_frame"] < read_outs["vote_of_frames"]


def test_search_finds_the_group_that_differs():
    table = table_of(cases_for("complexity", noise, range(20)), "complexity")
    telling = [head.feature for head in table.heads].index("dfa_alpha_1")
    table.values[table.positive, telling] += 5
    learned = Classifier.fit(RECIPES["complexity"], table, 0).learned
    assert learned.needed.tolist() == [telling]
    assert learned.search.choice.endswith(" on DFA")


def test_long_walks_and_the_larger_group_get_no_more_frames():
    numbers = [*range(10), *range(11, 21, 2)]
    cases = [made_up(n, Task.FREE_WALK, noise_channel(n, bursts=3 if n else 40)) for n in numbers]
    frames = sample(table_of(cases, "wavelet-knn"), Description()).frames
    assert np.bincount(frames.subjects).tolist() == [90, 45] * 5 + [45] * 5


def test_level_is_ignored_where_only_one_group_has_a_unit():
    cases = [made_up(n, Task.FREE_WALK, noise_channel(n, unit="µV" if n % 2 else None)) for n in range(10)]
    assert np.isnan(sample(table_of(cases, "wavelet-knn"), Description()).frames.values[:, 0]).all()


def test_soleus_is_used_alone_where_the_cohort_has_it():
    cases = [made_up(n, Task.FREE_WALK, noise_channel(n), noise_channel(n + 50, place="other")) for n in range(10)]
    assert {source.place for row in table_of(cases, "wavelet-knn").sources for source in row} == {"soleus"}


def test_muscle_that_one_recording_lacks_is_still_validated_alone():
    muscles = ("tibialis_anterior", "gastrocnemius_medialis")
    cases = [
        made_up(n, Task.FREE_WALK, *(noise_channel(2 * n + at, place=muscles[at]) for at in range(2 if n else 1)))
        for n in range(20)
    ]
    table = table_of(cases, "wavelet-knn-search")
    narrow = table.columns(np.flatnonzero([head.slot.places == muscles[1:] for head in table.heads]))
    recipe = RECIPES["wavelet-knn-search"]
    scores = Classifier.fit(recipe, narrow, 0).test(recipe, narrow)
    assert scores[0] == 0
    assert accuracy(scores, narrow) > 0.9


def without_series(case):
    return with_results(case, sources=tuple(replace(source, series={}) for source in case.results.sources))


def test_results_without_series_are_neither_trained_on_nor_scored():
    cases = [without_series(case) for case in cases_for("wavelet-knn", simulated, range(10))]
    with pytest.raises(InputError, match="without their series"):
        train(cases, recipe="wavelet-knn")
    assert "analyse the recording again" in trained("wavelet-knn").score(cases[:1]).withheld


@pytest.mark.parametrize("name", NAMES)
def test_task_without_the_features_is_refused_with_one_that_has_them(name):
    for tasks in (None, ["seesaw"]):
        with pytest.raises(InputError, match=RECIPES[name].tasks[0].label):
            train(cohort(), recipe=name, tasks=tasks)
