import edfio
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.samples import MILLIVOLTS, PATIENT, write_edf


def patch(path, old, new):
    content = path.read_bytes()
    assert old in content
    path.write_bytes(content.replace(old, new, 1))


def test_edf_annotations_become_events_without_the_patients_name(tmp_path):
    write_edf(tmp_path / "a", annotations=[(0.5, "Heel strike left"), (0.7, "RTO"), (1.5, f"{PATIENT} turns")])
    events = read(tmp_path / "a").events
    assert [(e.time_s, e.kind, e.side) for e in events[:2]] == [(0.5, "heel_strike", "left"), (0.7, "toe_off", "right")]
    assert events[2].label == "… turns"


@pytest.mark.parametrize(("equipment", "simulated"), [("emgweb-simulator", True), ("Trigno", False)])
def test_edf_is_simulated_by_its_equipment_code(tmp_path, equipment, simulated):
    write_edf(tmp_path / "a", equipment=equipment)
    assert read(tmp_path / "a").simulated is simulated


def test_discontinuous_edf_keeps_its_pause_and_its_late_events(tmp_path):
    path = tmp_path / "a"
    write_edf(path, annotations=[(1.5, "RHS")])
    for old, new in [(b"EDF+C", b"EDF+D"), (b"+1\x14\x14", b"+4\x14\x14"), (b"+1.5\x14", b"+4.5\x14")]:
        patch(path, old, new)
    recording = read(path)
    assert list(np.flatnonzero(np.isnan(recording.channels[0].samples))) == list(range(500, 2000))
    assert [event.time_s for event in recording.events] == [4.5]
    assert "1 gap" in recording.warnings[0]


def test_edf_channel_without_a_scale_is_left_out_alone(tmp_path):
    write_edf(tmp_path / "a")
    patch(tmp_path / "a", b"-1      ", b"1       ")
    assert [channel.kind for channel in read(tmp_path / "a").channels] == ["other", "emg"]


@pytest.mark.parametrize(
    ("spelling", "unit"), [(b"\xb5V ", "µV"), ("μV".encode(), "µV"), (b"mv ", "µV"), (b"xx ", None)]
)
def test_edf_units_are_understood_or_left_unknown(tmp_path, spelling, unit):
    write_edf(tmp_path / "a")
    patch(tmp_path / "a", b"mV ", spelling)
    assert read(tmp_path / "a").channels[0].unit == unit


def test_edf_channels_keep_their_own_rates_and_their_shared_label(tmp_path):
    signals = [edfio.EdfSignal(MILLIVOLTS[0, :n], n, label="EMG", physical_dimension="mV") for n in (1000, 250, 250)]
    edfio.Edf(signals).write(tmp_path / "a")
    channels = read(tmp_path / "a").channels
    assert [(c.name, c.rate_hz, len(c.samples)) for c in channels] == [("EMG", n, n) for n in (1000, 250, 250)]


def test_edf_with_a_shifted_header_is_refused(tmp_path):
    write_edf(tmp_path / "a")
    patch(tmp_path / "a", PATIENT.encode() + b" ", PATIENT.encode())
    with pytest.raises(InputError, match="damaged EDF header"):
        read(tmp_path / "a")


@pytest.mark.parametrize(("at", "field"), [(104, b"-1,0    "), (112, b"1\0\0\0\0\0\0\0"), (120, b"-32768.0")])
def test_range_that_breaks_the_rules_of_spelling_still_scales_its_channel(tmp_path, at, field):
    write_edf(tmp_path / "a")
    content = bytearray((tmp_path / "a").read_bytes())
    start = 256 + at * int(content[252:256])
    content[start : start + 8] = field
    (tmp_path / "a").write_bytes(content)
    np.testing.assert_allclose(read(tmp_path / "a").channels[0].samples, MILLIVOLTS[0] * 1000, atol=0.04)
