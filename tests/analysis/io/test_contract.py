import json
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.io import describe, read, read_manifest
from analysis.io.formats import FORMATS
from tests.analysis.io.samples import MILLIVOLTS, PATIENT, RATE_HZ, WRITERS

seeded = settings(derandomize=True, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck))


@pytest.fixture(params=WRITERS)
def path(request, tmp_path):
    path = tmp_path / request.param
    WRITERS[request.param](path)
    return path


def test_every_format_is_under_contract():
    assert {reader.__name__.rpartition(".")[2] for reader in FORMATS} <= set(WRITERS)


def test_every_reader_gives_the_same_recording(path):
    recording = read(path)
    assert (recording.format, recording.needs, recording.warnings) == (path.name, (), ())
    assert [(c.kind, c.muscle, c.side, c.unit, c.rate_hz) for c in recording.channels] == [
        ("emg", "tibialis_anterior", "left", "µV", RATE_HZ),
        ("emg", "soleus", "right", "µV", RATE_HZ),
    ]
    np.testing.assert_allclose([c.samples for c in recording.channels], MILLIVOLTS * 1000, atol=0.04)
    assert PATIENT not in json.dumps(describe(recording), allow_nan=False)


def test_file_outranks_entered_rate_and_unit_with_a_warning(path):
    recording = read(path, rate_hz=1000, unit="V")
    assert recording.channels[0].rate_hz == RATE_HZ
    assert recording.channels[0].samples.std() == pytest.approx(100, rel=0.1)
    assert [warning.split(" was")[0] for warning in recording.warnings] == ["1000 Hz", "V"]


def test_cut_off_file_is_refused_under_its_neutral_name(path):
    content = path.read_bytes()
    path.write_bytes(content[: content.rindex(b",", 0, len(content) // 2)] if b"\0" not in content else content[:2000])
    with pytest.raises(InputError, match=r"^The file is .*cut.off"):
        read(path, name="The file")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf\r\n", "empty"),
        (b"%PDF-1.4\n1 0\n2 0\n3 0\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "image"),
        (b"Dear all,\nwe meet at 10, room 4.\nBring 2 sensors, or 3.\n", "without rows of samples"),
        (b"time,EMG\n", "without rows of samples"),
        (bytes(range(256)), "binary"),
    ],
)
def test_foreign_file_is_refused_with_its_cause(tmp_path, content, cause):
    (tmp_path / "walk.csv").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read(tmp_path / "walk.csv")


def assert_recording_or_input_error(path):
    try:
        outcome = json.dumps(describe(read(path)), allow_nan=False)
    except InputError as error:
        outcome = str(error)
    assert "\n" not in outcome


PIECES = [*'0123456789,;\t .-e"#:\r', "\n", "\n", "1,2\n", "0.5\n", "time", "X[s]", "EMG", "nan", "1e308", "µ", "fs="]


@seeded
@given(st.binary() | st.lists(st.sampled_from(PIECES), min_size=8, max_size=60).map(lambda p: "".join(p).encode()))
def test_any_bytes_give_a_result_or_our_own_error(tmp_path, content):
    path = tmp_path / "any"
    path.write_bytes(content)
    assert_recording_or_input_error(path)
    path.write_bytes(b"file,subject,group,task\n" + content)
    with pytest.raises(InputError):
        read_manifest(path)


def test_damaged_file_gives_a_recording_or_our_own_error(path):
    rng = np.random.default_rng(0)
    for _ in range(4 if path.name == "matlab" else 60):  # Each MATLAB file starts a process.
        content = np.fromfile(path, np.uint8)
        content[rng.integers(1100, size=3)] = rng.choice(list(b"0-9.e ,\n\0\xff"), size=3)
        content.tofile(path.with_name("damaged"))
        assert_recording_or_input_error(path.with_name("damaged"))


def test_import_loads_no_heavy_library():
    code = "import sys, analysis.io; print({'polars', 'scipy', 'edfio'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
