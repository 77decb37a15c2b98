"""A study's trained models and the scores that they give."""
