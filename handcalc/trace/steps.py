"""A trace: the steps of one worked solution, in order."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from sympy import Expr

from handcalc.trace.blocks import Block, Equation
from handcalc.trace.text import Text

StepKind = Literal[
    "problem",
    "answer",
    "degrees-of-freedom",
    "overhang",
    "symmetry",
    "end-conditions",
    "fixed-end-moments",
    "chord-rotations",
    "slope-deflection-equations",
    "equilibrium",
    "solution",
    "end-moments",
    "rigid-members",
    "shears",
    "reactions",
    "checks",
    "diagrams",
    "displacements",
]


@dataclass(frozen=True)
class Step:
    kind: StepKind
    title: str
    why: Text
    blocks: tuple[Block, ...]

    @property
    def numbered(self) -> bool:
        """The problem and the answer in brief stand before the working."""
        return self.kind not in ("problem", "answer")


@dataclass(frozen=True)
class Trace:
    title: str
    subtitle: str
    steps: tuple[Step, ...]

    def equations(self) -> Iterator[Equation]:
        return (block for step in self.steps for block in step.blocks if isinstance(block, Equation))

    @cached_property
    def quantities(self) -> Mapping[str, Expr]:
        """Every quantity that a line works out, by its Python name: `FEM_BC`, `theta_B`, `M_BA`."""
        return {line.finds.name: line.finds.value for line in self.equations() if line.finds}
