"""The workbench: a page on the user's own machine, and a thin door onto the same functions."""
