"""Bytes, text or Python data to a tree of located text. It knows nothing of structures or of SymPy."""
