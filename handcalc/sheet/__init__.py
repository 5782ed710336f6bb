"""What an engine writes on: names, digits, units and words."""
