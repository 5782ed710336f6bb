"""Circular arcs, and the straight members that run on from them, in the angle at the centre."""
