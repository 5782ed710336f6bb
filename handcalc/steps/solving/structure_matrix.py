"""Shows a structure's stiffness equations, and solves them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import Expr, Linear, Rows, S, add_up, tidy
from handcalc.figures.coordinates import Numbered, draw_coordinates
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate, Movement
from handcalc.mechanics.statics.balances import Balance
from handcalc.model import RIGHT, UP, End, Member, Problem, Vector
from handcalc.sheet import Notation, Sheet, Unknowns
from handcalc.sheet.arrays import (
    LARGEST_SHOWN,
    Array,
    as_product,
    matrix_name,
    vector,
    work_array,
    working_of,
    written,
)
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.solving.elimination import MOST_BY_HAND
from handcalc.steps.solving.simultaneous import column, solve_equations
from handcalc.trace.blocks import MatrixEquation, MatrixPart
from handcalc.trace.drawing import Ink
from handcalc.trace.formula import ZERO, Bracket, Equality, Formula, Symbol, signed, total
from handcalc.trace.text import Finding, Text, Words, listed, listed_names, sentence, text

_LARGEST_REPEATED = 3
"""A larger matrix is not printed again beside its unknowns, except as a brief solution's key equation."""


class Numbering:
    """The global coordinates of a matrix method, numbered with the active ones first."""

    def __init__(
        self, unknowns: Unknowns, active: Sequence[Coordinate], restrained: Sequence[Coordinate] = ()
    ) -> None:
        self.unknowns, self.notation = unknowns, unknowns.notation
        self.kind = structure_kind(self.notation.problem)
        self.active, self.restrained = list(active), list(restrained)
        self.numbers = {key: number for number, key in enumerate([*active, *restrained], 1)}
        self.power = 1 if unknowns.scale else 0
        """Of the EI that is taken outside a stiffness matrix."""

    def labels(self, keys: Iterable[Coordinate]) -> tuple[Text, ...]:
        return tuple(text(str(self.numbers[key])) for key in keys)

    def vector(
        self, sizes: Mapping[Coordinate, Expr], keys: Sequence[Coordinate], power: int | None = 0
    ) -> Array:
        return vector((sizes[key] for key in keys), self.labels(keys), power)

    def summed(self, shares: Mapping[Coordinate, Sequence[Expr]], keys: Sequence[Coordinate]) -> Array:
        """A vector whose entries are written as the sums of their shares."""
        sums = self.vector({key: add_up(shares[key]) for key in keys}, keys)
        return replace(sums, summands=[shares[key] for key in keys])

    def explain(self, sheet: Sheet) -> None:
        """Says which movements have no coordinate, or are held though no support holds them."""
        if self.kind.joint_freedoms:
            sheet.say(self.kind.joint_freedoms)
        if self.unknowns.kinematics.has_idle_spin:
            sheet.say(
                "A line of members is free to spin about itself. "
                "No load makes it, so that spin is held at zero."
            )

    def mark(self, key: Coordinate, way: tuple[float, float] | None) -> Numbered:
        hinged = End(key.joint, key.far) if key.far and not key.axis else None
        ink: Ink = "reaction" if key in self.restrained else "load"
        axis = self._axis_in_plan(key, hinged) if key.turns and self.kind.twists else None
        return Numbered(str(self.numbers[key]), hinged or key.joint, way, ink, axis)

    def _axis_in_plan(self, key: Coordinate, hinged: End | None) -> tuple[float, float]:
        """Of a grid's rotation: the line that runs to the right when it is seen square on."""
        problem = self.notation.problem
        grid = self.kind.framework(problem, self.notation.sense)
        if hinged:
            return grid.end_axes(hinged)[Component.ROTATION].estimate(problem.samples)
        return Vector(*(grid.tilt(key.joint, way)[key] for way in (RIGHT, UP))).estimate(problem.samples)

    def draw(
        self, sheet: Sheet, problem: Problem, marks: Sequence[Numbered], adjective: str, *caption: Words
    ) -> None:
        if marks:
            drawing = draw_coordinates(problem, marks, sheet.notation.sense, f"The {adjective} coordinates.")
            sheet.draw(drawing, f"{adjective.capitalize()} coordinates.", *caption)

    def active_in_words(self, letter: Symbol) -> Text:
        """Which movement each active coordinate is."""
        if not self.active:
            return ()
        names = listed([self.unknowns.names[key] for key in self.active])
        order = " in that order" * (len(self.active) > 1)
        return text("The vector ", letter, " holds ", names, order, self._letters(self.active), ".")

    def key_equation(self, keys: Sequence[Coordinate], *, fixed: bool, imposed: bool) -> Text:
        """All that a brief solution says of its matrix."""
        parts = [("f", "the fixed-end forces")] * fixed + [("R", "the forces of imposed movements")] * imposed
        net = total([matrix_name("F"), *(-matrix_name("F", mark) for mark, _ in parts)])
        less = f" less {listed_names(words for _, words in parts)}" if parts else ""
        return text(
            text(matrix_name("K") * matrix_name("D"), " = ", net),
            f": the stiffness times the unknown movements equals the joint loads{less}",
            self._letters(keys),
            ".",
        )

    def _letters(self, keys: Sequence[Coordinate]) -> Text:
        senses = {
            "x": sentence("{u} is a movement to the right"),
            "y": sentence("{v} is a movement upward"),
            "rotation": sentence("{θ} is a rotation"),
        }
        used = {key.direction for key in keys if self.unknowns.names[key].letter in "uvθ"}
        meanings = listed([words for direction, words in senses.items() if direction in used])
        return text(", where ", meanings) if meanings else ()

    def explain_scale(self, sheet: Sheet) -> None:
        """Says why a stiffness that has no EI in it comes out as a multiple of EI."""
        scale, problem = self.unknowns.scale, self.notation.problem
        others = any(self.kind.axial_rigidity(self.notation, member) for member in problem.members)
        if scale and scale.value is not None and (others or self.unknowns.kinematics.springs):
            size = self.notation.numbers.datum(scale.value)
            sheet.say("Every stiffness is written as a multiple of ", scale, " = ", size, ".")

    def stiffness_text(self, stiffness: Expr) -> Formula:
        notation = self.notation
        return (notation.stiffness_text if self.power else notation.numbers.coefficient)(stiffness)

    def unscaled(self, size: Expr, power: int) -> Formula:
        """A stiffness (power 1) or a displacement (power −1) without its EI, for a product of the two."""
        return self.notation.numbers.coefficient(tidy(size / self.unknowns.scale_value**power))


def geometry_cells(notation: Notation, member: Member) -> list[Words]:
    """A member's length and direction cosines."""
    numbers, along = notation.numbers, notation.problem.along(member.key)
    return [numbers.datum(member.length), numbers.coefficient(along.x), numbers.coefficient(along.y)]


def geometry_head(notation: Notation) -> list[Words]:
    unit = "" if notation.numbers.lengths else f" ({notation.units.length})"
    return [text(notation.any_length(), unit), notation.name("c"), notation.name("s")]


def describe_cosines(notation: Notation) -> Text:
    return sentence(
        "{c} and {s} are the cosine and the sine of the angle from the horizontal to a member, "
        "which runs from its first joint, {i}, to its other, {j}.",
        c=notation.name("c"),
        s=notation.name("s"),
    )


def where_loaded(balance: Balance, roots: Collection[str] = ()) -> str:
    """The joints whose loads work on a coordinate, which need not be the coordinate's own.

    A load at one of the `roots` of the overhangs may have come along its overhang.
    """
    joints = dict.fromkeys(balance.loaded_joints)
    places = (f"the load {'that reaches' if joint in roots else 'at'} {joint}" for joint in joints)
    return f"from {listed_names(places)}"


def work_stiffness(sheet: Sheet, numbering: Numbering, letter: str, formula: Formula) -> Symbol:
    """Writes a term of an element's matrix, such as k_b = 12EI/L³."""
    return sheet.work(sheet.notation.name("k", letter), formula, write=numbering.stiffness_text)


def work_bar_force(
    sheet: Sheet,
    numbering: Numbering,
    member: Member,
    stretch: Movement,
    moved: Mapping[Coordinate, Expr],
    held: Expr,
) -> Symbol:
    """Writes N = N_f + (EA/L)e for a bar, where `held` is its tension with both ends still."""
    notation = sheet.notation
    assert member.axial_rigidity is not None
    parts = [(count, moved[key]) for key, count in stretch.terms.items()] + [(S.One, stretch.constant)]
    terms = [
        notation.numbers.coefficient(count) * numbering.unscaled(size, -1)
        for count, size in parts
        if size != 0
    ]
    elastic: Formula = ZERO
    if terms:
        elastic = Bracket(numbering.unscaled(member.axial_rigidity / member.length, 1)) * Bracket(
            total(terms)
        )
    formula = total([notation.numbers.result(held), elastic])
    force = sheet.value_of(formula)
    sense = "" if force == 0 or force.free_symbols else Finding("compression" if force < 0 else "tension")
    return sheet.work(notation.mean_tension(member), formula, notation.units.force, sense)


class Assembly:
    """The structure's stiffness, as the sum of its elements' matrices."""

    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._entries: dict[tuple[Coordinate, Coordinate], Expr] = {}
        self._diagonal: dict[Coordinate, dict[str, Expr]] = {}

    def add(self, keys: Sequence[Coordinate], rows: Rows, source: str) -> None:
        """Adds the matrix of `source` in at the rows and columns of these coordinates."""
        for index, key in enumerate(keys):
            if rows[index][index] != 0:
                self._diagonal.setdefault(key, {})[source] = rows[index][index]
        for first, row in zip(keys, rows, strict=True):
            for second, entry in zip(keys, row, strict=True):
                if entry != 0:
                    self._entries[first, second] = add_up([self._entries.get((first, second), S.Zero), entry])

    def show_first_sum(self, sheet: Sheet) -> None:
        """Works the first entry of the diagonal to which several elements add."""
        numbering = self._numbering
        for key in numbering.active:
            if len(shares := self._diagonal.get(key, {})) > 1:
                terms = total(map(numbering.stiffness_text, shares.values()))
                line = Equality((terms, numbering.stiffness_text(self._entries[key, key])))
                place = f"For example, the diagonal at {numbering.numbers[key]} has "
                sheet.say(place, line, f", from {listed_names(shares)}.")
                return

    def part(self, rows: Sequence[Coordinate], columns: Sequence[Coordinate]) -> Array:
        values = [[self._entries.get((i, j), S.Zero) for j in columns] for i in rows]
        labels = self._numbering.labels
        return Array(values, labels(rows), labels(columns), self._numbering.power)


def show_stiffness(
    sheet: Sheet, names: Sequence[Formula], stiffness: Array, factors: Sequence[Array] = ()
) -> None:
    """`factors` are the matrices whose product it is."""
    if len(stiffness.rows) <= LARGEST_SHOWN:
        notation, numbers = sheet.notation, [label[0] for label in stiffness.row_labels]
        entries = [
            notation.valued(notation.name("K", f"{i},{j}"), entry)
            for i, row in zip(numbers, stiffness.rows, strict=True)
            for j, entry in zip(numbers, row, strict=True)
        ]
        working = working_of(notation, [(1, factors)]) if factors else []
        result = as_product(notation, [stiffness], labelled=True)
        parts: tuple[MatrixPart, ...] = (*working, "=", *result) if working else (*result,)
        sheet.add(MatrixEquation(parts, tuple(names), tuple(entries)))
    else:
        size = f"{len(stiffness.rows)} rows, and is mostly zeros"
        sheet.say(names[0], f" has {size}, so it is not printed whole.")


def work_net_load(
    sheet: Sheet, parts: Sequence[tuple[int, Formula, Sequence[Array]]], finds: Sequence[Symbol] = ()
) -> Array:
    """Each part is a sign, a name, and its factors. The first is the joint loads."""
    acting = [part for part in parts if not any(array.is_zero for array in part[2])]
    names = [matrix_name("F", "net"), total(signed(sign, name) for sign, name, _ in acting or parts[:1])]
    if acting == [parts[0]] and len(parts[0][2][0].rows) <= _LARGEST_REPEATED:
        # The next step prints so short a vector, and needs only its name.
        sheet.say("This is the net load: ", names[0], " = ", names[1], ".")
        sheet = sheet.extra
    return work_array(sheet, names, [(sign, arrays) for sign, _, arrays in parts], finds=finds)


def solve_displacements(
    sheet: Sheet, unknowns: Unknowns, keys: Sequence[Coordinate], stiffness: Array, loads: Array
) -> dict[Coordinate, Symbol]:
    notation = sheet.notation
    equations = {
        key: Linear({other: entry for other, entry in zip(keys, row, strict=True) if entry != 0}, -load)
        for key, row, load in zip(keys, stiffness.rows, loads.entries, strict=True)
    }
    if len(keys) == 1:
        [key] = keys
        sheet.key.equate(
            unknowns.action(Linear(equations[key].terms)), notation.numbers.result(loads.entries[0])
        )
    elif len(keys) <= MOST_BY_HAND:
        matrix, load = (written(notation, array, labelled=False) for array in (stiffness, loads))
        whole = sheet.key if len(keys) <= _LARGEST_REPEATED else sheet.summary
        whole.add(MatrixEquation((*matrix, column([unknowns.names[key] for key in keys]), "=", *load)))
        last = "row 2 is (2)" if len(keys) == 2 else f"so on to ({len(keys)})"
        sheet.say(f"Row 1 of this matrix equation is called (1) below, and {last}.")
    elif len(keys) > LARGEST_SHOWN:
        sheet.say("Row by row, without the zeros:")
        for equation in equations.values():
            sheet.equate(unknowns.action(Linear(equation.terms)), notation.numbers.result(-equation.constant))
    return solve_equations(sheet, unknowns, equations)
