"""Whether a signal is fit to be measured."""

import numpy as np

from analysis.results import Finding
from analysis.sensors import Sensor


def check_sensor(sensor: Sensor) -> tuple[Finding, ...]:
    samples = sensor.samples[np.isfinite(sensor.samples)]
    if not (np.abs(np.diff(sensor.samples, axis=0)) > 0).any():
        return (Finding("flat", "fail", "There is no signal. Check that the sensor is on and attached, then repeat."),)
    if sensor.source.kind == "emg" and np.isin(samples, (samples.min(), samples.max())).mean() > 0.05:
        return (Finding("clipped", "fail", "The signal is clipped. Lower the gain and repeat."),)
    return ()
