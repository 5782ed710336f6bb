"""The problem as it was read, its unknowns and the shortcuts that are taken."""
