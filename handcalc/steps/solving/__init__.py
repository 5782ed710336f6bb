"""Linear equations, solved on the page."""
