"""What pages are made of: their frame, lists and forms."""
