"""Small files as OpenSignals, Biometrics, BTS, OpenBCI, LabChart, Shimmer, OpenSim and Motion Analysis write them."""

import json

import h5py
import numpy as np

from analysis.io import read

PATIENT = "Hubertine Quackenbush"
N = 120
ROWS = np.arange(N)
TIMES = ROWS / 1000
WAVE = np.random.default_rng(0).normal(0, 0.1, N).round(4)
COUNTS = 128 + np.round(WAVE * 200)


def rows(*columns, delimiter="\t"):
    cells = ([cell if isinstance(cell, str) else f"{cell:.15g}" for cell in column] for column in columns)
    return "".join(delimiter.join(row) + "\n" for row in zip(*cells, strict=True))


def written(folder, text):
    (folder / "recording.txt").write_text(text, encoding="utf-8")
    return folder / "recording.txt"


def read_text(folder, text, **options):
    return read(written(folder, text), **options)


def kinds(recording):
    return [channel.kind for channel in recording.channels]


def plux_device(sensors=("EMG",), **fields):
    labels = [f"CH{number + 1}" for number in range(len(sensors))]
    return {
        "device": "biosignalsplux",
        "device name": PATIENT,
        "comments": PATIENT,
        "position": 0,
        "sampling rate": 1000,
        "sensor": sensors,
        "label": labels,
        "column": ["nSeq", "DI", *labels],
        "resolution": [8] * len(sensors),
    } | fields


def opensignals(devices, *columns):
    header = json.dumps({f"00:0{number}": device for number, device in enumerate(devices)})
    return f"# OpenSignals Text File Format. Version 1\n# {header}\n# EndOfHeader\n" + rows(*columns)


def write_opensignals_hdf5(folder):
    with h5py.File(folder / "recording.h5", "w") as file:
        for bits in (16, 8):
            group = file.create_group(f"00:{bits:02}")
            group.attrs.update({"device": b"channeller", "sampling rate": 1000, "resolution": [bits]})
            group.attrs["comments"] = PATIENT
            group["raw/nSeq"] = ROWS[:, None].astype("u2")
            group["raw/channel_5"] = (COUNTS[:, None] * 2 ** (bits - 8)).astype("u2")
            group["raw/channel_5"].attrs.update({"label": "PORT5", "sensor": np.bytes_(b"EMG")})
            group["digital/digital_1"] = np.zeros((N, 1), "u2")
            group["support/level_10/channel_5/mean"] = COUNTS[::10]
    return folder / "recording.h5"


def biometrics(*, angle_note=", extrapolated from 50 to 1000 samples per second", n_emg=N):
    return (
        f"File Name: {PATIENT}.log\n"
        f"Channel 3: 'RF', {n_emg} values, engineering units: mV, no filters.\n"
        f"Channel 5: 'Knee', 6 values, engineering units: deg, no filters{angle_note}.\n"
        f"Digitals combined (event=16, d=8, c=4, b=2, a=1): {N} values, .\n\n"
    ) + rows([*WAVE[:n_emg], *[""] * (N - n_emg)], WAVE * 100, ROWS // 100)


def bts(*, kind="Emg tracks", unit="mV"):
    return (
        f"BTS ASCII format\n\nType:   \t{kind}\nMeasure unit: \t{unit}\n\nTracks: \t2\nFrequency: \t1000 Hz\n"
        f"Frames: \t{N}\nStart time: \t0.000\n\n Frame\t  Time\tLeft Soleus\tTrack~2\t\n"
    ) + rows(ROWS, TIMES, WAVE, -WAVE, [""] * N)


def openbci(index=ROWS, *, named=True, axes=(0.01, 0.02, 0.98)):
    header = "%OpenBCI Raw EEG Data\n%Sample Rate = 200.0 Hz\n"
    columns = [index, *[WAVE * 100] * 4, *(np.full(N, value) for value in axes)]
    if named:
        names = [f"EXG Channel {n}" for n in range(4)] + [f"Accel Channel {n}" for n in range(3)]
        header += ", ".join(["Sample Index", *names, "Timestamp", "Marker Channel", "Timestamp (Formatted)"]) + "\n"
        columns += [1.7e9 + ROWS // 7 / 10, 3 * (ROWS == 50)]
    return header + rows(*columns, [f"11:02:46.{row // 7 * 50:03}" for row in ROWS], delimiter=", ")


def labchart(*, n=N, leading=(TIMES,), scale=1):
    text = rows(*(column[:n] for column in (*leading, WAVE * scale, WAVE, WAVE))).split("\n")
    text[20] += "\t#* Left heel strike #2 Turn "
    return (
        "Interval=\t0.001 s\nExcelDateTime=\t4.58e+04\t07/17/25 15:34:45.69\nTimeFormat=\tStartOfBlock\nDateFormat=\t\n"
        "ChannelTitle=\tL TA\tR TA\tGrip\nRange=\t2.000 mV\t10.000 V\t10.000 V\nUnitName=\t*\tµV\t*\n"
    ) + "\n".join(text)


def shimmer(signal="EMG_CH1_24BIT"):
    device = PATIENT.replace(" ", "_")
    titles = ("Timestamp_Unix_CAL", "ECG_EMG_Status1_CAL", f"{signal}_UNCAL", f"{signal}_CAL", "GSR_Range_CAL")
    return (
        '"sep=\t"\n' + "".join(f"{device}_{title}\t" for title in titles) + "\nms\tno_units\tno_units\tmV\tno_units\t\n"
    ) + rows(1.6e12 + ROWS * 1000 / 512, ROWS * 0 + 128, COUNTS, WAVE, ROWS * 0, [""] * N)


def opensim(names=("TA_r", "HamL_r"), *, title=f"{PATIENT}.mot"):
    header = f"{title}\nversion=1\nnRows={N}\nnColumns={len(names) + 1}\ninDegrees=no\nendheader\n"
    return header + "\t".join(("time", *names)) + "\n" + rows(TIMES, *[WAVE] * len(names))


def motion_analysis(depth="BitDepth:\t12\tPreciseRate:\t1000.000000"):
    return (
        "File_Type:\tAnalog R/C ASCII\tGeneration#:\t2\nBoard_Type:\tNI\tPolarity:\tBipolar\n"
        f"Trial_Name:\t{PATIENT}\tTrial#:\t3\tDuration(Sec.):\t0.119\t#Channels:\t3\n{depth}\n\n\n\n\n"
        "Name\tF1X\tSOL\tTA\t\nRate\t1000\t1000\t1000\t\nRange\t10000\t2500\t1000\t\n"
    ) + rows(TIMES, COUNTS, COUNTS, COUNTS, [""] * N)


TEXTS = {
    "opensignals_text": opensignals([plux_device()], ROWS, ROWS * 0, COUNTS),
    "biometrics": biometrics(),
    "bts": bts(),
    "openbci": openbci(),
    "openbci/old": openbci(named=False),
    "labchart": labchart(),
    "shimmer": shimmer(),
    "opensim": opensim(),
    "motion_analysis": motion_analysis(),
}
SAMPLES = {key: lambda folder, text=text: written(folder, text) for key, text in TEXTS.items()} | {
    "opensignals_hdf5": write_opensignals_hdf5
}
