"""A structure as the force method sees it: unknown forces, and the equations of equilibrium."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from handcalc.algebra import Expr, S
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.framework import Framework
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.model import End, Problem, Vector
from handcalc.sheet import Notation
from handcalc.steps.primary.work_terms import Source
from handcalc.trace.formula import Formula, Symbol

Kind = Literal["moment", "axial", "tie", "torque", "hold", "clamp", "spring", "contact"]


@dataclass(frozen=True, eq=False)
class Action:
    """An unknown force or moment."""

    kind: Kind
    name: Symbol
    meaning: str
    movement: Movement
    """What it does work on. A reaction has its joint's movement reversed."""
    preference: tuple[float, ...]
    """The lowest is the first that a person would take as a redundant."""
    joint: str = ""
    end: End | None = None
    way: Vector | None = None
    flexibility: Formula | None = None
    """Of a bar, a spring or a member that twists."""
    source: Source = Source.STRETCH
    """What the flexibility is that of."""
    imposed: Expr = S.Zero
    """Its movement where it has no force: a free growth, or a settlement reversed."""
    deforms: bool = False
    turns: bool = False
    spellings: tuple[str, ...] = ()

    def unit(self, notation: Notation) -> str:
        return notation.units.moment if self.turns else notation.units.force

    @property
    def is_reaction(self) -> bool:
        return self.kind in ("hold", "clamp", "spring")

    @property
    def is_rigid_reaction(self) -> bool:
        return self.kind in ("hold", "clamp")

    @property
    def is_stated(self) -> bool:
        """Whether a state of the primary structure gives its value, which no moment diagram shows."""
        is_strained = self.flexibility is not None and self.kind != "moment"
        return self.is_reaction or is_strained or self.kind == "contact"


@record
class Structure:
    notation: Notation
    framework: Framework
    actions: list[Action]
    loads: Mapping[Coordinate, Expr]
    """For each equation."""

    @property
    def problem(self) -> Problem:
        return self.notation.problem
