"""What every app builds on: the base record, the file store and the events that apps send one another."""
