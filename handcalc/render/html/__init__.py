"""HTML, with MathML and SVG."""
