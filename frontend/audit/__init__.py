"""The audit trail, locking a session, and withdrawing a subject."""
