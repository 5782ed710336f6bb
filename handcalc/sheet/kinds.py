"""The kinds of structure, plane and grid: each one's geometry, words and figure."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping

from handcalc.basics.records import record
from handcalc.figures.coordinates import IN_ELEVATION, OBLIQUE, Projection
from handcalc.figures.grids import draw_grid
from handcalc.figures.structure import draw_structure
from handcalc.mechanics.kinematics.framework import Component, Framework
from handcalc.mechanics.kinematics.grids import Grid, twists
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.kinematics.plane import Plane
from handcalc.mechanics.shortcuts.idealisation import Idealisation, idealise
from handcalc.mechanics.shortcuts.releases import Releases
from handcalc.mechanics.statics.balances import balances_of
from handcalc.model import End, Member, Problem, Sense
from handcalc.sheet.notation import Notation
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.numbers import Numbers


@record
class StructureKind(ABC):
    framework: Callable[[Problem, Sense], Framework]
    draw: Callable[[Problem, Numbers, Mapping[End, Formula]], Drawings]
    projection: Projection
    local_movements: tuple[str, str]
    """What a member's end does along its axial and its transverse coordinate."""
    twists: bool
    """Whether a member's axial coordinate is a twist, and not a stretch."""
    axial_cause: str
    """How a unit displacement comes to stretch or twist a member."""
    joint_freedoms: str = ""
    """What a reader needs to be told of the ways in which its joints move."""
    names_terms: bool = False
    """Whether the reduced method names an element's k_b and k_t, and each net load."""

    @abstractmethod
    def idealise(
        self, problem: Problem, sense: Sense, shortcuts: Collection[str], *, storeys: bool
    ) -> Idealisation:
        """The structure after those of the shortcuts that this kind has."""

    @abstractmethod
    def noun(self, problem: Problem) -> str: ...

    @abstractmethod
    def rotation_in_words(self, problem: Problem, key: Coordinate) -> str: ...

    @abstractmethod
    def axial_rigidity(self, notation: Notation, member: Member) -> Symbol | None:
        """What resists the member's stretch or twist, if it has one."""

    @abstractmethod
    def axial_action(self, notation: Notation, member: Member) -> Symbol:
        """The name of the member's mean tension, or of its torque."""

    @abstractmethod
    def element_noun(self, components: Collection[Component]) -> str: ...


class _Plane(StructureKind):
    def idealise(
        self, problem: Problem, sense: Sense, shortcuts: Collection[str], *, storeys: bool
    ) -> Idealisation:
        return idealise(problem, sense, shortcuts, storeys=storeys)

    def noun(self, problem: Problem) -> str:
        if problem.hanging_cable:
            return "hanging cable"
        if problem.has_circle and len(problem.supports) == 1:
            return "curved cantilever"
        if not problem.is_plain:
            return "structure with an arch"
        return "truss" if problem.is_truss else "beam" if problem.is_beam else "frame"

    def rotation_in_words(self, problem: Problem, key: Coordinate) -> str:
        if key.far:
            return f"the rotation of {problem.label(End(key.joint, key.far))} at the hinge {key.joint}"
        return f"the rotation of {key.joint}"

    def axial_rigidity(self, notation: Notation, member: Member) -> Symbol | None:
        return None if member.axial_rigidity is None else notation.axial(member)

    def axial_action(self, notation: Notation, member: Member) -> Symbol:
        return notation.mean_tension(member)

    def element_noun(self, components: Collection[Component]) -> str:
        return "member" if Component.ROTATION in components else "bar"


class _Grid(StructureKind):
    def idealise(
        self, problem: Problem, sense: Sense, shortcuts: Collection[str], *, storeys: bool
    ) -> Idealisation:
        whole = Grid(problem, sense).supported
        return Idealisation(whole, (), whole, None, whole, balances_of(whole), Releases())

    def noun(self, problem: Problem) -> str:
        return "grid"

    def rotation_in_words(self, problem: Problem, key: Coordinate) -> str:
        if key.axis:
            return f"the rotation of {key.joint}, seen with {key.axis} running to the right"
        if key.far:
            return f"the rotation of {problem.label(End(key.joint, key.far))} at its hinge {key.joint}"
        return f"the rotation of {key.joint}, in the plane of its beam"

    def axial_rigidity(self, notation: Notation, member: Member) -> Symbol | None:
        return notation.torsional(member) if twists(notation.problem, member) else None

    def axial_action(self, notation: Notation, member: Member) -> Symbol:
        return notation.of_end("T", member.key)

    def element_noun(self, components: Collection[Component]) -> str:
        return "member that twists" if Component.AXIAL in components else "member that only bends"


PLANE = _Plane(
    framework=Plane,
    draw=draw_structure,
    projection=IN_ELEVATION,
    local_movements=("the movement along it", "the movement to the left of its direction"),
    twists=False,
    axial_cause="the part of the movement that lies along it changes its length",
)
GRID = _Grid(
    framework=Grid,
    draw=draw_grid,
    projection=OBLIQUE,
    local_movements=("the twist", "the upward movement"),
    twists=True,
    axial_cause="the part of the rotation that is about its axis twists it",
    joint_freedoms="A joint of a grid can rise, and can tilt in two directions. "
    "A tilt that no member resists is left out.",
    names_terms=True,
)


def structure_kind(problem: Problem) -> StructureKind:
    return GRID if problem.is_grid else PLANE
