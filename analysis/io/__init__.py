"""Files in, recordings out."""

from analysis.io.channel_map import ChannelAssignment
from analysis.io.description import describe
from analysis.io.manifest import ManifestRow, read_manifest
from analysis.io.reading import read

__all__ = ["ChannelAssignment", "ManifestRow", "describe", "read", "read_manifest"]
