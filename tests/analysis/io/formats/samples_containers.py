"""Small samples of C3D, WFDB, EMG-BIDS and ZIP."""

import zipfile

import numpy as np

from tests.analysis.io.formats.c3d_files import write_c3d
from tests.analysis.io.samples import write_edf

PERSON = "Hubertine Quackenbush"
COUNTS = np.random.default_rng(0).integers(-2000, 2000, (2, 1000))
ANALOG = {"LABELS": ["L TA", "R SOL"], "UNITS": ["mV", "mV"]}


def c3d(folder):
    analog = ANALOG | {"LABELS": [f"{PERSON}:L TA", "R SOL"], "GEN_SCALE": 1e-4}
    event = {"USED": 1, "LABELS": [f"{PERSON} turns"], "TIMES": [[0.0, 1.0]]}
    return write_c3d(folder / "a.c3d", COUNTS, {"ANALOG": analog, "EVENT": event, "SUBJECTS": {"NAMES": [PERSON]}})


def wfdb(folder):
    COUNTS.T.astype("<i2").tofile(folder / "Quackenbush.dat")
    signals = "".join(f"Quackenbush.dat 16 10000/mV 16 0 0 0 0 {name}\n" for name in ANALOG["LABELS"])
    (folder / "Quackenbush.hea").write_text(f"Quackenbush 2 500 1000\n{signals}# {PERSON}\n")
    return folder / "Quackenbush.hea"


def pack(path, members, compression=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def zipped_bids(folder):
    write_edf(folder / "a")
    members = {
        f"{PERSON}/sub-1_task-a_emg.edf": (folder / "a").read_bytes(),
        f"{PERSON}/sub-1_task-a_channels.tsv": "name\ttype\tunits\nL TA\tEMG\tmV\nR SOL\tEMG\tmV\n",
    }
    return pack(folder / "a.zip", members)


SAMPLES = {"c3d": c3d, "wfdb": wfdb, "edf/zipped-bids": zipped_bids}
