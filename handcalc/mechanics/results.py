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
    sagging_at: tuple[Expr, ...] = ()
    """Along the chord from its start, with every place of equal peaks."""
    hogging_at: tuple[Expr, ...] = ()


@record
class CableResults:
    tensions: Mapping[str, Expr]
    """By their subscripts on the page."""
    lengths: Mapping[str, Expr]
    """The sags that were not given, and the whole length, by their names."""


@record
class SectionResults:
    """At a place that was asked about. Forces are signed as on the diagrams."""

    member: End | None
    """None at a frame's joint, which has only movements."""
    values: Mapping[str, Expr]
    """at, moment, shear, axial, x, y and rotation. Where one jumps, it is the value just beyond."""
    before: Mapping[str, Expr]
    """The other side of each jump."""
    label: str
    """The subscript of its quantities on the page."""
    is_rounded: bool = False


@record
class PlasticHinge:
    member: End
    at: Expr
    """From the member's start."""


@record
class Collapse:
    load_factor: Expr
    hinges: tuple[PlasticHinge, ...]
    required_moment: Expr | None
    """The value of the symbol Mp for which the load factor is 1."""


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
    sections: Mapping[str, SectionResults] = field(default_factory=dict)
    """By each place as it was written."""
    collapse: Collapse | None = None
    """With it, the forces are those at collapse, and any that statics does not fix is left out."""
    cable: CableResults | None = None
