"""The parts of a grid's solution that the methods share."""
