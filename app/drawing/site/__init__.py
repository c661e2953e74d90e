"""The views on the contractor's drawings: what to build and where, and nothing of the check."""
