"""Influence lines, from plain numbers.

Figures know no mechanics, so `line_drawing` and `loaded_line_drawing` are in `tutor/influence/pictures.py`.
"""
