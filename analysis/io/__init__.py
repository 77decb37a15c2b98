"""Files in, recordings out."""

from analysis.io.channel_map import ChannelAssignment, apply_channel_map, channel_map_from_json, channel_map_to_json
from analysis.io.description import describe
from analysis.io.doses import DoseRow, read_doses
from analysis.io.manifest import ManifestRow, read_manifest
from analysis.io.reading import read

__all__ = [
    "ChannelAssignment",
    "DoseRow",
    "ManifestRow",
    "apply_channel_map",
    "channel_map_from_json",
    "channel_map_to_json",
    "describe",
    "read",
    "read_doses",
    "read_manifest",
]
