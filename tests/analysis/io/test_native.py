import os
import signal
import time

import billiard
import h5py
import numpy as np
import pytest

from analysis.errors import InputError
from analysis.io.containers.hdf5 import open_hdf5
from analysis.io.containers.native import run_native
from analysis.io.input_file import InputFile


@pytest.fixture
def source(tmp_path):
    return InputFile(tmp_path / "a", "The file", b"", 0)


def count(source, n):
    print("chatter")
    return np.arange(float(n))


def crash(source):
    os.kill(os.getpid(), signal.SIGSEGV)


def hang(source):
    time.sleep(60)


def exhaust(source):
    return np.empty(2**34)


def quote(source):
    raise KeyError("Hildegard")


def total(source):
    samples = run_native(count, source, 1_000_000, kind="C3D")
    return samples.sum(), samples.flags.writeable


def test_arrays_come_back_inside_a_daemonic_worker(source):
    with billiard.Pool(1) as pool:
        assert pool.apply(total, (source,)) == (499_999_500_000, True)


@pytest.mark.parametrize(
    ("parse", "cause"), [(crash, "damaged C3D"), (hang, "too long"), (exhaust, "more memory"), (quote, "damaged C3D")]
)
def test_failing_parser_becomes_our_own_error(source, parse, cause):
    with pytest.raises(InputError, match=f"^The file .*{cause}"):
        run_native(parse, source, kind="C3D", timeout_s=0.5)


@pytest.mark.parametrize("way", ["link", "storage", "virtual", "claim"])
def test_hdf5_that_points_outside_or_claims_too_much_is_refused(source, tmp_path, way):
    other = str(tmp_path / "other")
    with h5py.File(source.path, "w") as file:
        group = file.create_group("raw")
        if way == "link":
            group["emg"] = h5py.ExternalLink(other, "emg")
        elif way == "storage":
            group.create_dataset("emg", (8,), "i2", external=[(other, 0, 16)])
        elif way == "virtual":
            layout = h5py.VirtualLayout((8,), "i2")
            layout[:] = h5py.VirtualSource(other, "emg", (8,))
            group.create_virtual_dataset("emg", layout)
        else:
            group.create_dataset("emg", (10**6, 10**6), "i2", chunks=(10, 10))
    with pytest.raises(InputError, match="500 million" if way == "claim" else "other files"), open_hdf5(source):
        pass


def test_self_contained_hdf5_opens(source):
    with h5py.File(source.path, "w") as file:
        file["raw/emg"] = [1, 2]
        file["alias"] = h5py.SoftLink("/raw/emg")
    with open_hdf5(source) as file:
        assert list(file["alias"]) == [1, 2]
