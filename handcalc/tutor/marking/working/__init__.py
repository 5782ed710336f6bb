"""Reads down a student's page, and marks each line against their own lines above it."""
