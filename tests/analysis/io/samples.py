"""One small recording, written in every format."""

import edfio
import numpy as np
import openpyxl
from scipy.io import savemat

RATE_HZ = 500
TIMES = np.arange(1000) / RATE_HZ
MILLIVOLTS = np.random.default_rng(0).normal(0, 0.1, (2, len(TIMES))).round(4)
NAMES = ("L TA", "R SOL")
PATIENT = "Hildegard"


def rows(*columns):
    return "".join(",".join(f"{value:.10g}" for value in row) + "\n" for row in zip(*columns, strict=True))


def write_edf(path, *, annotations=(), equipment="X", bdf=False):
    signal, file = (edfio.BdfSignal, edfio.Bdf) if bdf else (edfio.EdfSignal, edfio.Edf)
    signals = [
        signal(values, RATE_HZ, label=name, physical_dimension="mV", physical_range=(-1, 1))
        for name, values in zip(NAMES, MILLIVOLTS, strict=True)
    ]
    file(
        signals,
        patient=edfio.Patient(name=PATIENT),
        recording=edfio.Recording(equipment_code=equipment),
        annotations=[edfio.EdfAnnotation(time_s, None, text) for time_s, text in annotations],
    ).write(path)


def write_bdf(path):
    write_edf(path, bdf=True)


def write_plain_text(path):
    path.write_text(f"Patient: {PATIENT}\nTime (s),L TA (mV),R SOL (mV)\n" + rows(TIMES, *MILLIVOLTS))


def write_delsys(path):
    preamble = "".join(
        f"Label: {name}: EMG Sampling frequency: 5.0e+002 Number of points: 1000 start: 0 Unit: mV Domain Unit: s\n"
        for name in NAMES
    )
    header = 'X[s],"L TA: EMG",X[s],"R SOL: EMG"\n'
    path.write_text(preamble + "\n" + header + rows(TIMES, MILLIVOLTS[0], TIMES, MILLIVOLTS[1]))


def write_matlab(path):
    trial = {"data": MILLIVOLTS.T, "labels": np.array(NAMES, object), "fs": RATE_HZ, "unit": "mV", "name": PATIENT}
    savemat(path, {PATIENT: trial}, appendmat=False)


def save_workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, sheet_rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "hidden" else "visible"
        for row in sheet_rows:
            sheet.append(row)
    book.save(path)
    return path


def write_workbook(path):
    header = [[f"Patient: {PATIENT}"], ["Time (s)", "L TA (mV)", "R SOL (mV)"]]
    save_workbook(path, {PATIENT: header + np.column_stack([TIMES, *MILLIVOLTS]).tolist()})


WRITERS = {
    "edf": write_edf,
    "bdf": write_bdf,
    "plain_text": write_plain_text,
    "delsys_emgworks": write_delsys,
    "matlab": write_matlab,
    "plain_text/workbook": write_workbook,
}
