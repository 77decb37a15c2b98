"""Every code that a finding can have, with a name for it. docs/quality.md gives each one's rule."""

from collections.abc import Mapping

from analysis.results import Results

FINDING_LABELS: Mapping[str, str] = {
    "hum": "Mains hum",
    "clipped": "Clipping",
    "motion_artefact": "Motion artefact",
    "spike": "Spikes",
    "dropout": "Dropouts",
    "detached": "Detached electrode",
    "low_snr": "Low signal-to-noise ratio",
    "low_rate": "Low sampling rate",
    "implausible_amplitude": "Implausible amplitude",
    "envelope": "Envelope instead of raw EMG",
    "heartbeat": "Heartbeat instead of a muscle",
    "flat": "Flat signal",
    "flat_axis": "Flat axis",
    "not_worn": "Sensor not worn",
    "no_steps": "No steps on an insole",
    "inverted": "Inverted foot force",
    "partial_stance": "Insole under part of the foot",
    "too_short": "Too short",
    "too_few_steps": "Too few steps",
    "not_a_walk": "Not a walk",
    "not_still": "Walking in a seated task",
    "no_usable_sensor": "No usable sensor",
    "excluded": "Partly excluded by a reviewer",
}


def finding_codes(results: Results) -> set[str]:
    """Of the recording as a whole, and of each of its sensors."""
    of_sources = [finding for source in results.sources for finding in source.findings]
    return {finding.code for finding in (*results.findings, *of_sources)}
