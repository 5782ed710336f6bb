"""Influence lines by Müller-Breslau's principle: release the effect, apply a unit action, scale the shape."""

from handcalc.tutor.influence.breslau.shape import displaced_shape
from handcalc.tutor.influence.breslau.working import work_line, work_lines

__all__ = ["displaced_shape", "work_line", "work_lines"]
