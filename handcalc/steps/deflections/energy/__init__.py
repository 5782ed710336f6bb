"""What the unit-load method and Castigliano's theorem share."""
