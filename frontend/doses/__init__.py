"""A subject's doses of medication."""
