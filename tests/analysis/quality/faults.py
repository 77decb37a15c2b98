"""Simulated sensors, and ways to spoil them."""

from dataclasses import replace
from functools import cache

import numpy as np

from analysis import Task
from analysis.grouping import sensors_of
from analysis.quality import checked
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.simulation import simulate


@cache
def simulated(task, group="control", severity=None):
    return simulate(group=group, task=task, seed=3, severity=severity, duration_s=20, rate_hz=1000).recording


def muscle(task="free_walk"):
    return sensors_of(simulated(task), EMG)[0]


def accelerometer(task="rest"):
    return sensors_of(simulated(task), ACCELEROMETER)[0]


def verdicts(sensor, samples=None, task="free_walk"):
    sensor = sensor if samples is None else replace(sensor, samples=samples)
    return {finding.code: finding.verdict for finding in checked(sensor, task=Task(task)).source.findings}


def filled(sensor, start_s, end_s, value):
    samples = sensor.samples.copy()
    samples[round(start_s * sensor.rate_hz) : round(end_s * sensor.rate_hz)] = value
    return samples


def sine(sensor, frequency_hz, rms, start_s=0, end_s=np.inf):
    time_s = np.arange(len(sensor.samples)) / sensor.rate_hz
    return rms * np.sqrt(2) * np.sin(2 * np.pi * frequency_hz * time_s) * (time_s >= start_s) * (time_s < end_s)


def noise(sensor, rms):
    return np.random.default_rng(0).normal(0, rms, sensor.samples.shape)


def with_first_channel(recording, samples):
    return replace(recording, channels=(replace(recording.channels[0], samples=samples), *recording.channels[1:]))
