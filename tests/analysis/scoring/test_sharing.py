"""A model that leaves its study scores as before and holds no one; a file from elsewhere is checked."""

import json
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pytest

from analysis.errors import InputError
from analysis.scoring import Model, UnreadableModelError, train
from analysis.scoring.cohort.sides import on_side
from analysis.scoring.model import archive
from analysis.scoring.model.sharing import MAX_BYTES, received, shareable
from analysis.scoring.recipes import RECIPES
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import cohort
from tests.analysis.wrists import examined

TWO_TASKS = (Task.SEESAW, Task.REST)


@pytest.fixture(scope="module")
def cases():
    listed = [
        replace(case, site=f"Clinic-{'AB'[at // 2 % 2]}", age=60 + at // 2, sex="fm"[at // 4 % 2])
        for at, case in enumerate(cohort(12, 12, tasks=TWO_TASKS, prefix="CODE"))
    ]
    copy = replace(listed[0], id="CODE-copy", subject="CODE-other")
    return [*listed, copy, *(replace(case, group="et") for case in cohort(6, 0, seed=3, prefix="CODE-et"))]


@pytest.fixture(scope="module")
def model(cases):
    return train(cases, recipe="linear", permutations=1)


@pytest.fixture(scope="module")
def data(model):
    return shareable(model).to_bytes()


def changed(data, change):
    content, arrays = archive.unpack(data)
    arrays = list(arrays)
    change(content, arrays)
    return archive.pack(content, arrays)


def test_a_shared_model_gives_new_subjects_the_same_probability_with_any_of_its_tasks(model, data):
    shared, new = received(data), cohort(1, 1, tasks=TWO_TASKS, seed=9, prefix="N")
    for given in (new[:2], new[2:], new[:1], new[3:]):
        there, here = shared.score(given), model.score(given)
        assert there.probability == pytest.approx(here.probability)
        assert (there.accuracy, there.reasons) == (here.accuracy, here.reasons)
        assert there.interval == pytest.approx(here.interval, abs=0.15)
        assert shared.rank(given) == pytest.approx(model.rank(given))


def test_a_shared_examination_scores_its_parts_and_one_side_as_before():
    model = train([case for number in range(14) for case in examined(number, ("pd", "control")[number > 6])])
    shared, visit = received(shareable(model).to_bytes()), examined(100, "pd")
    for given in (visit, visit[1:], visit[::2], [on_side(case, "left") for case in visit]):
        there, here = shared.score(given), model.score(given)
        assert here.probability is not None
        assert (there.probability, there.accuracy) == (pytest.approx(here.probability), here.accuracy)


def test_the_file_holds_no_code_no_site_and_no_row(model, cases, data):
    content, arrays = archive.unpack(data)
    assert "CODE" in json.dumps(model.report)
    assert not any(word in json.dumps(content) for word in ("CODE", "Clinic"))
    assert received(data).subjects == ()
    stored = np.concatenate([array.ravel() for array in arrays])
    for panel in model._panels:
        for case in (case for case in cases if case.results.task in panel.tasks):
            row = RECIPES["linear"].rows(panel.columns, (case,))[0]
            assert np.isin(row, stored).mean() < 0.5  # A percentile of the controls is some one control's value.
    assert len(arrays) == 6 * len(TWO_TASKS)


def test_the_report_keeps_all_but_the_names(model, data):
    report = received(data).report
    named = {"left_out", "duplicates", "sites", "leave_one_site_out", "calibration"}
    assert {key for key in model.report if report[key] != model.report[key]} <= named
    assert [each["site"] for each in report["leave_one_site_out"]["sites"]] == ["Site 1", "Site 2"]
    assert len(report["left_out"]) == len(model.report["left_out"])


def test_the_report_tells_how_other_groups_score(model):
    (row,) = model.report["other_groups"]
    assert (row["group"], row["subjects"]) == ("et", 6)
    assert row["above_half"] > 3
    assert row["median"] > 0.5


def test_a_model_of_the_first_format_can_be_shared():
    model = Model.from_bytes((Path(__file__).with_name("stored") / "gait-svm-1.skops").read_bytes())
    new = cohort(1, 0, prefix="N")
    assert received(shareable(model).to_bytes()).rank(new) == pytest.approx(model.rank(new))


def test_a_group_whose_name_no_study_could_hold_is_refused_with_the_cause():
    cases = [replace(case, group=case.group.replace("pd", "x" * 40)) for case in cohort(5, 5)]
    with pytest.raises(InputError, match="positive: a text is too long"):
        shareable(train(cases, recipe="linear", positive="x" * 40))


def test_sharing_twice_gives_the_same_bytes(data):
    assert shareable(received(data)).to_bytes() == data


def test_a_model_that_keeps_rows_neither_leaves_nor_arrives(model):
    kernel = train(cohort(5, 5))
    with pytest.raises(InputError, match=r"cannot leave their study.*'linear'"):
        shareable(kernel)
    with pytest.raises(UnreadableModelError, match="cannot leave their study"):
        received(kernel.to_bytes())
    with pytest.raises(UnreadableModelError, match="holds its training subjects' codes"):
        received(model.to_bytes())


def final(content):
    return content["panels"][0]["final"]


FAULTS = {
    "short weights": lambda content, arrays: arrays.__setitem__(2, arrays[2][:-1]),
    "weights that are no numbers": lambda content, arrays: arrays.__setitem__(2, arrays[2] * np.nan),
    "a range without its lower end": lambda content, arrays: arrays[final(content)["controls"]["quantiles"]][0].fill(
        np.nan
    ),
    "a short scale": lambda content, arrays: arrays.__setitem__(0, arrays[0][:, :1]),
    "a column beyond the last": lambda content, arrays: final(content)["needed"].append(9999),
    "a negative variance": lambda content, arrays: final(content).update(typical_variance=-1),
    "an unknown feature": lambda content, arrays: content["panels"][0]["columns"][0].__setitem__(4, "future"),
    "a task twice": lambda content, arrays: content["panels"].append(content["panels"][0]),
    "no panel": lambda content, arrays: content["panels"].clear(),
    "an AUC as text": lambda content, arrays: content["report"].update(auc="0.9"),
    "an AUC above 1": lambda content, arrays: content["report"].update(auc=1.5),
    "no curve": lambda content, arrays: content["report"].pop("roc"),
    "a report of other groups": lambda content, arrays: content.update(positive="als"),
    "a long group": lambda content, arrays: content.update(negative="x" * 33),
    "a NUL": lambda content, arrays: content["report"]["warnings"].append({"code": "a", "message": "\0"}),
    "half a character": lambda content, arrays: content["report"]["validation"].update(label="\ud800"),
    "a recording's id": lambda content, arrays: content["report"]["left_out"][0].update(id="r1"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_file_whose_parts_do_not_fit_is_refused(data, fault):
    with pytest.raises(UnreadableModelError):
        received(changed(data, FAULTS[fault]))


def test_what_the_format_does_not_name_is_dropped(data):
    assert "extra" not in received(changed(data, lambda content, _: content["report"].update(extra=1))).report


def test_large_and_foreign_files_are_refused_unread(data):
    swollen = BytesIO()
    with ZipFile(swollen, "w", ZIP_DEFLATED) as file:
        file.writestr("model.json", bytes(40_000_000))
    earlier = (Path(__file__).with_name("stored") / "gait-svm-1.skops").read_bytes()
    assert Model.from_bytes(earlier).recipe == "gait-svm"
    for bad, why in {
        bytes(MAX_BYTES + 1): "larger than 10 MB",
        swollen.getvalue(): "unpacks to more than",
        earlier: "is not an emgweb model",
        data[:-30]: "damaged",
    }.items():
        with pytest.raises(UnreadableModelError, match=why):
            received(bad)
