"""What a way of working movements is given, and what it finds."""

from collections.abc import Mapping
from dataclasses import field

from handcalc.algebra import Expr
from handcalc.basics.records import record
from handcalc.mechanics.results import Results
from handcalc.model.places import Point


@record
class Target:
    written: str
    """As the question wrote it."""
    label: str
    """The subscript of its movements: a joint's name, or a letter that the page gives the point."""
    point: Point
    is_largest: bool = False
    """The question asks where the deflection is greatest. A way that can find that place works it out."""


@record
class Question:
    results: Results
    """A way takes the forces from these, and never the displacements."""
    targets: tuple[Target, ...]
    redundants: tuple[str, ...] = ()
    """Those that the method released, as --redundants spells them."""
    detail: str = "normal"


@record
class Moved:
    """x, y and rotation, signed as a solution's displacements are. A joint of bars has no rotation."""

    parts: Mapping[str, Expr]
    before: Mapping[str, Expr] = field(default_factory=dict)
    """Those that differ just before the place, as a rotation does at a hinge."""
