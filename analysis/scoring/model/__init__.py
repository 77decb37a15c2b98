"""A fitted model: its parts, the score that it gives, and its stored form."""
