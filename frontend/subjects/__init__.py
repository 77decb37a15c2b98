"""A study's subjects."""
