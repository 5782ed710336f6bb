"""Numbers every joint's coordinates, the active ones first, and links each member to them."""

from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.kinematics.plane import direction_of, slopes
from handcalc.model import Member
from handcalc.sheet import Notation, Sheet, Unknowns
from handcalc.sheet.arrays import Array, matrix_name
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.solving.structure_matrix import Numbering
from handcalc.trace.blocks import Table, row
from handcalc.trace.text import Text, counted, text


class Coordinates(Numbering):
    def __init__(self, notation: Notation) -> None:
        problem = self.problem = notation.problem
        framework = self.framework = structure_kind(problem).framework(problem, notation.sense)
        unknowns = Unknowns(notation, framework.unconstrained, by_joint=True)
        super().__init__(unknowns, framework.active, list(framework.held))
        for key in self.numbers:
            if not key.turns and slopes(problem, key.joint):
                self.unknowns.names[key] = notation.name("s" if key.direction == "x" else "n", key.joint)

    def meaning(self, key: Coordinate) -> str:
        if not key.turns and slopes(self.problem, key.joint):
            return f"the movement of {key.joint} {'along' if key.direction == 'x' else 'square to'} its slope"
        if key.direction == "x":
            return f"the movement of {key.joint} to the right"
        return self.unknowns.meaning(key)

    def linking_numbers(self, member: Member) -> str:
        return ", ".join(str(self.numbers[key]) for key in self.framework.linking(member))

    def is_plain_bar(self, member: Member) -> bool:
        """Whether it is a bar whose ends both move along the global axes."""
        return member.bar and not any(slopes(self.problem, joint) for joint in member.key)

    def transformation(self, member: Member, columns: list[Coordinate] | None = None) -> Array:
        columns = columns or self.framework.linking(member)
        rows = [[movement[key] for key in columns] for movement in self.framework.end_movements(member)]
        return Array(rows, local_labels(len(rows)), self.labels(columns), power=None)


def local_labels(count: int) -> tuple[Text, ...]:
    return tuple(text(f"{number}*") for number in range(1, count + 1))


def show_coordinates(sheet: Sheet, coordinates: Coordinates) -> None:
    framework, active = coordinates.framework, coordinates.active
    sheet.begin(
        "coordinates",
        "Coordinates",
        "Every way in which a joint could move is a coordinate. Those that the supports leave free are "
        f"active, and are numbered first: here {len(active)} of {len(coordinates.numbers)}.",
        " Nothing moves along the beam, so those movements need no coordinates." if framework.is_beam else "",
    )
    coordinates.explain(sheet)
    problem, names, rows, marks = coordinates.problem, coordinates.unknowns.names, [], []
    for key, number in coordinates.numbers.items():
        kind = "restrained" if key in framework.held else "active"
        rows.append(row(str(number), names[key], coordinates.meaning(key), kind))
        way = None if key.turns else direction_of(problem, key).estimate(problem.samples)
        marks.append(coordinates.mark(key, way))
    figure, words = (sheet, sheet) if problem.is_beam else sheet.columns(2)
    coordinates.draw(figure, problem, marks, "global", " The active ones are red." * bool(active))
    if active:
        words.say(coordinates.active_in_words(matrix_name("D", "A")))
    for joint in (joint for joint in problem.supports if slopes(problem, joint)):
        along, square = (names[Coordinate(joint, axis)] for axis in ("x", "y"))
        words.say(f"At {joint}, ", along, " runs along the slope and ", square, " square to it.")
    _describe_local(words, coordinates)
    sheet.drawn.add(Table(row("Number", "Symbol", "Movement", "Kind").cells, tuple(rows), "llll"))


def _describe_local(sheet: Sheet, coordinates: Coordinates) -> None:
    framework = coordinates.framework
    words = dict(zip(Component, (*coordinates.kind.local_movements, "the rotation"), strict=True))
    if framework.is_beam:
        words[Component.TRANSVERSE] = "the upward movement"
    for components in dict.fromkeys(map(framework.components, coordinates.problem.members)):
        noun = coordinates.kind.element_noun(components)
        own = ", then ".join(words[component] for component in components)
        (sheet if Component.ROTATION in components else sheet.extra).say(
            f"A {noun} has {counted(2 * len(components), 'coordinate')} of its own, marked with a star: "
            f"at the first joint, {own}; and the same at its other end."
        )
