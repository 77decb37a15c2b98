"""Whether the device sampled fast enough."""

from analysis.quality.inspection import Inspection
from analysis.results import Finding

# Fail below, warn below, and what to ask for. A rate derived from a time column is a hair off its nominal value.
_EMG_HZ = 195, 900, 1000
_ACC_HZ = 24.5, 49, 100


def too_low(inspection: Inspection) -> Finding | None:
    fail_hz, warn_hz, advised_hz = _EMG_HZ if inspection.is_emg else _ACC_HZ
    rate_hz = inspection.sensor.rate_hz
    if rate_hz >= warn_hz:
        return None
    advice = f"Check the rate, or set the device to {advised_hz} Hz or more and repeat."
    if rate_hz < fail_hz:
        return Finding("low_rate", "fail", f"A rate of {rate_hz:.5g} Hz is too low to measure anything. {advice}")
    return Finding("low_rate", "warn", f"A rate of {rate_hz:.5g} Hz misses the fast part of the signal. {advice}")
