"""The reduced-stiffness method."""
