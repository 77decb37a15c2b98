"""Backing an installation up, restoring it, and verifying its stored files."""
