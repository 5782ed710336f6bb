"""Influence lines and moving loads. `page` puts the steps in order, and `document` holds the results."""
