"""A study's data out, as tables or as EMG-BIDS."""
