"""Features: plain functions from samples to numbers, each declared once in its own module."""
