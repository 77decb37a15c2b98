import json
import os
import subprocess

import pytest

from analysis.io import read, read_manifest
from analysis.tasks.examinations import WRIST
from emgweb.cli import main
from tests.service import EMGWEB


@pytest.fixture
def emgweb(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(command):
        monkeypatch.setattr("sys.argv", ["emgweb", *command.split()])
        main()
        return capsys.readouterr().out

    return run


def test_simulated_walk_is_inspected_and_analysed(emgweb):
    emgweb("simulate walk.edf --group pd --task walk_10m --seed 3 --duration 14")
    held = json.loads(emgweb("inspect walk.edf --json"))
    first, second = emgweb("analyze walk.edf walk.edf --task walk_10m --json").splitlines()

    assert (held["simulated"], held["needs"]) == (True, [])
    assert first == second
    assert len(json.loads(first)["heel_strikes_s"]["left"]) >= 5
    assert "tibialis_anterior" in emgweb("inspect walk.edf")
    assert "step_rms_mean" in emgweb("analyze walk.edf --task walk_10m")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("inspect absent.csv", "absent.csv"),
        ("analyze bare.csv --task rest", "--rate"),
        ("analyze bare.csv --task jump", "jump"),
        ("inspect bare.csv --rate -5", "rate"),
        ("inspect bare.csv --unit furlong", "furlong"),
        ("simulate no/such/folder.edf --group pd --task rest", "no/such"),
        ("simulate bare.csv --group pd --examination wrist", "folder"),
        ("simulate one.edf --group pd --task rest --subjects 2", "--examination"),
    ],
)
def test_bad_input_exits_2_with_one_line(emgweb, capsys, tmp_path, command, cause):
    (tmp_path / "bare.csv").write_text("TA\n" + "1\n-2\n3\n" * 20)
    with pytest.raises(SystemExit, match="2"):
        emgweb(command)

    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line


def test_file_commands_make_no_data_folder(tmp_path):
    environment = os.environ | {"EMGWEB_DATA_DIR": str(tmp_path / "data")}
    command = [EMGWEB, "simulate", "rest.edf", "--group", "pd", "--task", "rest"]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True)

    assert [path.name for path in tmp_path.iterdir()] == ["rest.edf"]


@pytest.mark.slow
def test_simulate_replaces_only_a_simulated_file(tmp_path):
    (tmp_path / "mine.csv").write_text("TA\n1\n2\n")
    options = ["--group", "pd", "--task", "rest", "--duration", "2"]
    runs = [
        subprocess.run([EMGWEB, "simulate", tmp_path / name, *options], capture_output=True)
        for name in ("mine.csv", "new.edf", "new.edf")
    ]
    assert [run.returncode for run in runs] == [2, 0, 0]
    assert (tmp_path / "mine.csv").read_text() == "TA\n1\n2\n"


def test_examinations_of_several_calls_share_one_manifest(emgweb, tmp_path):
    for options in ("pd --subjects 2", "control", "pd --seed 1", "pd --hours-since-dose 2"):
        emgweb(f"simulate cohort --examination wrist --duration 1 --group {options}")
    rows = read_manifest(tmp_path / "cohort/manifest.csv")

    visits = [("SIM-pd-0", "off"), ("SIM-pd-1", "off"), ("SIM-control-0", "none"), ("SIM-pd-0", "on")]
    assert [(row.subject, row.medication_state, row.task) for row in rows] == [
        (*visit, task) for visit in visits for task in WRIST.tasks
    ]
    assert len({(row.subject, row.session) for row in rows}) == len(visits)
    assert {row.file for row in rows} == set((tmp_path / "cohort").glob("*.edf"))
    assert read(rows[0].file).simulated


def test_simulate_leaves_a_manifest_of_real_recordings_alone(emgweb, capsys, tmp_path):
    (tmp_path / "manifest.csv").write_text("file,subject,group,task\na.edf,P1,pd,rest\n")
    with pytest.raises(SystemExit, match="2"):
        emgweb("simulate . --examination wrist --group pd")

    assert "Give another folder" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["manifest.csv"]
