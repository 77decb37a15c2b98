import struct
import zlib

import numpy as np
import pytest
from scipy.io import savemat

from analysis.errors import InputError
from analysis.io import mat_file, read
from tests.analysis.io.formats import samples_vendors1 as samples
from tests.analysis.io.formats.samples_vendors1 import SIGNAL, SLOW, TIMES, mat_v5, mat_v73


def test_v73_gives_labels_unit_rate_and_samples(tmp_path):
    channels = read(mat_v73(tmp_path, samples.TRIAL)).channels
    assert [(c.name, c.unit, c.rate_hz) for c in channels] == [("L TA", "µV", 1000), ("R SOL", "µV", 1000)]
    np.testing.assert_array_equal([c.samples for c in channels], [SIGNAL, -SIGNAL])


def test_v73_struct_array_gives_each_signal_its_own_rate(tmp_path):
    sensors = ({"data": SIGNAL, "label": "L TA", "fs": 1000}, {"data": SLOW, "label": "ACC X", "fs": 100})
    channels = read(mat_v73(tmp_path, {"sensors": sensors})).channels
    assert [(c.name, c.rate_hz, len(c.samples)) for c in channels] == [("L TA", 1000, 200), ("ACC X", 100, 20)]


def test_cell_array_of_signals_is_read_as_a_matrix(tmp_path):
    cells = np.fromiter([TIMES, SIGNAL], dtype=object)
    path = mat_v5(tmp_path, {"Data": cells, "channelNames": np.array(["Time", "L TA"], object)})
    assert [(c.name, c.rate_hz) for c in read(path).channels] == [("L TA", 1000)]


@pytest.mark.parametrize("strikes", [[10.05, 10.15], [51, 151]], ids=["seconds", "sample numbers"])
def test_heel_strikes_count_from_the_first_sample(tmp_path, strikes):
    recording = read(mat_v5(tmp_path, {"trial": {"emg": SIGNAL, "time": TIMES + 10, "heelStrikes": strikes}}))
    assert [event.time_s for event in recording.events] == pytest.approx([0.05, 0.15])


def test_signals_take_the_rate_named_for_their_kind(tmp_path):
    path = mat_v5(tmp_path, {"emg": SIGNAL, "acc": SLOW, "fs": 2000, "fs_acc": 100})
    assert [(c.kind, c.rate_hz) for c in read(path).channels] == [("emg", 2000), ("acc", 100)]


def test_file_that_crashes_the_parser_is_refused(tmp_path):
    path = tmp_path / "a.mat"
    savemat(path, {"emg": SIGNAL})
    path.write_bytes(path.read_bytes().replace(b"emg\0\x09", b"emg\0\0"))
    with pytest.raises(InputError, match="damaged"):
        read(path)


@pytest.mark.parametrize(("offset", "claim", "cause"), [(4, 3 * 1024**3, "2 GiB"), (36, 600_000_000, "500 million")])
def test_compressed_claim_past_the_limits_is_refused_before_loading(tmp_path, offset, claim, cause):
    path = mat_v5(tmp_path, {"emg": SIGNAL})
    content = path.read_bytes()
    variable = bytearray(zlib.decompress(content[136:]))
    struct.pack_into("<I", variable, offset, claim)
    packed = zlib.compress(variable)
    path.write_bytes(content[:128] + struct.pack("<II", 15, len(packed)) + packed)
    with pytest.raises(InputError, match=cause):
        read(path)


def test_file_is_loaded_once_and_let_go(tmp_path, monkeypatch):
    calls, run_native, kept = [], mat_file.run_native, set(mat_file._loaded)
    monkeypatch.setattr(mat_file, "run_native", lambda *args, **named: calls.append(1) or run_native(*args, **named))
    read(mat_v5(tmp_path, {"emg": SIGNAL}))
    assert calls == [1]
    assert set(mat_file._loaded) <= kept


def test_delsys_slow_row_loses_its_padding_but_not_its_silence(tmp_path):
    recording = read(mat_v5(tmp_path, samples.delsys_variables(slow=SLOW[:15])))
    assert (recording.format, recording.needs) == ("delsys_mat", ("unit",))
    np.testing.assert_array_equal(recording.channels[1].samples, np.pad(SLOW[:15], (0, 5)))


def test_megawin_pause_between_blocks_stays_a_gap(tmp_path):
    (channel,) = read(mat_v5(tmp_path, samples.megawin_variables(1.0, 1.25))).channels
    assert (channel.muscle, channel.side, channel.unit) == ("tibialis_anterior", "left", "µV")
    np.testing.assert_array_equal(channel.samples, np.r_[SIGNAL, np.full(50, np.nan), SIGNAL])


def test_megawin_blocks_that_overlap_are_refused(tmp_path):
    with pytest.raises(InputError, match="do not follow"):
        read(mat_v5(tmp_path, samples.megawin_variables(0.0, 0.0)))


@pytest.mark.parametrize("write", [mat_v5, mat_v73])
def test_noraxon_longest_activity_is_read_with_a_warning(tmp_path, write):
    recording = read(write(tmp_path, samples.noraxon_variables(50, 200)))
    assert [(c.name, c.unit, c.rate_hz, len(c.samples)) for c in recording.channels] == [
        ("LT TIB.ANT.", "µV", 1000, 200)
    ]
    assert "number 2" in recording.warnings[0]
