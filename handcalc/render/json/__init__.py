"""The trace as data for other programs."""
