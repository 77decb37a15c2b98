"""The wavelet recipes' choice among LPC, DWE, LWE and WCC, with or without Δ."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.features.wavelet import measuring
from analysis.scoring import train
from analysis.scoring.cohort.cases import Groups
from analysis.scoring.evaluation.descriptor_tables import compare_descriptors
from analysis.scoring.model import sharing
from analysis.scoring.model.fitting import Classifier
from analysis.scoring.recipes import RECIPE_NAMES, RECIPES
from analysis.scoring.recipes.frame_sample import Description, described
from analysis.signals import Span
from analysis.tasks import Task
from tests.analysis.features.soleus import measured
from tests.analysis.scoring.test_recipes import made_up, table_of

GROUPS = Groups("pd")


@cache
def louder(number, *, unit="µV"):
    """White noise, four times as strong in patients. Only a descriptor that keeps the level can tell."""
    rng = np.random.default_rng(number)
    samples = rng.normal(size=1926 * 4) * (20, 80)[number % 2] * rng.uniform(0.9, 1.1)
    spans = [Span(start + 0.2, start + 0.7) for start in range(4)]
    channel = replace(measured(measuring, samples, bursts=spans, unit=unit), place="soleus")
    return made_up(number, Task.FREE_WALK, channel)


def cohort(count=10, **options):
    return [louder(number, **options) for number in range(count)]


def fitted(name, cases):
    return Classifier.fit(RECIPES[name], table_of(cases, name), 0)


def test_variants_can_be_named_and_stored_but_are_not_listed():
    variants = set(RECIPE_NAMES) - set(RECIPES)
    assert len(variants) == 2 * 4 * 2
    assert all(name in RECIPES and len(name) <= 32 for name in variants)
    assert "wavelet-knn-mfcc" not in RECIPES


@pytest.mark.parametrize(("descriptor", "count"), [("lpc", 6), ("dwe", 5), ("lwe", 5), ("wcc", 5)])
def test_frames_are_the_descriptors_own_with_or_without_its_changes(descriptor, count):
    sources = louder(0).results.sources
    stored = sources[0].series[f"wavelet_{descriptor}"]
    np.testing.assert_equal(described(sources, Description(descriptor=descriptor))[0], stored)
    np.testing.assert_equal(described(sources, Description(descriptor=descriptor, dynamic=False))[0], stored[:, :count])
    for ending, width in (("", 3 * count), ("-static", count)):
        assert fitted(f"wavelet-knn-{descriptor}{ending}", cohort()).learned.arrays["support"].shape[1] == width


@pytest.mark.parametrize(("descriptor", "tells"), [("lpc", False), ("dwe", False), ("lwe", True), ("wcc", True)])
def test_named_descriptor_is_the_one_that_votes(descriptor, tells):
    name = f"wavelet-knn-{descriptor}-static"
    unseen = table_of(cohort(20)[10:], name)
    margin = np.mean(fitted(name, cohort()).test(RECIPES[name], unseen) * unseen.signs)
    assert margin == pytest.approx(float(tells), abs=0.25)


def test_model_that_names_no_descriptor_votes_on_wcc_with_its_changes():
    learned, sources = fitted("wavelet-ann", cohort()).learned, louder(11).results.sources
    released = {key: learned.arrays[key] for key in ("hidden", "output", "scaler", "wavelet", "level_and_frame_s")}
    vote = RECIPES["wavelet-ann"].vote
    assert vote(replace(learned, arrays=released), sources) == vote(learned, sources)
    assert vote(learned, sources).frames > 0.5


@cache
def searched():
    return train(cohort(), recipe="wavelet-ann-search")


def test_search_reports_every_candidate_and_takes_one_that_tells():
    best = searched().report["best_of_search"]
    aucs = {each["choice"]: each["auc"] for each in best["candidates"]}
    assert len(aucs) == 8 + 11
    assert aucs["LWE without Δ, coif5, level 4, frames of 132.91 ms"] == aucs[best["choice"]] == 1
    assert aucs["LPC with Δ, frames of 132.91 ms"] < 0.9
    assert all(each["choice"].startswith(("WCC", "LWE")) for each in best["fold_choices"])


def test_without_units_lwe_is_neither_searched_nor_trained_nor_scored():
    bare = cohort(unit=None)
    assert not any("LWE" in each for each in fitted("wavelet-knn-search", bare).learned.search.candidates)
    with pytest.raises(InputError, match="share no feature"):
        train(bare, recipe="wavelet-knn-lwe")
    score = train(cohort(), recipe="wavelet-knn-lwe").score([louder(11, unit=None)])
    assert score.withheld_code == "missing_features"


def test_search_that_took_lwe_withholds_a_recording_without_a_unit(monkeypatch):
    only_lwe = [Description(descriptor="lwe", dynamic=False)]
    monkeypatch.setattr("analysis.scoring.recipes.wavelet.possible_descriptions", lambda table: only_lwe)
    monkeypatch.setattr("analysis.scoring.recipes.wavelet.GRID", [only_lwe[0].settings])
    model = train(cohort(), recipe="wavelet-knn-search")
    assert model.score([louder(11)]).probability > 0.5
    assert model.score([louder(11, unit=None)]).withheld_code == "missing_features"


def test_network_can_be_shared_and_the_nearest_neighbour_cannot():
    received = sharing.received(sharing.shareable(searched()).to_bytes())
    assert received.score([louder(11)]).probability == searched().score([louder(11)]).probability > 0.5
    assert received.report["best_of_search"] == searched().report["best_of_search"]
    assert all(RECIPES[name].keeps_rows == ("knn" in name) for name in RECIPE_NAMES if name.startswith("wavelet"))


@pytest.mark.parametrize(
    "change",
    [
        {"descriptor": np.array(list(b"dwe"), dtype=float)},
        {"descriptor": np.array([1e20])},
        {"dynamic": np.ones(2)},
        {"dynamic": np.zeros(1)},
        {"level_and_frame_s": np.array([4, 0.15])},
        {"level_and_frame_s": np.ones((2, 2))},
        {"hidden": np.ones((10, 3))},
        {"scaler": np.ones(18)},
    ],
)
def test_arrays_that_the_recipe_could_not_have_learned_are_refused(change):
    recipe, learned = RECIPES["wavelet-ann-lpc"], fitted("wavelet-ann-lpc", cohort()).learned
    recipe.check(learned)
    with pytest.raises(ValueError, match=r"^its "):
        recipe.check(replace(learned, arrays=learned.arrays | change))


def test_tables_hold_each_descriptor_at_each_length_on_unseen_subjects():
    cells = compare_descriptors(cohort(), classifier="knn", groups=GROUPS, frames_ms=(16.61, 132.91)).cells
    assert len({(each.descriptor, each.dynamic, each.frame_ms) for each in cells}) == 4 * 2 * 2
    for each in cells:
        if each.descriptor in ("lwe", "wcc"):
            assert each.accuracies["vote_of_frames"] == pytest.approx(1)
        else:  # A subject's own frames would be their nearest neighbours.
            assert each.accuracies["by_frame"] == pytest.approx(0.5, abs=0.15)


def test_tables_leave_out_a_length_that_one_recording_has_no_burst_for():
    (channel,) = louder(10).results.sources
    short = {"wavelet_samples": channel.series["wavelet_samples"][:780], "wavelet_lengths": np.full(3, 260.0)}
    cases = [*cohort(), made_up(10, Task.FREE_WALK, replace(channel, series=channel.series | short))]
    cells = compare_descriptors(cases, classifier="knn", groups=GROUPS, frames_ms=(130, 150)).cells
    assert {each.frame_ms for each in cells} == {130}


def test_tables_refuse_one_signal_under_two_subjects():
    cases = [*cohort(), replace(louder(0), id="copy", subject="another")]
    with pytest.raises(InputError, match="same signal"):
        compare_descriptors(cases, classifier="knn", groups=GROUPS)
