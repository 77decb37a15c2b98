"""Whether a signal is fit to be measured."""

import numpy as np

from analysis.results import Finding
from analysis.sensors import Sensor


def check_sensor(sensor: Sensor) -> tuple[Finding, ...]:
    if not (np.abs(np.diff(sensor.samples, axis=0)) > 0).any():
        return (Finding("flat", "fail", "There is no signal. Check that the sensor is on and attached, then repeat."),)
    return ()
