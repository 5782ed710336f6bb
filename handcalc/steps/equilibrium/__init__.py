"""A determinate structure by equilibrium: free bodies, reactions, and the forces at a cut."""
