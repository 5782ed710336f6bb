"""Writes a trace through the templates. It computes nothing."""
