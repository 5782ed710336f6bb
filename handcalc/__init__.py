"""Worked solutions by the classical hand methods of structural analysis."""
