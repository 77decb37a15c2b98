"""Training, reading, comparing and activating a study's models."""
