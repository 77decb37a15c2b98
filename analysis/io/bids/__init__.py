"""EMG-BIDS data sets."""
