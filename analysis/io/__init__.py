"""Files in, recordings out."""

from analysis.io.channels.channel_map import ChannelAssignment
from analysis.io.description import describe
from analysis.io.lists.manifest import ManifestRow, read_manifest
from analysis.io.reading import read

__all__ = ["ChannelAssignment", "ManifestRow", "describe", "read", "read_manifest"]
