"""The parts that the rest of the window shares."""
