"""The forces at a section, read from the formulas in x that statics has already put on the page."""

from collections.abc import Iterable, Sequence

from handcalc.algebra import Expr, S
from handcalc.mechanics.statics.curves import Piece
from handcalc.model.places import Location, Side
from handcalc.sheet import Sheet
from handcalc.steps.equilibrium.cuts import Stretch, axis_of, height_of, in_powers
from handcalc.steps.equilibrium.stretches import range_of
from handcalc.steps.sections.forces import Cuts, Names
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Formula, Root, Symbol, on_one_line
from handcalc.trace.text import Text, text


class Readings:
    def __init__(self, cuts: Cuts, stretches: Sequence[Stretch]) -> None:
        self.cuts, self.stretches = cuts, stretches
        self.sheet, self.notation, self.problem = cuts.sheet, cuts.notation, cuts.notation.problem

    def covers(self, location: Location) -> bool:
        return all(self._stretch(side) for side in (location.beyond, location.before) if side)

    def _x(self, side: Side) -> Expr:
        return axis_of(self.problem, self.problem.member(side.member)).x(side.at)

    def _stretch(self, side: Side) -> Stretch | None:
        problem, member = self.problem, self.problem.member(side.member)
        if member.bar:
            return None
        x, arch = self._x(side), problem.whole_arch(member.key)
        is_onward = side.is_after == (problem.estimate(axis_of(problem, member).rate) > 0)
        line = (
            [each.key for each in problem.members]
            if problem.is_beam
            else arch.pieces
            if arch
            else [member.key]
        )
        for stretch in (each for each in self.stretches if each.side.member.key in line):
            start, stop = stretch.reach or (stretch.moment.start, stretch.moment.stop)
            behind, ahead = (round(problem.estimate(gap), 10) for gap in (x - start, stop - x))
            if behind >= 0 and ahead >= 0 and (ahead if is_onward else behind) > 0:
                return stretch
        return None

    def work(self, location: Location, label: str, opening: Text) -> tuple[Names, Names]:
        """As `Cuts.work`."""
        beyond, before = self.cuts.names(location, label)
        if location.before and before:
            before = self._read(location.before, before, label, opening, is_sided=True)
        return self._read(location.beyond, beyond, label, () if before else opening, bool(before)), before

    def _read(self, side: Side, names: Names, label: str, opening: Text, is_sided: bool) -> Names:
        stretch, x, notation = self._stretch(side), self._x(side), self.notation
        assert stretch
        way = self.cuts.way_to(side)
        where = f"Just {way} {'of ' * (way in ('left', 'right'))}{label}, put " if is_sided else "Put "
        place = text(stretch.side.x, " = ", on_one_line(notation.numbers.coefficient(x)))
        self.sheet.say(opening, where, place, " in the formulas for ", range_of(stretch), ".")
        lines, sums, found = self.sheet.key.flowing(), stretch.side, {}
        polynomials = {"moment": (sums.moment, stretch.moment)}
        if sums.member.rise is None:
            polynomials |= {"shear": (sums.shear, stretch.shear), "axial": (sums.tension, stretch.tension)}
        for part in (part for part in polynomials if part in names):
            formula, piece = polynomials[part]
            unit = notation.units.moment if part == "moment" else notation.units.force
            if part == "axial" and not piece.coefficients and self.problem.is_beam:
                found[part] = notation.valued(names[part], S.Zero)
            else:
                is_zero = self.cuts.curves.at(part, side) == 0
                found[part] = _evaluated(lines, names[part], stretch, (formula, piece), x, unit, is_zero)
        if sums.member.rise is not None and names.keys() - found.keys():
            for part, formula in self._on_arch(lines, stretch, x, f"{label},{way}" if is_sided else label):
                if part in names:
                    found[part] = self.cuts.line(lines, names[part], formula, part, side)
        return found

    def _on_arch(self, lines: Sheet, stretch: Stretch, x: Expr, label: str) -> Iterable[tuple[str, Formula]]:
        notation, sums = self.notation, stretch.side
        gradient = Piece(x, x, height_of(self.problem, sums.axis)).slope()
        t = _evaluated(
            lines, notation.name("t", label), stretch, (in_powers(notation, gradient), gradient), x
        )
        # A joint's own forces may have the plain names.
        label += ",cut" * bool({f"H_{label}", f"V_{label}"} & self.cuts.found.keys())
        thrust = sums.along(sums.outward)
        pairs = {"H": (thrust, sums.collected(thrust, x, x)), "V": (sums.shear, stretch.shear)}
        H, V = (
            _evaluated(lines, notation.name(letter, label), stretch, pair, x, notation.units.force)
            for letter, pair in pairs.items()
        )
        secant = Root(1 + t**2)
        return ("shear", (V - H * t) / secant), ("axial", -((H + V * t) / secant))


def _evaluated(
    sheet: Sheet,
    name: Symbol,
    stretch: Stretch,
    forms: tuple[Formula, Piece],
    x: Expr,
    unit: str = "",
    is_zero: bool = False,
) -> Symbol:
    """The sum of the forces is what is worked, and its collected form is what is shown.

    What `is_zero` keeps nothing from the rounding of its place.
    """
    notation, write = (
        sheet.notation,
        sheet.notation.numbers.result if unit else sheet.notation.numbers.coefficient,
    )
    formula, collected = (stretch.at(f, x, is_given=False) for f in (forms[0], in_powers(notation, forms[1])))
    size = S.Zero if is_zero else sheet.value_of(formula)
    found, result = notation.valued(name, size, write), write(size)
    sheet.note(found, formula)
    is_plain = x == 0 or len(forms[1].coefficients) < 2
    filled = result if is_plain else on_one_line(put_in(collected))
    sides = sheet.worked_sides(formula, result, size, filled)
    sheet.equate(found, *sides[1:], unit=sheet.unit_of(size, unit), finds=found)
    return found
