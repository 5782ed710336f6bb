"""The structure's coordinates, and each element's own."""

from collections.abc import Iterator
from functools import cached_property
from itertools import count

from handcalc.basics.records import record
from handcalc.figures.coordinates import Numbered
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, Spring
from handcalc.mechanics.shortcuts.idealisation import Idealisation
from handcalc.model import End, Member
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.arrays import WIDEST_OPERAND, Array, matrix_name
from handcalc.steps.solving.structure_matrix import Numbering
from handcalc.trace.blocks import Table, row
from handcalc.trace.text import Text, text

_FEW = 4
_MOST_STACKED_ROWS = 12
_WAYS = {"x": (1.0, 0.0), "y": (0.0, 1.0)}


@record
class Deformation:
    """One element coordinate: a stretch, or if it has an `end` a rotation."""

    label: str
    movement: Movement
    meaning: str
    end: End | None = None


Owner = Member | Spring


class Coordinates(Numbering):
    def __init__(self, ideal: Idealisation, unknowns: Unknowns) -> None:
        order = list(ideal.problem.joints)
        active = sorted(ideal.unknowns, key=lambda key: (order.index(key.joint), key.turns, key.direction))
        super().__init__(unknowns, active)
        self.ideal, self.kinematics = ideal, ideal.kinematics
        self.elements: dict[Owner, list[Deformation]] = {}
        owners: list[Owner] = [*ideal.problem.members, *self.kinematics.springs]
        numbers = count(1)
        for owner in owners:
            for movement, meaning, end in self._deformations(owner):
                deformation = Deformation(f"{next(numbers)}*", movement, meaning, end)
                self.elements.setdefault(owner, []).append(deformation)

    def _deformations(self, owner: Owner) -> Iterator[tuple[Movement, str, End | None]]:
        kinematics, releases = self.kinematics, self.ideal.releases
        if isinstance(owner, Spring):
            yield kinematics.stretch(owner), "twist" if owner.coordinate.turns else "stretch", None
            return
        if self.kind.axial_rigidity(self.notation, owner):
            yield kinematics.elongation(owner), "twist" if self.kind.twists else "stretch", None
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
            return self.notation.problem.label(owner.key)
        joint, direction, _ = owner.coordinate
        return f"{joint},{direction[0]}"

    def title(self, owner: Owner) -> str:
        if isinstance(owner, Member):
            return self.name(owner)
        way = {"x": "Horizontal", "y": "Vertical", "rotation": "Rotational"}[owner.coordinate.direction]
        return f"{way} spring at {owner.coordinate.joint}"

    @cached_property
    def deformations(self) -> list[Deformation]:
        return [each for deformations in self.elements.values() for each in deformations]

    @property
    def only_bends(self) -> bool:
        """Whether every element coordinate is an end's rotation from the chord."""
        return all(each.end and each.movement == self.kinematics.bend(each.end) for each in self.deformations)

    def reduction_in_words(self) -> str:
        """All that a brief solution says of the elements."""
        if self.ideal.problem.is_truss:
            return "Each bar is reduced to one coordinate, its stretch. "
        if not self.only_bends:
            return "Each element is reduced to the ways in which it can deform. "
        fewer = any(len(deformations) < 2 for deformations in self.elements.values())
        simple = ", or one if it has a simple end" * fewer
        return f"Each element is reduced to two end rotations from its chord{simple}. "

    @property
    def is_stacked(self) -> bool:
        """Whether it is small enough to multiply all its elements' matrices at once."""
        return 0 < len(self.active) < WIDEST_OPERAND and len(self.deformations) <= _MOST_STACKED_ROWS

    def linked(self, owner: Owner) -> list[Coordinate]:
        """The columns of an element's transformation that are written out."""
        moving = [c for c in self.active if any(c in each.movement.terms for each in self.elements[owner])]
        return self.active if moving and len(self.active) <= _FEW else moving

    def transformation(self, deformations: list[Deformation], columns: list[Coordinate]) -> Array:
        rows = [[each.movement[column] for column in columns] for each in deformations]
        return Array(rows, local_labels(deformations), self.labels(columns), power=None)


def local_labels(deformations: list[Deformation]) -> tuple[Text, ...]:
    return tuple(text(each.label) for each in deformations)


def show_coordinates(sheet: Sheet, coordinates: Coordinates) -> None:
    if not coordinates.elements:
        return
    problem = coordinates.ideal.problem
    own = text("An element's own coordinates, marked with a star, are the ways in which it can deform.")
    if coordinates.only_bends:
        angle = sheet.notation.name("θ") - sheet.notation.name("ψ")
        own = text(
            "Each starred coordinate is an element's end rotation measured from its chord, ", angle, "."
        )
    sheet.begin(
        "coordinates",
        "Coordinates",
        "The unknown movements are the global coordinates. ",
        text(coordinates.active_in_words(matrix_name("D")), " ") if coordinates.active else "",
        own,
        "" if problem.is_truss else " A span that bends is taken as simply supported on its chord.",
    )
    coordinates.explain(sheet)
    _draw(sheet.flowing(), coordinates)
    _tabulate(sheet.drawn, coordinates)
    for member in problem.members:
        if member.rigid:
            name = coordinates.name(member)
            sheet.say(f"{name} is rigid, so it is no element. It only ties movements together.")


def _draw(sheet: Sheet, coordinates: Coordinates) -> None:
    marks = [coordinates.mark(key, _WAYS.get(key.direction)) for key in coordinates.active]
    coordinates.draw(sheet, coordinates.ideal.drawn, marks, "global")
    if not coordinates.kind.projection.shows_movements:
        return
    marks = [
        Numbered(each.label, each.end or owner.key, None if each.end else _WAYS["x"], "result")
        for owner, deformations in coordinates.elements.items()
        if isinstance(owner, Member)
        for each in deformations
    ]
    coordinates.draw(sheet, coordinates.ideal.problem, marks, "element")


def _tabulate(sheet: Sheet, coordinates: Coordinates) -> None:
    unknowns = coordinates.unknowns
    rows = [row(str(n), unknowns.names[key], unknowns.meaning(key)) for key, n in coordinates.numbers.items()]
    if rows:
        head = row("Number", "Symbol", "Movement").cells
        sheet.add(Table(head, tuple(rows), "lll", text("Global coordinates")))
    rows = [
        row(each.label, coordinates.title(owner), each.meaning)
        for owner, deformations in coordinates.elements.items()
        for each in deformations
    ]
    head = row("Number", "Element", "Deformation").cells
    sheet.add(Table(head, tuple(rows), "lll", text("Element coordinates")))
