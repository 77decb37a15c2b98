import importlib
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from analysis.errors import InputError
from analysis.io import describe, read, read_manifest
from analysis.io.formats import FORMATS, find_format
from analysis.io.input_file import InputFile
from analysis.io.lists.doses import read_doses
from tests.analysis.io.samples import MILLIVOLTS, PATIENT, RATE_HZ, WRITERS

seeded = settings(derandomize=True, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck))


def in_folder(write):
    def write_sample(folder):
        write(folder / "sample")
        return folder / "sample"

    return write_sample


SAMPLES = {key: in_folder(write) for key, write in WRITERS.items()}
for module in sorted(Path(__file__).with_name("formats").glob("samples_*.py")):
    SAMPLES |= importlib.import_module(f"tests.analysis.io.formats.{module.stem}").SAMPLES
PATIENT_WORDS = (PATIENT.lower(), "hubertine", "quackenbush")


@pytest.fixture(params=WRITERS)
def path(request, tmp_path):
    """The one recording that general formats can all hold."""
    path = tmp_path / request.param.replace("/", "-")
    WRITERS[request.param](path)
    return path


@pytest.fixture(params=SAMPLES)
def key(request):
    return request.param


def test_every_format_is_under_contract(tmp_path_factory):
    sources = [InputFile.open(write(tmp_path_factory.mktemp("sample"))) for write in SAMPLES.values()]
    used = set(map(find_format, sources))
    assert [reader.__name__ for reader in FORMATS if reader not in used] == []


def test_every_reader_gives_a_sound_recording_that_names_nobody(key, tmp_path):
    recording = read(SAMPLES[key](tmp_path), name="The file")
    assert recording.format == key.partition("/")[0]
    assert "rate" not in recording.needs
    for channel in recording.channels:
        assert channel.name
        assert (channel.samples.dtype, channel.samples.ndim) == (np.float64, 1)
        assert not np.isinf(channel.samples).any()
        assert channel.unit in (None, {"emg": "µV", "acc": "m/s²"}.get(channel.kind))
    shown = json.dumps(describe(recording), allow_nan=False) + repr(recording)
    assert not any(word in shown.lower() for word in PATIENT_WORDS)


def test_general_formats_give_the_same_recording(path):
    recording = read(path)
    assert (recording.needs, recording.warnings) == ((), ())
    assert [(c.kind, c.muscle, c.side, c.unit, c.rate_hz) for c in recording.channels] == [
        ("emg", "tibialis_anterior", "left", "µV", RATE_HZ),
        ("emg", "soleus", "right", "µV", RATE_HZ),
    ]
    np.testing.assert_allclose([c.samples for c in recording.channels], MILLIVOLTS * 1000, atol=0.04)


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
        outcome = json.dumps(describe(read(path, name="The file")), allow_nan=False)
    except InputError as error:
        outcome = str(error)
    assert "\n" not in outcome
    return outcome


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
    path.write_bytes(b"subject,time,drug,amount\n" + content)
    with pytest.raises(InputError):
        read_doses(path)


def test_damaged_file_gives_a_recording_or_our_own_error(key, tmp_path):
    path, rng = SAMPLES[key](tmp_path), np.random.default_rng(0)
    original = np.fromfile(path, np.uint8)
    for attempt in range(12 if InputFile.open(path).text else 3):  # A binary file may start a process.
        content = original.copy()
        content[rng.integers(min(1100, len(content)), size=3)] = rng.choice(list(b"0-9.e ,\n\0\xff"), size=3)
        content[: rng.integers(len(content)) if attempt % 3 == 2 else None].tofile(path)
        outcome = assert_recording_or_input_error(path)
        assert outcome.startswith("{") or not any(word in outcome.lower() for word in PATIENT_WORDS)


def test_import_loads_no_heavy_library():
    code = "import sys, analysis.io; print({'polars', 'scipy', 'edfio'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
