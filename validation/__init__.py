"""The figures of docs/validation.md, from public recordings. A suite is a module with `run(folder)`."""

Table = list[tuple[str, ...]]
"""A header, then rows."""
