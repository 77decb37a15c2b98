"""A visit on paper."""
