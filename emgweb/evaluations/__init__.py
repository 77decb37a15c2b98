"""Questions put to a study's data that make no model: an external validation, and a rating as the target."""
