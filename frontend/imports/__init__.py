"""Sending many records at once: checking, correcting and confirming."""
