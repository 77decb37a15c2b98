"""Small Delsys, Noraxon, Vicon, MegaWin and MATLAB files, all of one recording."""

import h5py
import numpy as np
from scipy.io import savemat

PATIENT = "Hubertine Quackenbush"
RATE_HZ = 1000
TIMES = np.arange(200) / RATE_HZ
SIGNAL = np.random.default_rng(0).normal(0, 50, len(TIMES)).round(2)
SLOW = np.random.default_rng(1).normal(1, 0.1, 20).round(3)


def table(*columns, delimiter=","):
    length = max(map(len, columns))
    cells = [[v if isinstance(v, str) else f"{v:.10g}" for v in c] + [""] * (length - len(c)) for c in columns]
    return "".join(delimiter.join(row) + "\n" for row in zip(*cells, strict=True))


def text_file(folder, text, encoding="utf-8"):
    (folder / "export.csv").write_text(text, encoding=encoding)
    return folder / "export.csv"


def mat_v5(folder, variables):
    savemat(folder / "export.mat", variables, do_compression=True, long_field_names=True)
    return folder / "export.mat"


def mat_v73(folder, variables):
    """A dict is a struct, a list a cell array, and a tuple of dicts a struct array."""

    def references(group, name, items):
        store = group.file.require_group("#refs#")
        refs = [put(store, str(next(counter)), item).ref for item in items]
        return group.create_dataset(name, data=np.array([refs], h5py.ref_dtype).T)

    def put(group, name, value):
        if isinstance(value, dict):
            node, kind = group.create_group(name, track_order=True), "struct"
            for field, item in value.items():
                put(node, field, item)
        elif isinstance(value, tuple):
            node, kind = group.create_group(name), "struct"
            for field in value[0]:
                references(node, field, [item[field] for item in value])
        elif isinstance(value, list):
            node, kind = references(group, name, value), "cell"
        elif isinstance(value, str):
            node, kind = (
                group.create_dataset(name, data=np.frombuffer(value.encode("utf-16-le"), "<u2")[:, None]),
                "char",
            )
        else:
            node, kind = group.create_dataset(name, data=np.atleast_2d(value).T), "double"
        node.attrs["MATLAB_class"] = np.bytes_(kind)
        return node

    path, counter = folder / "export.mat", iter(range(10_000))
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in variables.items():
            put(file, name, value)
    with path.open("r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\x02IM")
    return path


def discover(signals, rates, *columns, sensors="L TA (54717)"):
    header = (
        f"Application:, Trigno Discover (1.6.4)\nDate/Time:, 1/2/2024 9:00:00 AM\nCollection Length (seconds):, 0.2\n"
        f"{sensors}\nsensor mode: 55\n{signals}\n"
    )
    return header + (f"{rates}\n" if rates else "") + table(*columns, delimiter=", ")


def noraxon(count=200):
    header = (
        '"type";"begin_time";"frequency";"count";"last_name";"record_name"\n'
        f'"record";"0,000";"1000";"{count}";"{PATIENT}";"{PATIENT}"\n\n"time";"Activity";"Marker";"LT TIB.ANT. (uV)"\n'
    )
    body = table(TIMES, [f'"{PATIENT}"'], [""] * 150 + [f'"{PATIENT}"'], SIGNAL, delimiter=";")
    return header + body.replace(".", ",")


def noraxon_variables(*lengths):
    def movement(length):
        emg = {"name": "LT TIB.ANT.", "units": "uV", "frequency": RATE_HZ, "data": SIGNAL[:length]}
        return {"name": PATIENT, "sources": {"signals": {"signal_1": emg}}}

    return {"record_1": {"info": {"last_name": PATIENT}, "movements": [movement(length) for length in lengths]}}


VICON_EVENTS = (
    f"Events\n100\nSubject,Context,Name,Time (s),Description\n{PATIENT},Left,Foot Strike,1.05,{PATIENT}\n"
    f"{PATIENT},Right,Foot Off,0.5,\n\n"
)
VICON_MARKERS = (
    f"Trajectories\n100\n,,{PATIENT}:LHEE,,\nFrame,Sub Frame,X,Y,Z\n,,mm,mm,mm\n101,0,1,2,3\n102,0,1,2,3\n\n"
)


def vicon_devices(rows=None):
    rows = np.arange(len(SIGNAL)) if rows is None else rows
    header = "Devices\n1000\n,,Plate - Force,Myon EMG - Voltage\nFrame,Sub Frame,Fz,L TA\n,,N,V\n"
    return header + table(101 + rows // 10, rows % 10, SIGNAL[rows], SIGNAL[rows] / 1e6) + "\n"


MEGAWIN = (
    f"MegaWin ASCII file\n\n[DEFINITIONS]\nChannelCount=2\nSamplingFreq=1000.000000\nFirstSampleTime=30.000000\n"
    f"PhaseName={PATIENT}\n\n[COMMENT]\n{PATIENT}\n\n[SOURCE NAMES]\nTibialis anterior muscle\nSoleus muscle\n\n"
    "[SIDE INFO]\nL\nR\n\n[UNITS]\nuV\nuV\n\n[MARKERS]\n\t30.05000\n\t99.00000\n\n[DATA]\n"
) + table([""], SIGNAL, -SIGNAL, delimiter="\t")


def megawin_variables(*starts_s):
    blocks = {f"datablock{n}": {"firstsampletime": s, "data": SIGNAL[:, None]} for n, s in enumerate(starts_s, start=1)}
    described = {"sources": "Tibialis anterior muscle", "sideinfo": "L", "units": "uV", "sampfreq": RATE_HZ}
    return blocks | described | {"phasename": PATIENT}


def delsys_variables(slow=SLOW):
    names = np.array(["L TA: EMG 1", "L TA: ACC.X 1"])
    return {"Channels": names, "Fs": [RATE_HZ, 100], "Data": np.array([SIGNAL, np.pad(slow, (0, 200 - len(slow)))])}


def labchart_variables():
    """Two blocks, of which the short first one lacks the accelerometer."""
    return {
        "data": np.r_[SIGNAL[:50], SIGNAL, SLOW],
        "datastart": [[1, 51], [-1, 251]],
        "dataend": [[50, 250], [-1, 270]],
        "samplerate": [[RATE_HZ, RATE_HZ], [0, 100]],
        "titles": np.array(["L TA", "ACC X"]),
        "unittext": np.array(["g", "V"]),
        "unittextmap": [[2, 2], [-1, 1]],
        "tickrate": [RATE_HZ, RATE_HZ],
        "com": [[-1, 1, 10, 1, 1], [-1, 2, 150, 1, 2]],
        "comtext": np.array(["Start", "Left heel strike"]),
    }


XP = f"Name\t{PATIENT}\nFrequency\t1000\nDate\t01.02.2010\n\nTime,ms\tLT TIB.ANT.,uV\tKnee,deg\n" + table(
    TIMES * 1000, SIGNAL, SIGNAL, delimiter="\t"
)
TRIAL = {
    "trial": {"name": PATIENT, "data": np.c_[SIGNAL, -SIGNAL], "labels": ["L TA", "R SOL"], "fs": 1000, "unit": "µV"}
}
TEXTS = {
    "delsys_discover": discover("EMG 1 (mV), ACC X (G)", "1000 Hz, 100 Hz", SIGNAL / 1000, SLOW),
    "delsys_discover/times": discover("EMG 1 Time Series (s), EMG 1 (mV)", ", 1000 Hz", TIMES, SIGNAL / 1000),
    "noraxon": noraxon(),
    "noraxon/xp": XP,
    "noraxon/one-signal": "type,name,time_units,begin_time,frequency,count,units\n"
    "signal,Ultium_EMG-LT_TIB.ANT.,s,0,1000,200,uV\n\ntime,value\n" + table(TIMES, SIGNAL),
    "vicon": VICON_EVENTS + vicon_devices() + VICON_MARKERS,
    "megawin_text": MEGAWIN,
}
SAMPLES = {key: lambda folder, text=text: text_file(folder, text) for key, text in TEXTS.items()} | {
    "delsys_mat": lambda folder: mat_v5(folder, delsys_variables()),
    "megawin_mat": lambda folder: mat_v5(folder, megawin_variables(0.001)),
    "labchart_mat": lambda folder: mat_v5(folder, labchart_variables()),
    "noraxon_mat": lambda folder: mat_v5(folder, noraxon_variables(200)),
    "matlab/v7.3": lambda folder: mat_v73(folder, TRIAL),
}
