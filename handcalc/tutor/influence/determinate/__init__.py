"""The influence line of a determinate structure, by statics with the unit load at x."""

from handcalc.tutor.influence.determinate.working import work_line, work_lines

__all__ = ["work_line", "work_lines"]
