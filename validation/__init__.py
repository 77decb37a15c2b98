"""The figures of docs/validation.md. A suite is a function that returns a table, and a line in `__main__`."""

Table = list[tuple[str, ...]]
"""A header, then rows."""
