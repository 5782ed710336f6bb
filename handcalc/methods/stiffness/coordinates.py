"""Numbers every joint's coordinates, the active ones first, and links each member to them."""

from collections.abc import Iterable

from handcalc.algebra import Expr, combine, unknown
from handcalc.figures.coordinates import Numbered, draw_coordinates
from handcalc.mechanics.kinematics.constraints import coordinates_of, member_constraints
from handcalc.mechanics.kinematics.imposed import ground_rotation, ground_shift
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement, rotation_of
from handcalc.mechanics.statics.balances import balances_of
from handcalc.mechanics.statics.forces import sum_of
from handcalc.model import RIGHT, UP, End, Member, Problem, Vector
from handcalc.sheet import Notation, Sheet, Unknowns
from handcalc.sheet.arrays import Array
from handcalc.steps.solving.structure_matrix import numbered
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula
from handcalc.trace.text import Text, counted, text


class Coordinates:
    def __init__(self, notation: Notation, kinematics: Kinematics) -> None:
        problem = self.problem = notation.problem
        self.notation, self.sense = notation, kinematics.sense
        self.beam = (
            problem.is_beam
            and not problem.stretches
            and not any(kinematics[Coordinate(joint, "x")].terms for joint in problem.joints)
            and not any(map(self.slopes, problem.joints))
        )
        """Nothing can move along it, so its elements need no axial coordinates."""
        order = {joint: index for index, joint in enumerate(problem.joints)}
        keys = [key for key in coordinates_of(problem) if not (self.beam and key.direction == "x")]
        keys.sort(key=lambda key: (order[key.joint], key.turns, key.direction))
        self.active = [key for key in keys if not self._held(key)]
        self.restrained = [key for key in keys if self._held(key)]
        self.numbers = {key: number for number, key in enumerate(self.active + self.restrained, 1)}
        movements = {key: unknown(key) for key in keys if key.turns}
        for joint in problem.joints:
            x, y = own = Coordinate(joint, "x"), Coordinate(joint, "y")
            movements[x] = (
                kinematics[x] if self.beam else combine((self.way(key).x, unknown(key)) for key in own)
            )
            movements[y] = combine((self.way(key).y, unknown(key)) for key in own)
        self.unconstrained = Kinematics(problem, self.sense, tuple(self.numbers), movements)
        self.unknowns = Unknowns(notation, self.unconstrained, by_joint=True)
        for key in keys:
            if not key.turns and self.slopes(key.joint):
                self.unknowns.names[key] = notation.name("s" if key.direction == "x" else "n", key.joint)

    def slopes(self, joint: str) -> bool:
        return any(way not in (RIGHT, UP) for way in self.problem.support(joint).holds)

    def way(self, key: Coordinate) -> Vector:
        """At a sloping roller, x runs along the slope and y square to it."""
        normal = self.problem.support(key.joint).holds[0] if self.slopes(key.joint) else UP
        return normal if key.direction == "y" else normal.turned_left() * -1

    def _held(self, key: Coordinate) -> bool:
        support = self.problem.support(key.joint)
        return support.holds_rotation and not key.far if key.turns else self.way(key) in support.holds

    def imposed(self, key: Coordinate) -> Expr:
        if key.turns:
            return self.sense.convert(ground_rotation(self.problem, key.joint))
        return ground_shift(self.problem, key.joint).dot(self.way(key))

    def meaning(self, key: Coordinate) -> str:
        if key.turns or (key.direction == "y" and not self.slopes(key.joint)):
            return self.unknowns.meaning(key)
        way = (
            ("along" if key.direction == "x" else "square to") + " its slope"
            if self.slopes(key.joint)
            else "to the right"
        )
        return f"the movement of {key.joint} {way}"

    def labels(self, keys: list[Coordinate]) -> tuple[Text, ...]:
        return numbered(self.numbers, keys)

    def kinds(self, member: Member) -> str:
        """What each end of the element has: a movement along it (n), one across it (v), a rotation (m)."""
        return "nv" if member.bar else "vm" if self.beam else "nvm"

    def linking(self, member: Member) -> list[Coordinate]:
        return [
            rotation_of(self.problem, end)
            if kind == "m"
            else Coordinate(end.near, "x" if kind == "n" else "y")
            for end in member.ends
            for kind in self.kinds(member)
        ]

    def local(self, member: Member) -> list[Movement]:
        along = self.problem.along(member.key)
        return [
            self.unconstrained.rotation(end)
            if kind == "m"
            else self.unconstrained.shift(end.near, along if kind == "n" else along.turned_left())
            for end in member.ends
            for kind in self.kinds(member)
        ]

    def rigidity_along(self, member: Member) -> Formula | None:
        return None if member.axial_rigidity is None else self.notation.axial(member)

    def elevation(self, member: Member) -> Problem:
        """The plane in which the member bends."""
        return self.problem

    def constraints(self) -> Iterable[Movement]:
        return member_constraints(self.unconstrained)

    def joint_loads(self) -> dict[Coordinate, Expr]:
        return {key: sum_of(balance.direct) for key, balance in balances_of(self.unconstrained).items()}

    def transformation(self, member: Member, columns: list[Coordinate] | None = None) -> Array:
        columns = columns or self.linking(member)
        rows = [[movement[key] for key in columns] for movement in self.local(member)]
        return Array(rows, local_labels(len(rows)), self.labels(columns), power=None)


def local_labels(count: int) -> tuple[Text, ...]:
    return tuple(text(f"{number}*") for number in range(1, count + 1))


def show_coordinates(sheet: Sheet, coordinates: Coordinates) -> None:
    problem, active = coordinates.problem, coordinates.active
    sheet.begin(
        "coordinates",
        "Coordinates",
        "Every way in which a joint could move is a coordinate. Those that the supports leave free are "
        f"active, and are numbered first: here {len(active)} of {len(coordinates.numbers)}.",
        " Nothing moves along the beam, so those movements need no coordinates." if coordinates.beam else "",
    )
    marks = [
        Numbered(
            str(number),
            End(key.joint, key.far) if key.far else key.joint,
            None if key.turns else coordinates.way(key).estimate(problem.samples),
            "load" if number <= len(active) else "reaction",
        )
        for key, number in coordinates.numbers.items()
    ]
    sheet.draw(
        draw_coordinates(problem, marks, coordinates.sense, "The global coordinates."), "Global coordinates."
    )
    rows = tuple(
        row(
            str(n),
            coordinates.unknowns.names[key],
            coordinates.meaning(key),
            "active" if n <= len(active) else "restrained",
        )
        for key, n in coordinates.numbers.items()
    )
    sheet.add(Table((text("Number"), text("Symbol"), text("Movement"), text("Kind")), rows, "llll"))
    words = {
        "n": "the movement along it",
        "v": "the movement to the left of its direction",
        "m": "the rotation",
    }
    if coordinates.beam:
        words["v"] = "the upward movement"
    for kinds in dict.fromkeys(map(coordinates.kinds, problem.members)):
        own = ", then ".join(words[kind] for kind in kinds)
        sheet.say(
            f"A {'bar' if kinds == 'nv' else 'member'} has {counted(2 * len(kinds), 'coordinate')} of "
            f"its own, "
            f"marked with a star: at the first joint, {own}; and the same at its other end."
        )
    show_linking(sheet, coordinates)


def show_linking(sheet: Sheet, coordinates: Coordinates) -> None:
    problem = coordinates.problem
    links = (
        row(problem.label(m.key), ", ".join(str(coordinates.numbers[key]) for key in coordinates.linking(m)))
        for m in problem.members
    )
    caption = text("The global coordinates at each member's ends")
    sheet.add(Table((text("Member"), text("Linking coordinates")), tuple(links), "ll", caption))
