"""A student's answers: their names, values, directions and sign convention."""
