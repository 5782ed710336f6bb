"""The moment-distribution method."""
