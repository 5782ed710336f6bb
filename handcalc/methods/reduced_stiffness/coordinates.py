"""The structure's coordinates, and each element's own."""

from collections.abc import Iterator
from dataclasses import dataclass

from handcalc.figures.coordinates import Numbered, draw_coordinates
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, Spring
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import End, Member
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.arrays import Array
from handcalc.steps.solving.structure_matrix import numbered
from handcalc.trace.blocks import Table, row
from handcalc.trace.text import Text, text

_FEW = 4


@dataclass(frozen=True)
class Deformation:
    """One element coordinate: a stretch, or if it has an `end` a rotation."""

    label: str
    movement: Movement
    meaning: str
    end: End | None = None


Owner = Member | Spring


class Coordinates:
    def __init__(self, ideal: Idealisation, unknowns: Unknowns) -> None:
        self.ideal, self.unknowns, self.kinematics = ideal, unknowns, ideal.kinematics
        self.label = unknowns.notation.problem.label
        order = list(ideal.problem.joints)
        self.active = sorted(ideal.unknowns, key=lambda c: (order.index(c.joint), c.turns, c.direction))
        self.numbers = {coordinate: number for number, coordinate in enumerate(self.active, 1)}
        self.elements: dict[Owner, list[Deformation]] = {}
        owners: list[Owner] = [*ideal.problem.members, *self.kinematics.springs]
        found = ((owner, each) for owner in owners for each in self._deformations(owner))
        for number, (owner, each) in enumerate(found, 1):
            self.elements.setdefault(owner, []).append(Deformation(f"{number}*", *each))

    def _deformations(self, owner: Owner) -> Iterator[tuple[Movement, str, End | None]]:
        kinematics, releases = self.kinematics, self.ideal.releases
        if isinstance(owner, Spring):
            yield kinematics.stretch(owner), "twist" if owner.coordinate.turns else "stretch", None
            return
        if owner.axial_rigidity is not None:
            yield kinematics.elongation(owner), "stretch", None
        if owner.flexural_rigidity is None:
            return
        if releases.condition(owner) == "guided":
            turned = kinematics.rotation(owner.key) - kinematics.rotation(owner.key.other)
            yield turned, f"rotation of {owner.start} less that of {owner.end}", owner.key
            return
        for end in owner.ends:
            if end not in releases.known_ends:
                yield kinematics.bend(end), f"rotation at {end.near} from the chord", end

    def name(self, owner: Owner) -> str:
        if isinstance(owner, Member):
            return self.label(owner.key)
        joint, direction, _ = owner.coordinate
        return f"{joint},{direction[0]}"

    def title(self, owner: Owner) -> str:
        if isinstance(owner, Member):
            return self.name(owner)
        way = {"x": "Horizontal", "y": "Vertical", "rotation": "Rotational"}[owner.coordinate.direction]
        return f"{way} spring at {owner.coordinate.joint}"

    def linked(self, owner: Owner) -> list[Coordinate]:
        """The columns of an element's transformation that are written out."""
        moving = [c for c in self.active if any(c in each.movement.terms for each in self.elements[owner])]
        return self.active if moving and len(self.active) <= _FEW else moving

    def labels(self, deformations: list[Deformation]) -> tuple[Text, ...]:
        return tuple(text(each.label) for each in deformations)

    def transformation(self, deformations: list[Deformation], columns: list[Coordinate]) -> Array:
        rows = [[each.movement[column] for column in columns] for each in deformations]
        return Array(rows, self.labels(deformations), numbered(self.numbers, columns), power=None)


def show_coordinates(sheet: Sheet, coordinates: Coordinates) -> None:
    if not coordinates.elements:
        return
    problem, unknowns, sense = coordinates.ideal.problem, coordinates.unknowns, sheet.notation.sense
    sheet.begin(
        "coordinates",
        "Coordinates",
        "The unknown movements are the global coordinates. An element's own, marked with a star, ",
        "are the ways in which it can deform.",
        "" if problem.is_truss else " A span that bends is taken as simply supported on its chord.",
    )
    if coordinates.active:
        rows = tuple(
            row(str(n), unknowns.names[c], unknowns.meaning(c)) for c, n in coordinates.numbers.items()
        )
        sheet.add(
            Table((text("Number"), text("Symbol"), text("Movement")), rows, "lll", text("Global coordinates"))
        )
        ways = {"x": (1.0, 0.0), "y": (0.0, 1.0)}
        marks = [
            Numbered(str(n), End(c.joint, c.far) if c.far else c.joint, ways.get(c.direction))
            for c, n in coordinates.numbers.items()
        ]
        # A cantilever on springs leaves only its root, once the overhang is cut off.
        shown = problem if problem.members else sheet.notation.problem
        sheet.draw(draw_coordinates(shown, marks, sense, "The global coordinates."), "Global coordinates.")
    own = [(owner, each) for owner, deformations in coordinates.elements.items() for each in deformations]
    rows = tuple(row(each.label, coordinates.title(owner), each.meaning) for owner, each in own)
    sheet.add(
        Table(
            (text("Number"), text("Element"), text("Deformation")), rows, "lll", text("Element coordinates")
        )
    )
    marks = [
        Numbered(each.label, each.end or owner.key, None if each.end else (1.0, 0.0), "result")
        for owner, each in own
        if isinstance(owner, Member)
    ]
    if marks:
        sheet.draw(
            draw_coordinates(problem, marks, sense, "The element coordinates."), "Element coordinates."
        )
    for member in problem.members:
        if member.rigid:
            sheet.say(
                f"{coordinates.name(member)} is rigid, so it is no element. It only ties movements together."
            )
