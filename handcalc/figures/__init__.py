"""Turns a structure or a result into a drawing.

A figure is a function that paints one `View` of the structure on a `Canvas`, out of the symbols in this
package, and asks for its labels. `layout.lay_out` chooses the scale and the strips; the canvas finds each
label a free place.
"""
