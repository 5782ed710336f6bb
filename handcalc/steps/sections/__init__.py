"""Forces and movements at the places that a question names."""
