"""What the three ways for beams share: the moment as terms, the lengths to work, and the results."""
