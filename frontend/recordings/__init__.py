"""Uploading a recording, and reading what was found in it."""
