"""Recordings made of known signals."""

import numpy as np
from scipy import signal

from analysis import Channel, Recording


def emg(samples, rate_hz, *, muscle="soleus", side="left", unit="µV"):
    name = f"{side} {muscle}"
    return Channel(name=name, samples=samples, rate_hz=rate_hz, kind="emg", unit=unit, muscle=muscle, side=side)


def recording(*channels, **fields):
    return Recording(format="test", channels=channels, **fields)


def muscle_noise(duration_s, rate_hz, *, seed=0, rms=80):
    """One band-limited signal, sampled at any rate."""
    frequencies_hz = np.arange(duration_s * 400) / duration_s
    gain = np.abs(signal.freqs(*signal.butter(3, [40, 160], "band", analog=True), frequencies_hz)[1])
    phases = np.random.default_rng(seed).random(len(gain))
    samples = np.fft.irfft(gain * np.exp(2j * np.pi * phases), round(duration_s * rate_hz))
    return rms * samples / samples.std()
