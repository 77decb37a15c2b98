"""What the recording's page says about its channels: what is still unknown, and what a montage answered."""

from dataclasses import dataclass
from datetime import datetime

from analysis.sensors import has_axes
from analysis.sensors.foot_force import FOOT_FORCE
from emgweb.recordings.models import Analysis

_NAMED_AT_MOST = 4


@dataclass(frozen=True)
class UsedMontage:
    saved_at: datetime
    rates_hz: list[float]
    units: list[str]


def used_montage(analysis: Analysis) -> UsedMontage | None:
    if not analysis.montage:
        return None
    entries = analysis.montage["channel_map"]
    return UsedMontage(
        datetime.fromisoformat(analysis.montage["saved_at"]),
        sorted({entry["rate_hz"] for entry in entries if "rate_hz" in entry}),
        sorted({entry["unit"] for entry in entries if "unit" in entry} - {"none"}),
    )


def unknowns(analysis: Analysis) -> list[str]:
    """One sentence for each thing that neither the file nor anyone else has told."""
    channels = analysis.description["channels"] if analysis.description else []
    emg = [channel for channel in channels if channel["kind"] == "emg"]
    placed = [channel for channel in channels if has_axes(channel["kind"])]
    insoles = [channel for channel in channels if channel["kind"] == FOOT_FORCE.key]
    lacking = {
        "side": [channel["name"] for channel in insoles if not channel["side"]],
        "muscle": [channel["name"] for channel in emg if not channel["muscle"]],
        "sensor’s place": [channel["name"] for channel in placed if not channel["placement"]],
        "unit": [channel["name"] for channel in emg + placed if not channel["unit"]],
    }
    return [f"The {what} is not known for {_listed(names)}." for what, names in lacking.items() if names]


def _listed(names: list[str]) -> str:
    more = len(names) - _NAMED_AT_MOST
    return ", ".join(names[:_NAMED_AT_MOST]) + (f" and {more} more" if more > 0 else "")
