import re
from pathlib import Path

import numpy as np
import pytest

from analysis import Span
from validation import simulated_bursts
from validation.__main__ import REAL, SIMULATED, main
from validation.medication import pooled_sd
from validation.steps import match

PAGE = (Path(__file__).parent.parent / "docs/validation.md").read_text()


def test_a_second_detection_of_one_strike_is_false_and_turns_do_not_count():
    errors_s, right = match([1.0, 2.0, 5.0], [1.05, 1.1, 2.3, 6.0], [[0.5, 3.0]])
    assert errors_s == pytest.approx([0.05, np.nan], nan_ok=True)
    assert right == [True, False, False]


def test_burst_error_counts_missed_and_false_time():
    assert simulated_bursts.error([Span(1, 4)], [Span(2, 6)]) == pytest.approx(3 / simulated_bursts.DURATION_S)


def test_pooled_sd_ignores_differences_between_groups_and_lone_values():
    assert pooled_sd([[0, 2], [10, 13, 16], [99]]) == pytest.approx(np.sqrt((2 + 18) / 3))


def test_each_suite_has_its_section():
    sections = [title.lower().replace(" ", "-") for title in re.findall(r"^### (.+)", PAGE, re.MULTILINE)]
    assert sections == [*REAL, *SIMULATED]


def test_without_a_folder_only_the_simulated_suites_run(monkeypatch, capsys):
    monkeypatch.setattr("validation.__main__.SIMULATED", {"simulated-bursts": simulated_bursts.run})
    monkeypatch.setattr(simulated_bursts, "SEEDS", [200])
    monkeypatch.setattr(simulated_bursts, "DURATION_S", 5)
    monkeypatch.setattr("sys.argv", ["validation"])
    main()
    title, _, header, *_ = capsys.readouterr().out.splitlines()
    assert title == "## simulated-bursts"
    assert header in PAGE


@pytest.mark.parametrize("suite", REAL)
@pytest.mark.parametrize("has_folder", [True, False])
def test_a_real_suite_without_its_data_is_refused(suite, has_folder, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["validation", *[str(tmp_path)] * has_folder, "--only", suite])
    with pytest.raises(SystemExit, match="2"):
        main()
    assert "--help describes the data folder" in capsys.readouterr().err
