"""A recording without its samples, ready for JSON."""

from dataclasses import asdict
from typing import Any

import numpy as np

from analysis.signals import Channel, Floats, Recording

_TRAITS = ("name", "kind", "muscle", "side", "placement", "axis", "sensor", "rate_hz", "unit")


def describe(recording: Recording) -> dict[str, Any]:
    return {
        "format": recording.format,
        "simulated": recording.simulated,
        "channels": [_channel(index, channel) for index, channel in enumerate(recording.channels)],
        "events": [asdict(event) for event in recording.events],
        "needs": list(recording.needs),
        "warnings": list(recording.warnings),
    }


def _channel(index: int, channel: Channel) -> dict[str, Any]:
    traits = {trait: getattr(channel, trait) for trait in _TRAITS}
    return {"index": index, **traits, "n_samples": len(channel.samples), "std": _std(channel.samples)}


def _std(samples: Floats) -> float | None:
    recorded = samples[np.isfinite(samples)]
    if not recorded.size:
        return None
    with np.errstate(over="ignore", invalid="ignore"):
        std = recorded.std()
    return float(std) if np.isfinite(std) else None
