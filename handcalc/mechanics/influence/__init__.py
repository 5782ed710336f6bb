"""Influence lines, and the worst places of moving loads on them."""
