"""Asking for an export of a study, and downloading it."""
