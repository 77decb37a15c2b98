import json

import numpy as np
import pytest

from emgweb.cli import main

HEADER = "file,subject,group,task,updrs_iii"
ROWS = [f"{number}.csv,S{number},pd,contraction,{10 + 3 * number}" for number in range(12)]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The higher the rating, the lower the EMG's frequencies."""
    folder, rng = tmp_path_factory.mktemp("rated"), np.random.default_rng(0)
    for number in range(12):
        samples = np.convolve(rng.normal(0, 50, 4000), np.hanning(4 + number / 3), "same")
        table = np.column_stack([np.arange(4000) / 1000, samples])
        np.savetxt(folder / f"{number}.csv", table, "%.3f", ",", header="Time (s),Biceps EMG (uV)", comments="")
    return folder


@pytest.fixture
def evaluate(folder, monkeypatch, capsys):
    def run(rows, *arguments):
        (folder / "visits.csv").write_text("\n".join([HEADER, *rows]))
        command = ["emgweb", "evaluate", str(folder / "visits.csv"), "--target", "updrs_iii", *arguments]
        monkeypatch.setattr("sys.argv", command)
        main()
        return capsys.readouterr().out

    return run


@pytest.mark.slow
def test_verdict_comes_first_and_controls_are_not_even_read(evaluate):
    rows = [*ROWS[:11], "11.csv,S11,pd,contraction,", "absent.csv,C1,control,contraction,0"]
    report, printed = json.loads(evaluate(rows, "--json")), evaluate(rows)
    assert (report["verdict"]["code"], report["subjects"]) == ("better", 11)
    assert printed.splitlines()[0] == report["verdict"]["message"]
    assert "11.csv: Its visit has no UPDRS-III." in printed


@pytest.mark.parametrize(
    ("rows", "arguments", "complaint"),
    [
        ([*ROWS, "more.csv,S0,pd,rest,11"], [], "line 14: UPDRS-III is 11, but 10 on line 2"),
        (["0.csv,S0,pd,rest,"], [], "gives no UPDRS-III"),
        (ROWS, ["--also", "contrl"], "has no group 'contrl'"),
        (ROWS, ["--task", "rest"], "no recording of rest"),
        (ROWS, ["--save", "model"], "--save is for telling groups apart"),
    ],
)
def test_mistakes_are_named_before_any_file_is_read(evaluate, capsys, rows, arguments, complaint):
    with pytest.raises(SystemExit, match="2"):
        evaluate(rows, *arguments)
    assert complaint in capsys.readouterr().err
