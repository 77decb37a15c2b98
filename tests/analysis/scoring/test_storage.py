import json
from fractions import Fraction
from pathlib import Path

import pytest
import skops.io

from analysis.results import Results
from analysis.scoring import Case, Model, UnreadableModelError, train
from analysis.scoring.cohort.sides import on_side
from analysis.scoring.model import archive
from analysis.scoring.model.sharing import received
from tests.analysis.scoring.cohorts import cohort

STORED = Path(__file__).with_name("stored")


@pytest.fixture(scope="module")
def data():
    return train(cohort(5, 5)).to_bytes()


@pytest.mark.parametrize("recipe", ["auto", "gait-svm"])
def test_a_model_is_the_same_after_a_round_trip(recipe):
    cases = cohort(5, 5)
    model = train(cases, recipe=recipe)
    loaded = Model.from_bytes(model.to_bytes())
    for name in ("recipe", "positive", "tasks", "feature_version", "simulated", "subjects", "report"):
        assert getattr(loaded, name) == getattr(model, name)
    for case in cases + cohort(2, 2, seed=1, prefix="N"):
        assert loaded.score([case]) == model.score([case])


@pytest.mark.parametrize("name", ["auto-1", "gait-svm-1"])
def test_a_model_stored_in_an_earlier_format_gives_the_score_that_it_gave_then(name):
    """The files were trained on made-up numbers. Never write them again; add others for a new format."""
    expected = json.loads((STORED / "expected.json").read_text())
    case = Case(id="new", subject="new", group="unknown", results=Results.from_json(expected["results"]))
    score = Model.from_bytes((STORED / f"{name}.skops").read_bytes()).score([case])
    assert [score.probability, *score.interval] == pytest.approx(expected[name])


@pytest.mark.parametrize(
    ("file", "read"), [("examination-2.skops", Model.from_bytes), ("shared-examination-3.emgmodel", received)]
)
def test_a_stored_examination_gives_the_scores_that_it_gave_then(file, read):
    """With a few features of made-up signals. Never write these again either."""
    expected = json.loads((STORED / "examination-2.json").read_text())
    expected |= json.loads((STORED / file).with_suffix(".json").read_text())
    cases = [
        Case(id=str(at), subject="new", group="unknown", results=Results.from_json(results))
        for at, results in enumerate(expected["results"])
    ]
    model = read((STORED / file).read_bytes())
    for name, given in {"whole": cases, "part": cases[1:], "left": [on_side(case, "left") for case in cases]}.items():
        score = model.score(given)
        assert [score.probability, *score.interval] == pytest.approx(expected[name])


def test_damaged_and_foreign_files_are_refused(data):
    untrusted = skops.io.dumps(skops.io.loads((STORED / "auto-1.skops").read_bytes()) | {"extra": Fraction})
    for bad in (b"", b"a,b\n1,2\n", data[: len(data) // 2], skops.io.dumps([1]), untrusted):
        with pytest.raises(UnreadableModelError, match="damaged or is not an emgweb model"):
            Model.from_bytes(bad)


def test_a_model_of_a_later_release_asks_for_an_upgrade(data):
    content, arrays = archive.unpack(data)
    for change in ({"format_version": 99}, {"recipe": "future"}):
        with pytest.raises(UnreadableModelError, match="upgrade"):
            Model.from_bytes(archive.pack(content | change, arrays))
