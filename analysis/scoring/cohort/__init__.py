"""The cases that a model learns from, as a table of numbers and its splits."""
