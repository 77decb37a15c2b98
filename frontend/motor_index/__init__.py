"""Fitting, reading and activating the motor index's basis."""
