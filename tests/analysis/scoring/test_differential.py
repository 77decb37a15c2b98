"""Against a comparator that lies on both sides of the patients: some with no tremor, and some with more."""

import pytest

from analysis.scoring import train
from analysis.scoring.model.sharing import received, shareable
from tests.analysis.wrists import examined

TREMORS_DEG_S = [("pd", 3.0), ("other", 0.01), ("pd", 3.0), ("other", 60.0)]


def people(first, count):
    drawn = ((number, *TREMORS_DEG_S[number % 4]) for number in range(first, first + count))
    return [examined(number, group, tremor_deg_s=tremor) for number, group, tremor in drawn]


@pytest.fixture(scope="module")
def model():
    return train([case for visit in people(0, 20) for case in visit], negative="other")


def test_auto_takes_the_recipe_that_tells_the_middle_from_both_ends(model):
    assert model.recipe == "differential"
    assert model.report["auc"] > 0.95


def test_it_travels_and_scores_part_of_an_examination(model):
    shared = received(shareable(model).to_bytes())
    for visit in people(100, 4):
        for given in (visit, visit[1:]):
            assert (shared.score(given).probability > 0.5) == (visit[0].group == "pd")
