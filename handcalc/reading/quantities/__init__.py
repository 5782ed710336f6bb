"""Text such as `3L/4` or `200 GPa * 4e8 mm^4` to an exact value, with its dimension checked."""
