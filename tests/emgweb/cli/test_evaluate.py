import io
import json

import numpy as np
import pytest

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
