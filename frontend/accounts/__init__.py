"""Signing in, the pages that one-time links open, and a user's own account."""
