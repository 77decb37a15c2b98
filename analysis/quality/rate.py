"""Whether the device sampled fast enough."""

from analysis.quality.inspection import Inspection
from analysis.results import Finding


def too_low(inspection: Inspection) -> Finding | None:
    limits = inspection.limits
    rate_hz = inspection.sensor.rate_hz
    if rate_hz >= limits.sound_rate_hz:
        return None
    advice = f"Check the rate, or set the device to {limits.advised_rate_hz} Hz or more and repeat."
    if rate_hz < limits.least_rate_hz:
        return Finding("low_rate", "fail", f"A rate of {rate_hz:.5g} Hz is too low to measure anything. {advice}")
    return Finding("low_rate", "warn", f"A rate of {rate_hz:.5g} Hz misses the fast part of the signal. {advice}")
