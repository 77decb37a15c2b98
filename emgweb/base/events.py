"""How a lower layer reaches a higher one without knowing it. The higher app connects its receiver in `ready`."""

from django.dispatch import Signal

sweeping = Signal()
"""Sent in each sweep, once the sweeper has reached the database and taken back the silent jobs."""

tidying = Signal()
"""Sent about once a minute, for deleting what has outlived its time. Several processes may send it at once."""

recording_removing = Signal()
"""Sent with `recording` inside the removal's transaction, before anything is deleted.

A receiver voids its own copies of the recording, and returns the storage names of their files, if any.
"""

subject_withdrawing = Signal()
"""Sent with `subject` inside the withdrawal's transaction, before anything is deleted.

A receiver deletes its own rows that hold the subject, and returns the storage names of their files, if any.
"""
