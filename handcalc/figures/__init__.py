"""Turns a structure or a result into a drawing."""
