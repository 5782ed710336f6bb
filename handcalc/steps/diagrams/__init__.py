"""Moments along the members, and their diagrams."""
