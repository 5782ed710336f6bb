"""The cantilever method."""
