"""Text files: their encoding, and the layout, header and numbers of a table."""
