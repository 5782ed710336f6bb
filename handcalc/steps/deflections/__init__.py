"""The ways of working a movement at a place, once the forces are known."""
