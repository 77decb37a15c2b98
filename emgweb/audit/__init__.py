"""The audit trail, and the withdrawal that alone may erase from it."""
