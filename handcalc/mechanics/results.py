"""What a solution finds, for the structure as it was written."""

from collections.abc import Mapping
from dataclasses import field

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.model import End


@record
class ArchResults:
    """A moment is None if the arch has none of that sign, or if the symbols' values would decide it."""

    thrust: Expr
    most_sagging: Expr | None
    most_hogging: Expr | None
    sagging_at: Expr | None = None
    """Along the chord from its start."""
    hogging_at: Expr | None = None


@record
class Results:
    """Moments and rotations are in the solution's own sign convention."""

    end_moments: Mapping[End, Expr]
    end_shears: Mapping[End, Expr]
    axial_forces: Mapping[End, Expr]
    reactions: Mapping[str, Mapping[str, Expr]]
    """x, y and moment."""
    displacements: Mapping[str, Mapping[str, Expr]]
    """x, y and, unless every member is pinned there, rotation."""
    ties: Mapping[End, Expr] = field(default_factory=dict)
    torques: Mapping[End, Expr] = field(default_factory=dict)
    """In a grid, about each member's own direction by the right-hand rule."""
    arches: Mapping[End, ArchResults] = field(default_factory=dict)
