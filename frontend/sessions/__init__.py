"""A subject's visits."""
