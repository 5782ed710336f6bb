"""Exact arithmetic on SymPy values, without `simplify` or `Matrix.solve`."""
