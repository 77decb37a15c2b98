"""The user's studies, and each one's overview."""
