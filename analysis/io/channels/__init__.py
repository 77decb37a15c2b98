"""What a file's columns are: their names, units and timing, and the user's word on them."""
