"""The screen on which a visit is started and its files come in."""
