"""A canvas, labels, arrows and symbols, which know no structure."""
