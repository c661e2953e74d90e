"""Forces from an analysis program."""
