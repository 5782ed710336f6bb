"""The force method."""
