"""One file that holds several tasks."""

import io
from functools import cache

import edfio
import numpy as np

RATE_HZ = 1000
MARKS = ((0, "Rest"), (10, "stop"), (12, "ArmsOut"), (22, "cough"))


@cache
def marked_edf(marks=MARKS):
    """24 s of noise, whose RMS is 20 µV up to 11 s and 80 µV from there."""
    samples = np.random.default_rng(0).normal(size=24 * RATE_HZ) * np.repeat([20, 80], [11 * RATE_HZ, 13 * RATE_HZ])
    signal = edfio.EdfSignal(samples, RATE_HZ, label="EMG L FCR", physical_dimension="uV", physical_range=(-900, 900))
    file = io.BytesIO()
    edfio.Edf([signal], annotations=[edfio.EdfAnnotation(time_s, None, label) for time_s, label in marks]).write(file)
    return file.getvalue()
