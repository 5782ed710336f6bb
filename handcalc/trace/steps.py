"""A trace: the steps of one worked solution, in order."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import Literal

from handcalc.algebra import Expr, symbol
from handcalc.basics.records import record
from handcalc.trace.blocks import Block, MatrixEquation, Table, lines_of
from handcalc.trace.formula import Symbol
from handcalc.trace.placement import Detail
from handcalc.trace.rules import Rules
from handcalc.trace.text import Text

StepKind = Literal[
    "warnings",
    "problem",
    "answer",
    "degrees-of-freedom",
    "overhang",
    "symmetry",
    "end-conditions",
    "fixed-end-moments",
    "chord-rotations",
    "slope-deflection-equations",
    "free-moments",
    "three-moment-equations",
    "distribution-factors",
    "distribution",
    "sway",
    "correction",
    "rotation-factors",
    "restraint-moments",
    "contributions",
    "coordinates",
    "transformation",
    "element-matrices",
    "stiffness-matrix",
    "load-vector",
    "element-forces",
    "equilibrium",
    "solution",
    "end-moments",
    "rigid-members",
    "shears",
    "reactions",
    "bar-forces",
    "checks",
    "diagrams",
    "displacements",
    "indeterminacy",
    "redundants",
    "primary",
    "flexibility",
    "compatibility-check",
    "section",
    "deflection",
    "influence-line",
    "permanent-loads",
    "moving-loads",
    "envelope",
    "mechanisms",
    "lower-bound",
    "assumptions",
    "storey-shears",
    "accuracy",
    "derivation",
    "comparison",
    "marks",
]


@record
class Step:
    kind: StepKind
    title: str
    why: Text
    blocks: tuple[Block, ...]
    detail: Detail = Detail.NORMAL
    """FULL for a step that was not asked for."""

    @property
    def numbered(self) -> bool:
        """The problem and the answer in brief stand before the working."""
        return self.kind not in ("warnings", "problem", "answer", "comparison", "marks")


@record
class Trace:
    title: str
    subtitle: str
    steps: tuple[Step, ...]
    parts: tuple["Trace", ...] = ()
    """Whole workings that follow the steps."""
    folded: bool = False
    """As a part of another trace, it stays closed on a screen until it is asked for."""
    printed: bool = True
    """A folded part that is not printed is on a screen alone."""
    warnings: tuple[str, ...] = ()
    """About how the problem was read. They stand above the steps."""
    asks_name: bool = False
    """Its heading has a line for the reader's name."""
    rules: Rules = field(default_factory=Rules, compare=False, repr=False)
    """How its quantities follow from one another, for `reworking.py`."""

    @cached_property
    def found(self) -> Mapping[str, Symbol]:
        """A place's working may find a name again, as after a rounded table. The method's own value stays."""
        own: dict[str, Symbol] = {}
        at_places: dict[str, Symbol] = {}
        for step in self.steps:
            names = at_places if step.kind in ("section", "deflection") else own
            names.update((name.name, name) for block in step.blocks for name in _finds(block))
        return own | {key: name for key, name in at_places.items() if key not in own}

    @cached_property
    def quantities(self) -> Mapping[str, Expr]:
        """Every quantity that a line works out, by its Python name: `FEM_BC`, `theta_B`, `M_BA`."""
        return {name: found.value for name, found in self.found.items()}

    @cached_property
    def solved(self) -> "Solved":
        return Solved({symbol(name): value for name, value in self.quantities.items()})


def _finds(block: Block) -> tuple[Symbol, ...]:
    own = block.finds if isinstance(block, Table | MatrixEquation) else ()
    return (*(line.finds for line in lines_of(block) if line.finds), *own)


@record
class Solved:
    """Gives an unknown, and whatever was written in terms of it, the value that a later line finds."""

    values: Mapping[Expr, Expr]

    def value_of(self, name: Symbol) -> Expr | None:
        if name.value is None:
            return self.values.get(symbol(name.name))
        return name.value.xreplace(self.values)
