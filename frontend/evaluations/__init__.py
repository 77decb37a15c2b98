"""Validating a frozen model, judging a rating as the target, and reading their reports."""
