import io
import json

import numpy as np
import pytest

from analysis.scoring import Model
from analysis.scoring.model.sharing import received
from emgweb.cli import main


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder, rng, times_s = tmp_path_factory.mktemp("cohort"), np.random.default_rng(0), np.arange(4000) / 1000
    rows = []
    for number in range(16):
        samples = np.convolve(rng.normal(0, rng.uniform(40, 60), 4000), np.hanning(4 + 4 * (number % 2)), "same")
        table = np.column_stack([times_s, samples])
        np.savetxt(folder / f"{number}.csv", table, "%.3f", ",", header="Time (s),Biceps EMG (uV)", comments="")
        rows.append(f"{number}.csv,S{number},{('control', 'als')[number % 2]},contraction")
    for name, listed in {"train": rows[:10], "test": rows[9:], "few": rows[:8]}.items():
        (folder / f"{name}.csv").write_text("\n".join(["file,subject,group,task", *listed]))
    return folder


@pytest.fixture
def evaluate(folder, monkeypatch, capsys):
    def run(arguments):
        monkeypatch.chdir(folder)
        monkeypatch.setattr("sys.argv", ["emgweb", "evaluate", *arguments.split()])
        main()
        return capsys.readouterr().out

    return run


def test_json_holds_the_nested_figures_and_the_test_without_the_subject_in_both(evaluate):
    report = json.loads(evaluate("train.csv --positive ALS --test test.csv --json"))
    assert (report["auc"], report["test"]["auc"]) == (1, 1)
    assert report["test"]["subjects"] == {"positive": 3, "control": 3}
    assert [each["subject"] for each in report["test"]["left_out"]] == ["S9"]
    assert {"few_subjects", "test_overlap"} <= {each["code"] for each in report["warnings"]}


def test_rows_of_a_misspelt_group_are_named(evaluate, folder):
    (folder / "typo.csv").write_text((folder / "train.csv").read_text() + "\n10.csv,S10,contrl,contraction")
    assert "other groups are passed over (1 of 'contrl')" in evaluate("typo.csv --positive als")


def test_the_comparator_is_a_choice(evaluate, folder):
    (folder / "et.csv").write_text((folder / "train.csv").read_text().replace("control", "et"))
    assert "5 als and 5 et subjects" in evaluate("et.csv --positive als --negative ET --recipe linear")


def test_a_saved_model_holds_no_one_and_is_tested_unchanged_on_others(evaluate, folder):
    options = "train.csv --positive als --recipe linear --test test.csv --save als.emgmodel --json"
    report = json.loads(evaluate(options))
    assert received((folder / "als.emgmodel").read_bytes()).report["auc"] == report["auc"]
    (folder / "new.csv").write_text((folder / "test.csv").read_text().replace("9.csv,S9,als,contraction\n", ""))
    test = json.loads(evaluate("new.csv --model als.emgmodel --json"))
    assert (test["subjects"], test["brier"]) == (report["test"]["subjects"], pytest.approx(report["test"]["brier"]))
    printed = evaluate("new.csv --model als.emgmodel")
    assert printed.startswith(test["verdict"]["message"])
    assert "does not tell whom it learned from" in printed


def test_a_saved_model_that_needs_its_subjects_rows_says_so(evaluate, folder):
    assert "holds the subjects' codes and features" in evaluate("train.csv --positive als --save whole.emgmodel")
    assert "S0" in Model.from_bytes((folder / "whole.emgmodel").read_bytes()).subjects


@pytest.mark.slow
def test_text_shows_each_kind_of_figure_and_the_warnings(evaluate):
    printed = evaluate("train.csv --positive als --recipe gait-svm --test test.csv --permutations 2")
    for words in ("leave one subject out", "(optimistic)", "Test, 3 + 3", "2 shuffles", "Warning:", "test subject S9"):
        assert words in printed


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("train.csv", "no group 'pd', only als, control; name the patients' group with --positive"),
        ("train.csv --positive control", "cannot be 'control'"),
        ("train.csv --positive als --task rest", "lists no recording of rest"),
        ("train.csv --positive als --permutations -1", "from 0 to 10000"),
        ("train.csv --positive als --negative et", "no group 'et', only als, control; name the comparator"),
        ("train.csv --positive als --save test.csv", "test.csv exists and is no model"),
        ("train.csv --positive als --save absent/model", "There is no folder"),
        ("train.csv --model wrist --save model", "--save is for training"),
        ("train.csv --also control", "--also goes with --target"),
        ("few.csv --positive als", "add 1 more in 'als' and 1 more in 'control'"),
        ("train.csv --positive als --test train.csv", "10 are in the training cohort"),
    ],
)
def test_bad_input_is_refused_with_the_cause(evaluate, capsys, arguments, message):
    with pytest.raises(SystemExit, match="2"):
        evaluate(arguments)
    assert message in capsys.readouterr().err


def test_a_terminal_shows_the_progress_of_analysis_and_training(evaluate, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    evaluate("train.csv --positive als")

    assert "Analysing:" in terminal.getvalue()
    assert "Training:" in terminal.getvalue()
