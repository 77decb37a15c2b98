import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io import read
from tests.analysis.io.formats.samples_containers import COUNTS, wfdb


def record(folder, header, **files):
    for name, counts in files.items():
        np.asarray(counts, "<i2").tofile(folder / f"{name}.dat")
    (folder / "a.hea").write_text(header)
    return folder / "a.hea"


def test_signal_files_keep_their_own_rates_units_and_gaps(tmp_path):
    header = "a 2 100 2\nx.dat 16x2 2(10)/µV 16 0 0 0 0 EMG\ny.dat 16 4/mV 16 0 0 0 0 EMG\n"
    fast, slow = read(record(tmp_path, header, x=[12, 14, -32768, 18], y=[4, 8])).channels
    assert (fast.rate_hz, slow.rate_hz) == (200, 100)
    np.testing.assert_array_equal(fast.samples, [1, 2, np.nan, 4])
    np.testing.assert_array_equal(slow.samples, [1000, 2000])


def test_missing_rate_and_gain_are_asked_for(tmp_path):
    assert read(record(tmp_path, "a 1\nx.dat 16\n", x=[1, 2, 3])).needs == ("rate", "unit")


def test_segments_keep_the_gap_between_them(tmp_path):
    (tmp_path / "b.hea").write_text("b 1 100 2\nx.dat 16 1/uV 16 0 0 0 0 EMG\n")
    recording = read(record(tmp_path, "a/3 1 100 5\nb 2\n~ 1\nb 2\n", x=[1, 2]))
    np.testing.assert_array_equal(recording.channels[0].samples, [1, 2, np.nan, 1, 2])
    assert "1 gap" in recording.warnings[0]


def test_signal_file_given_in_place_of_its_header_is_read_or_explained(tmp_path):
    path = wfdb(tmp_path).with_suffix(".dat")
    np.testing.assert_allclose(read(path).channels[1].samples, COUNTS[1] / 10)
    with pytest.raises(InputError, match=r"together with its \.hea"):
        read(path, companions=False)


def test_cut_off_signal_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="after 2 of 3 samples"):
        read(record(tmp_path, "a 1 100 3\nx.dat 16\n", x=[1, 2]))


def test_header_alone_opens_no_neighbour_without_companions(tmp_path):
    with pytest.raises(InputError, match=r"^The file lacks a file") as refusal:
        read(wfdb(tmp_path), name="The file", companions=False)
    assert "Quackenbush" not in str(refusal.value)


@pytest.mark.parametrize("target", ["../x.dat", "{outside}/x.dat", "file://{outside}/x.dat", "link.dat", "absent.dat"])
def test_header_reaches_no_file_outside_its_folder(tmp_path, target):
    (tmp_path / "x.dat").write_bytes(bytes(4))
    (tmp_path / "own").mkdir()
    (tmp_path / "own/link.dat").symlink_to(tmp_path / "x.dat")
    with pytest.raises(InputError, match="lacks a file"):
        read(record(tmp_path / "own", f"a 1 100 2\n{target.format(outside=tmp_path)} 16\n"))


def test_gain_may_have_an_exponent_of_three_digits(tmp_path):
    (tmp_path / "a.dat").write_bytes(np.array([100, -200], "<i2").tobytes())
    (tmp_path / "a.hea").write_text("a 1 1000 2\na.dat 16 1.0e+002/mV 16 0 100 0 0 TA\n")
    assert list(read(tmp_path / "a.hea").channels[0].samples) == [1000, -2000]
