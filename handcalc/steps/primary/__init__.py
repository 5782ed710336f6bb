"""A determinate primary structure: its releases, its cases, and virtual work on it."""
