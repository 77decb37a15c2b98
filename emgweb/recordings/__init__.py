"""Uploaded recordings and their analyses."""
