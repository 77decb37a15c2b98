"""Compiled numerics. The web process never loads them, so whoever needs one imports it where it is used."""
