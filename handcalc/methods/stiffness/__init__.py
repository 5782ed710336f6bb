"""The stiffness method."""
