"""Ways to make a structure smaller before it is analysed."""
