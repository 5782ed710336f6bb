"""LaTeX with TikZ, and the PDF made from it."""
