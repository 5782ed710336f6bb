"""Free bodies: shears, axial forces, reactions and the check."""
