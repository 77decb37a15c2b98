from django.dispatch import Signal

subject_withdrawing = Signal()
"""Sent with `subject` inside the withdrawal's transaction, before anything is deleted.

A receiver deletes its own rows that hold the subject, and returns the storage names of their files, if any.
"""
