"""Names for the unknown movements, and how a sum of them is written."""

from dataclasses import replace

from handcalc.algebra import Add, Expr, S, symbol, tidy
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement
from handcalc.model import End
from handcalc.sheet.kinds import structure_kind
from handcalc.sheet.notation import Notation
from handcalc.trace.formula import ZERO, Formula, Symbol, signed, terms_of, total, whole


class Unknowns:
    def __init__(self, notation: Notation, kinematics: Kinematics, *, by_joint: bool = False) -> None:
        """`by_joint` calls a translation u or v, as the matrix methods do, and not Δ."""
        self._by_joint = by_joint
        self.notation = notation
        self.kinematics = kinematics
        self._sways = [unknown for unknown in kinematics.unknowns if unknown.direction == "x"]
        self.names = {unknown: self._name(unknown) for unknown in kinematics.unknowns}
        self.scale = notation.reference if self._is_common_factor() else None
        """EI, where the equations are solved for EIθ and EIΔ."""
        self.scale_value = notation.reference_value if self.scale else S.One

    def _is_common_factor(self) -> bool:
        """A spring or a shear rigidity that is no multiple of a symbolic EI keeps it inside the equations."""
        others = [spring.stiffness for spring in self.kinematics.springs]
        for member in self.kinematics.problem.members:
            rigidities = (member.shear_rigidity, member.axial_rigidity, member.torsional_rigidity)
            others += [rigidity for rigidity in (*rigidities, *member.end_springs) if rigidity is not None]
        reference = self.notation.reference_value
        return not any(tidy(other / reference).free_symbols & reference.free_symbols for other in others)

    def _name(self, unknown: Coordinate) -> Symbol:
        if unknown.turns:
            return rotation_name(self.notation, unknown)
        if self._by_joint:
            return shift_name(self.notation, unknown)
        if unknown.direction == "y":
            clash = unknown.joint.isdigit() and len(self._sways) > 1
            return self.notation.name("Δ", f"y{unknown.joint}" if clash else unknown.joint)
        return self.notation.name("Δ", str(self._sways.index(unknown) + 1) if len(self._sways) > 1 else "")

    def meaning(self, unknown: Coordinate) -> str:
        problem = self.notation.problem
        if unknown.turns:
            return structure_kind(problem).rotation_in_words(problem, unknown)
        if unknown.direction == "y":
            return f"the upward movement of {unknown.joint}"
        below = self.kinematics.measured_from.get(unknown)
        if self.kinematics.problem.stretches:
            return f"the movement of {unknown.joint} to the right"
        return f"the sway of {unknown.joint} to the right" + (f", measured from {below}" if below else "")

    def unit(self, unknown: Coordinate, *, scaled: bool = False) -> str:
        units = self.notation.units
        if scaled and self.scale:
            power = "²" if unknown.turns else "³"
            return units.moment if self.notation.problem.is_truss else units.moment + power
        return "rad" if unknown.turns else units.length

    def scaled(self, unknown: Coordinate) -> Formula:
        return self.scaled_as(self.names[unknown])

    def scaled_as(self, name: Symbol) -> Formula:
        return self.scale * name if self.scale else name

    def _in_order(self, form: Movement) -> list[tuple[Coordinate, Expr]]:
        return [(unknown, form.terms[unknown]) for unknown in self.names if unknown in form.terms]

    def movement(self, form: Movement) -> Formula:
        """Δ/4 + 1/900."""
        terms = [self.notation.times(count, self.names[unknown]) for unknown, count in self._in_order(form)]
        return total([*terms, self.small(form.constant)])

    def small(self, value: Expr) -> Formula:
        """1/900 says more than 0.0011111."""
        if value.is_Rational and abs(value.p) == 1 and 1 < value.q < 10**5 and 10**12 % value.q:
            return signed(value.p, whole(1) / value.q)
        return self.notation.numbers.datum(value)

    def action(self, form: Movement, values: dict[Coordinate, Formula] | None = None) -> Formula:
        """1.1333EIθ_B + 101.25, or the same with `values` put in for EIθ_B."""
        numbers, terms = self.notation.numbers, []
        for unknown, count in self._in_order(form):
            moved = self.scaled(unknown) if values is None else values[unknown]
            if moved != ZERO:
                terms.append(numbers.coefficient(tidy(count / self.scale_value)) * moved)
        return total([*terms, *terms_of(numbers.result(form.constant))])

    def standing_for(self, name: Symbol, form: Movement, written: Formula) -> Symbol:
        """A name for something that is known only in terms of the unknowns."""
        terms = (count * symbol(self.names[unknown].name) for unknown, count in form.terms.items())
        return replace(name, value=Add(*terms, form.constant), stands_for=written)


def shift_name(notation: Notation, coordinate: Coordinate) -> Symbol:
    return notation.name("u" if coordinate.direction == "x" else "v", coordinate.joint)


def displacement_name(notation: Notation, coordinate: Coordinate) -> Symbol:
    return (rotation_name if coordinate.turns else shift_name)(notation, coordinate)


def rotation_name(notation: Notation, coordinate: Coordinate) -> Symbol:
    if coordinate.axis:
        return notation.name("θ", f"{coordinate.joint},{coordinate.axis}")
    end = End(coordinate.joint, coordinate.far)
    return notation.name("θ", notation.problem.label(end) if coordinate.far else coordinate.joint)
