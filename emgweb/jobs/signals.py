"""What other apps can listen for, so that the sweeper need not know them."""

from django.dispatch import Signal

tidying = Signal()
"""Sent about once a minute, for deleting what has outlived its time. Several processes may send it at once."""
