"""Chord rotations, and the equations of equilibrium that go with each movement."""
