"""Bulk data in: a dry run makes a plan and writes nothing; carrying the plan out adds only what the study lacks."""
