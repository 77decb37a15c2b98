import numpy as np
import pytest

from validation.__main__ import main
from validation.steps import match


def test_a_second_detection_of_one_strike_is_false_and_turns_do_not_count():
    errors_s, right = match([1.0, 2.0, 5.0], [1.05, 1.1, 2.3, 6.0], [[0.5, 3.0]])
    assert errors_s == pytest.approx([0.05, np.nan], nan_ok=True)
    assert right == [True, False, False]


@pytest.mark.parametrize("suite", ["steps", "bursts", "needle", "medication"])
def test_a_folder_without_the_data_is_refused(suite, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["validation", str(tmp_path), "--only", suite])
    with pytest.raises(SystemExit, match="2"):
        main()
    assert "--help describes the data folder" in capsys.readouterr().err
