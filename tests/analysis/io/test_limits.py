import os
import subprocess
import sys

import numpy as np
import pytest

from tests.analysis.io.formats.c3d_files import write_c3d
from tests.analysis.io.formats.samples_containers import ANALOG, COUNTS

UNDER_A_CAP = """
import resource, sys
from analysis.errors import InputError
from analysis.io import read
resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))
try:
    read(sys.argv[1], name="The file")
except InputError as error:
    print(error)
"""


def sparse(path, head, size):
    path.write_bytes(head)
    os.truncate(path, size)


def edf(path, *, channels, records, whole):
    header = f"{0:<168}01.01.2000.00.00{256 * (channels + 1):<52}{records:<8}{1:<8}{channels:<4}"
    fields = [("EMG", 16), ("", 80), ("uV", 8), (-1, 8), (1, 8), (-32768, 8), (32767, 8), ("", 80), (1000, 8), ("", 32)]
    header += "".join(f"{value:<{width}}" * channels for value, width in fields)
    sparse(path, header.encode(), len(header) + 2000 * channels * (records if whole else 1))


LONG_TRIAL = {"ACTUAL_START_FIELD": [1, 0], "ACTUAL_END_FIELD": [0, 1000]}
CASES = {
    "large file": (lambda path: sparse(path, b"time,emg\n0,1\n", 2**31 + 1), "limit of 2 GiB"),
    "wide edf": (lambda path: edf(path, channels=257, records=1, whole=True), "257 channels"),
    "lying edf": (lambda path: edf(path, channels=1, records=99_999_999, whole=False), "500 million"),
    "long edf": (lambda path: edf(path, channels=2, records=250_001, whole=True), "500 million"),
    "edf beyond the memory": (lambda path: edf(path, channels=2, records=200_000, whole=True), "more memory"),
    "wide c3d": (lambda path: write_c3d(path, np.ones((257, 5)), {"ANALOG": {"SCALE": 1.0, "OFFSET": 0}}), "257 chan"),
    "lying c3d": (lambda path: write_c3d(path, COUNTS, {"ANALOG": ANALOG, "TRIAL": LONG_TRIAL}), "500 million"),
    "lying wfdb": (lambda path: path.write_text("a 1 100 500000001\na.dat 16\n"), "500 million"),
    "long wfdb gap": (lambda path: path.write_text("a/1 1 100 500000001\n~ 500000001\n"), "500 million"),
}


@pytest.mark.parametrize("case", CASES)
def test_too_much_is_refused_clearly_under_a_memory_cap(tmp_path, case):
    write, cause = CASES[case]
    write(tmp_path / "a")
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    said = subprocess.check_output([sys.executable, "-c", UNDER_A_CAP, tmp_path / "a"], text=True, env=environment)
    assert said.startswith("The file ")
    assert cause in said
