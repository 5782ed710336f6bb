"""What every kind of member says of itself."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import field
from typing import TYPE_CHECKING, ClassVar

from handcalc.algebra import Expr, S
from handcalc.basics.errors import NOWHERE, Place
from handcalc.basics.records import record
from handcalc.model.members.law import Law
from handcalc.model.structure import End
from handcalc.trace.formula import Formula

if TYPE_CHECKING:
    from handcalc.model.members.haunched import Haunch

Ratios = Mapping[str, Formula]
Datum = Callable[[str, Expr], Formula]
"""Gives the symbol for a value of the problem, from a textbook's letter for it."""


@record
class Member(ABC):
    """A rigidity of None means no deformation of that kind."""

    start: str
    end: str
    length: Expr
    flexural_rigidity: Expr | None
    shear_rigidity: Expr | None = None
    axial_rigidity: Expr | None = None
    cable: bool = False
    rise: Expr | None = None
    """Of an arch: the height of a parabola over the middle of its chord. `length` is the chord's."""
    tie: Expr | None = None
    """The EA of a bar between an arch's ends."""
    torsional_rigidity: Expr | None = None
    plastic_moment: Expr | None = field(default=None, kw_only=True)
    place: Place = field(default=NOWHERE, compare=False)
    end_springs: tuple[Expr | None, Expr | None] = (None, None)
    """The rotational stiffness between each of its `ends` and the joint there."""
    haunches: "tuple[Haunch, ...]" = ()

    rigid: ClassVar[bool] = False
    bar: ClassVar[bool] = False
    circular: ClassVar[bool] = False
    """An arc, which no working in powers of x may be given."""
    uniform: ClassVar[bool] = False
    """The same all along, so that its mirror image and its half are members of the same kind."""
    prismatic: ClassVar[bool] = False
    """The tables' stiffnesses and fixed-end moments need no correction."""
    effect: ClassVar[str] = "the member's own flexibility"
    """What corrects them otherwise."""
    effect_on_fixed_ends: ClassVar[str] = "changes them"
    ratio_note: ClassVar[str] = ""
    """What its `ratios` are, if there is more to say than that they are for its `effect`."""

    @abstractmethod
    def law(self, end: End, ratios: Ratios) -> Law:
        """As seen from `end`, in the symbols that its `ratios` have been given."""

    def ratios(self, EI: Formula, L: Formula, datum: Datum) -> Ratios:
        """The formulas, by letter, of any pure numbers that its law is written in."""
        return {}

    def ratio_name(self, key: str) -> tuple[str, End]:
        """The letter of one of its `ratios`, and the end that it is marked with."""
        return key, self.key

    def spring_at(self, end: End) -> Expr | None:
        return self.end_springs[end.near == self.end]

    @property
    def has_springs(self) -> bool:
        return self.end_springs != (None, None)

    @property
    def key(self) -> End:
        return End(self.start, self.end)

    @property
    def ends(self) -> tuple[End, End]:
        return End(self.start, self.end), End(self.end, self.start)

    @property
    def extensible(self) -> bool:
        """Its ends can move apart under load."""
        return self.axial_rigidity is not None

    def height(self, at: Expr) -> Expr:
        """Above the chord."""
        return S.Zero

    def point(self, chord: complex, rise: float, share: float) -> complex:
        """For a drawing: from its start to its point that is plumb with this share of its chord."""
        return chord * share + 4j * rise * share * (1 - share)

    def outline(self, chord: complex, rise: float, steps: int) -> list[complex]:
        return [self.point(chord, rise, step / steps) for step in range(steps + 1)]

    def crown(self, chord: complex, rise: float) -> complex:
        """Its rise, from the middle of its chord."""
        return 1j * rise

    def tangent(self, chord: complex, rise: float) -> complex:
        """The way that it leaves the start of this chord."""
        return chord + 4j * rise
