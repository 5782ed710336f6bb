"""Names and numbers for a grid's movements."""

from collections.abc import Sequence

from handcalc.mechanics.kinematics.grids import Grid
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End
from handcalc.sheet import Notation, Sheet, Unknowns
from handcalc.trace.blocks import Table, row
from handcalc.trace.text import text


def grid_unknowns(notation: Notation, grid: Grid) -> Unknowns:
    unknowns = Unknowns(notation, grid.unconstrained, by_joint=True)
    for key in grid.axes:
        if key.far:
            unknowns.names[key] = notation.name("θ", f"{key.joint},{key.far[1]}")
    return unknowns


def meaning(grid: Grid, key: Coordinate) -> str:
    if not key.turns:
        return f"the upward movement of {key.joint}"
    if key not in grid.axes:
        return f"the rotation of {grid.problem.label(End(key.joint, key.far))} at its hinge {key.joint}"
    if key.far:
        return f"the rotation of {key.joint}, seen with {key.far[1]} running to the right"
    return f"the rotation of {key.joint}, in the plane of its beam"


def show_grid_coordinates(sheet: Sheet, grid: Grid, unknowns: Unknowns, keys: Sequence[Coordinate]) -> None:
    sheet.begin(
        "coordinates",
        "Coordinates",
        "A joint of a grid can rise, and can tilt in two directions. A tilt that no member resists "
        "is left out.",
    )
    rows = (
        row(
            str(number),
            unknowns.names[key],
            meaning(grid, key),
            "active" if key in grid.active else "restrained",
        )
        for number, key in enumerate(keys, 1)
    )
    if keys:
        sheet.add(
            Table((text("Number"), text("Symbol"), text("Movement"), text("Kind")), tuple(rows), "llll")
        )
    if grid.idle:
        sheet.say(
            "A line of members is free to spin about itself. No load makes it, so that spin is held at zero."
        )
