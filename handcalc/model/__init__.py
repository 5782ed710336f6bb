"""A problem as frozen data, in one set of units. x is to the right, y up, and moments are anticlockwise."""
