"""Finding steps, bursts and the stretches worth analysing."""
