"""The shipped model, on simulated examinations. They show that it is wired up, and nothing of its accuracy."""

import json
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.signal import resample_poly
from scipy.spatial.transform import Rotation

from analysis.errors import InputError
from analysis.io import read
from analysis.pipeline import analyze
from analysis.scoring import Case, reference
from analysis.scoring.model import archive
from analysis.scoring.model.sharing import shareable
from analysis.scoring.reference.building import build
from analysis.tasks.examinations import WRIST
from emgweb.cli import main
from tests.analysis.wrists import TASKS, examined


def command(arguments):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("sys.argv", ["emgweb", *map(str, arguments)])
        main()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examinations")
    for group in ("pd", "control"):
        command(["simulate", folder, "--group", group, "--examination", "wrist", "--seed", 1])
    return folder


@pytest.fixture
def score(capsys):
    def run(manifest, *options, model="wrist"):
        capsys.readouterr()
        command(["score", manifest, "--model", model, *options])
        printed = capsys.readouterr().out
        return json.loads(printed) if "--json" in options else " ".join(printed.split())

    return run


def cases_in(folder, change=lambda channels: channels):
    cases = []
    for task in WRIST.tasks:
        recording = read(folder / f"SIM-pd-1_1_{task}.edf")
        results = analyze(replace(recording, channels=tuple(change(recording.channels))), task=task)
        cases.append(Case(id=task, subject="new", group="unknown", results=results))
    return cases


def test_the_readmes_example_scores_both_and_says_what_they_are(folder, score):
    printed = score(folder / "manifest.csv")
    (shown,) = re.findall(r"^SIM-pd-1.*", (Path(__file__).parents[3] / "README.md").read_text(), re.MULTILINE)
    for words in (shown, "not a diagnosis", "CC BY-NC-SA 4.0", "other disorders high"):
        assert words in printed
    ill, well = score(folder / "manifest.csv", "--json")["subjects"]
    assert well["probability"] < 0.5 < ill["probability"]
    assert (ill["simulated"], ill["withheld"], ill["cautions"], ill["passed_over"]) == (True, None, [], [])


def test_each_visit_gets_its_own_answer_and_needs_no_group(folder, score):
    visits = {"part": WRIST.tasks[2:], "one": WRIST.tasks[:1]}
    rows = [f"SIM-pd-1_1_{task}.edf,P,{name},{task}" for name, tasks in visits.items() for task in tasks]
    (folder / "plain.csv").write_text("\n".join(["file,subject,session,task", *rows]))
    part, one = score(folder / "plain.csv", "--json")["subjects"]
    assert (part["session"], [each["code"] for each in part["cautions"]]) == ("part", ["fewer_tasks"])
    assert (one["session"], one["probability"], one["withheld_code"]) == ("one", None, "incomplete_session")
    assert "P, visit one (simulated): withheld." in score(folder / "plain.csv")


def test_a_turned_sensor_at_another_rate_gives_the_same_score(folder):
    def worn_otherwise(channels):
        moving = [channel for channel in channels if channel.axis]
        for axes in (moving[at : at + 3] for at in range(0, len(moving), 3)):
            rows = Rotation.random(random_state=1).as_matrix() @ [axis.samples for axis in axes]
            rows = resample_poly(rows, 256, round(axes[0].rate_hz), axis=1, padtype="mean")
            yield from (replace(axis, samples=row, rate_hz=256) for axis, row in zip(axes, rows, strict=True))

    model = reference.shipped_model("wrist")
    usual, turned = model.score(cases_in(folder)), model.score(cases_in(folder, worn_otherwise))
    assert (turned.probability, turned.cautions) == (pytest.approx(usual.probability, abs=0.02), ())


def test_the_same_signals_from_another_limb_are_withheld(folder):
    cases = cases_in(folder, lambda channels: (replace(each, placement="ankle") for each in channels if each.axis))
    assert reference.shipped_model("wrist").score(cases).withheld_code == "missing_channels"


@pytest.mark.parametrize("sides", [("left", "right"), ("left",)])
def test_a_wrong_gain_is_told_in_one_recording_of_either_or_both_wrists(folder, sides):
    recording = read(folder / "SIM-control-1_1_arms_out.edf")
    for gain, resembles in ((1, True), (1e-3, False)):
        worn = [each for each in recording.channels if each.side in sides]
        channels = tuple(replace(each, samples=each.samples * (gain if each.kind == "gyro" else 1)) for each in worn)
        results = analyze(replace(recording, channels=channels), task="arms_out")
        case = Case(id="one", subject="new", group="unknown", results=results)
        assert reference.shipped_model("wrist").resembles(case) == resembles


def test_the_shipped_file_is_of_this_releases_features_and_credit_and_holds_no_one():
    model, data = reference.shipped_model("wrist"), reference.shipped_bytes("wrist")
    assert model.versions == type(model.versions).current(model.family_versions)
    assert (model.credit, model.tasks, model.simulated) == (reference.REFERENCES["wrist"].credit, WRIST.tasks, False)
    assert [row["sex"] for row in model.report["by_sex"]] == ["f", "m"]
    assert shareable(model).to_bytes() == model.to_bytes()
    # Nothing is as tall as a cohort: each array is one to three figures for each feature.
    assert all(np.atleast_2d(array).shape[0] <= 3 for array in archive.unpack(data)[1])


def test_without_its_file_the_model_is_not_offered_and_the_command_says_why(monkeypatch, tmp_path, folder, capsys):
    monkeypatch.setattr(reference, "FOLDER", tmp_path)
    assert reference.shipped_names() == []
    with pytest.raises(SystemExit, match="2"):
        command(["score", folder / "manifest.csv", "--model", "wrist"])
    assert "has been removed from this installation" in capsys.readouterr().err


@pytest.mark.parametrize(("model", "message"), [("wirst", "no model file wirst"), (__file__, "not an emgweb model")])
def test_what_is_no_model_is_refused(folder, capsys, model, message):
    with pytest.raises(SystemExit, match="2"):
        command(["score", folder / "manifest.csv", "--model", model])
    assert message in capsys.readouterr().err


def test_a_shared_file_is_checked_as_an_upload_is(folder, capsys):
    content, arrays = archive.unpack(reference.shipped_bytes("wrist"))
    del content["report"]["auc_ci"]
    (folder / "cut.emgmodel").write_bytes(archive.pack(content, arrays))
    with pytest.raises(SystemExit, match="2"):
        command(["score", folder / "manifest.csv", "--model", folder / "cut.emgmodel"])
    assert "'auc_ci' is missing" in capsys.readouterr().err


@pytest.mark.slow
def test_a_reference_is_built_with_its_controls_ranges_and_never_from_simulated_recordings(folder):
    cases = [case for number in range(15) for case in examined(number, "control" if number < 10 else "pd")]
    wanted = replace(reference.REFERENCES["wrist"], tasks=TASKS)
    model = build(wanted, cases)
    assert (model.subjects, model.credit) == ((), wanted.credit)
    found = model.control_ranges["arms_out", "acc", "wrist", "tremor_power"]
    own = [case.results.sensors[0].features["tremor_power"] for case in cases[1:30:3]]
    assert found.controls == 10
    assert found.low < np.median(own) < found.high
    assert not any(feature == "tremor_frequency" for *_, feature in model.control_ranges)
    with pytest.raises(InputError, match="simulated"):
        build(wanted, cases_in(folder))
