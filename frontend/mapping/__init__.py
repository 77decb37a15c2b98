"""Saying which channel is which, and the montages that keep a site's answers."""
