"""A problem as the page draws it for editing: whatever can be read of it, however unfinished or faulty."""

from handcalc.web.sketch.outline import sketch_of

__all__ = ["sketch_of"]
