"""How a structure can move, and whether it is stable."""
