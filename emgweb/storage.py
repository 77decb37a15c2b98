"""The path by which settings name the store on a disk."""

from emgweb.base.storage import DurableStorage

__all__ = ["DurableStorage"]
