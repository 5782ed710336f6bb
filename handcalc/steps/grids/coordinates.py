"""Names for a grid's movements."""

from handcalc.mechanics.kinematics.grids import Grid
from handcalc.sheet import Notation, Unknowns


def grid_unknowns(notation: Notation, grid: Grid) -> Unknowns:
    return Unknowns(notation, grid.unconstrained, by_joint=True)
