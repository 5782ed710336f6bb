"""The moment, shear and axial force at a section, from the free body that takes the fewest terms."""

from collections.abc import Callable, Iterable, Mapping

from handcalc.algebra import Expr, S, same, tidy
from handcalc.figures.free_bodies.cut_part import Face, Held, draw_cut_part
from handcalc.mechanics.statics.forces import Loading, joint_loading, loading_of, magnitude
from handcalc.model import RIGHT, UP, Problem, Sense, Vector
from handcalc.model.places import Location, Side
from handcalc.sheet import Sheet, not_zero, value
from handcalc.steps.sections.bodies import Body, one_member, one_side, reactions_at
from handcalc.steps.sections.curves import FORCES, StructureCurves
from handcalc.steps.sections.wording import end_in_frame
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Bracket, Formula, Root, Symbol, signed, total
from handcalc.trace.text import Text, listed, text

Names = dict[str, Symbol]
_UNSHOWN = 100
"""What it costs a body, in terms, to start from a force that the page has not given."""


class Cuts:
    def __init__(
        self,
        sheet: Sheet,
        curves: StructureCurves,
        found: Mapping[str, Symbol],
        shown: set[str],
        *,
        balanced: bool,
    ) -> None:
        """The method has `found` some names, of which its page has `shown` some."""
        self.sheet, self.curves, self.notation = sheet, curves, sheet.notation
        self.found, self.shown, self.balanced = found, shown, balanced
        self._lines = sheet
        """The column beside the latest figure."""

    def names(self, location: Location, label: str) -> tuple[Names, Names]:
        """For the forces just beyond the place, and for those that are otherwise just before it."""
        beyond: Names = {}
        before: Names = {}
        if end := end_in_frame(self.curves.problem, location):
            label += f",{self.curves.problem.label(end)}"
        for part, letter in zip(FORCES, "MQN" if self._is_arch(location.beyond) else "MVN", strict=True):
            size = self.curves.at(part, location.beyond)
            if location.before and not same(size, self.curves.at(part, location.before)):
                for names, side in ((beyond, location.beyond), (before, location.before)):
                    names[part] = self.notation.name(letter, f"{label},{self.way_to(side)}")
                continue
            name = self.notation.name(letter, label)
            # At a support, the plain name may be the reaction's, which has another sign.
            is_taken = name.name in self.found and not same(value(self.found[name.name]), size)
            is_taken |= letter == "M" and self.curves.problem.support(label).holds_rotation
            beyond[part] = self.notation.name(letter, f"{label},cut") if is_taken else name
        return beyond, before

    def way_to(self, side: Side) -> str:
        along = self.curves[side.member].problem.along(side.member) * S(1 if side.is_after else -1)
        x, y = along.estimate(self.curves.problem.samples)
        return ("right" if x > 0 else "left") if x else "above" if y > 0 else "below"

    def _is_arch(self, side: Side) -> bool:
        return self.curves[side.member].arch is not None

    def work(self, location: Location, label: str, opening: Text) -> tuple[Names, Names]:
        """Returns the `names`, with their values."""
        beyond, before = self.names(location, label)
        sides = {location.beyond: beyond} | ({location.before: beyond | before} if location.before else {})
        if not before:
            return self._cut(self._best(sides), label, beyond, "", opening), {}
        body = self._best(sides)
        [other] = (side for side in sides if side != body.side)
        near = self._cut(body, label, sides[body.side], self.way_to(body.side), opening)
        jumping = {part: sides[other][part] for part in before}
        joint = location.point.joint
        if self._is_arch(other) or (joint and not (self.curves.problem.is_beam and self.balanced)):
            far = self._cut(self._best([other]), label, sides[other], self.way_to(other), (), jumping)
        else:
            far = self._jump(body, other, joint, near, jumping)
        if other == location.beyond:
            return near | far, {part: near[part] for part in before}
        return near, far

    def _best(self, sides: Iterable[Side]) -> Body:
        """The first of equals is from the left."""
        bodies = []
        for side in sides:
            curves = self.curves[side.member]
            for kept in (side.member, side.member.other):
                whole = one_side(self.notation, self.curves.results, side, kept) if self.balanced else None
                if whole and (whole.reach != 0 or not whole.whole_members):
                    bodies.append(whole)
                bodies += filter(None, [one_member(self.notation, curves, side, kept)])

        def cost(body: Body) -> tuple[float, bool, bool, bool]:
            is_given = body.joints or all(each.name.name in self.shown for each in body.held)
            is_leftward = body.problem.estimate(body.outward.x) < 0
            return body.size + _UNSHOWN * (not is_given), body.reach != 0, not body.joints, is_leftward

        return min(bodies, key=cost)

    def _cut(
        self, body: Body, label: str, names: Names, way: str, opening: Text, only: Iterable[str] = FORCES
    ) -> Names:
        sheet = self.sheet
        if body.member.bar and not body.problem.is_loaded(body.member):
            return self._bar(body, names, opening)
        if body.member.rise is None and not self._along(body.held, body.loading, body.outward):
            still = {"axial": self.notation.valued(names["axial"], S.Zero)}
            names = {part: name for part, name in names.items() if part != "axial"}
        else:
            still = {}
        sheet.say(opening, self._introduce(body, label, way))
        figure, lines = sheet.columns(2)
        self._lines = lines
        figure.draw(Drawings(lambda: self._drawn(body, label, names)))
        formulas = {
            "moment": total(self._turning(body.held, body.loading, body.cut, -body.sagging, body.problem))
        }
        if body.member.rise is None:
            formulas["shear"] = total(self._along(body.held, body.loading, body.outward.turned_left()))
            formulas["axial"] = total(self._along(body.held, body.loading, -body.outward))
        else:
            formulas |= self._on_arch(lines, body, f"{label},{way}" if way else label)
        found = {
            part: self.line(lines.key, name, formulas[part], part, body.side)
            for part, name in names.items()
            if part in only
        }
        return found | {part: name for part, name in still.items() if part in only}

    def _bar(self, body: Body, names: Names, opening: Text) -> Names:
        notation, key = self.notation, body.member.key
        self.sheet.say(
            opening, f"The bar {notation.problem.label(key)} has no moment or shear, and one force all along."
        )
        force = notation.valued(notation.of_end("N", key), self.curves.results.axial_forces[key])
        found = {part: notation.valued(name, S.Zero) for part, name in names.items()}
        return found | {"axial": self.sheet.key.work(names["axial"], force, notation.units.force)}

    def line(self, sheet: Sheet, name: Symbol, formula: Formula, part: str, side: Side) -> Symbol:
        unit = self.notation.units.moment if part == "moment" else self.notation.units.force
        if self.curves.at(part, side) != 0 or sheet.value_of(formula) == 0:
            return sheet.work(name, formula, unit)
        zero = self.notation.valued(name, S.Zero)  # all that is left is the rounding of the place
        sheet.note(zero, formula)
        sheet.equate(
            zero, *sheet.worked_sides(formula, self.notation.numbers.result(S.Zero), S.Zero), finds=zero
        )
        return zero

    def _introduce(self, body: Body, label: str, way: str) -> Text:
        problem, result = body.problem, self.notation.numbers.result
        where = f"just {way} {'of ' if way in ('left', 'right') else ''}" if way else "at "
        part = f"the part {_towards(self.way_to(body.side._replace(is_after=not body.is_from_start)))}"
        if not body.joints:
            part = f"{self.notation.problem.label(body.member.key)} from its end {body.kept.near}"
        words = text(f"Cut {where}{label}, and take {part}")
        unshown = [each.name for each in body.held if not body.joints and each.name.name not in self.shown]
        if unshown:
            words += text(", where ", listed([text(name, " = ", result(value(name))) for name in unshown]))
        if body.member.rise is None and body.outward.x != 0 and body.outward.y != 0:
            sizes = (magnitude(problem, each) for each in (body.outward.x, body.outward.y))
            cos, sin = map(self.notation.numbers.coefficient, sizes)
            words += text(". The slope at the cut has cosine ", cos, " and sine ", sin)
        return text(words, ".")

    def _drawn(self, body: Body, label: str, names: Names) -> Drawings:
        outward = complex(*body.outward.estimate(body.problem.samples))
        tip = label if label != body.kept.near else " "
        face = Face(tip, outward / abs(outward), body.sagging > 0, names)
        return draw_cut_part(body.as_problem(tip), face, body.held, body.stops(), self.notation.numbers)

    def _along(self, held: Iterable[Held], loading: Loading, way: Vector) -> list[Formula]:
        shares = ((each.direction.dot(way), each.name) for each in held if each.direction is not None)
        known = [
            self._times(share, name, self.notation.numbers.coefficient)
            for share, name in shares
            if share != 0
        ]
        return [*known, *self.notation.load_terms(loading.components(way))]

    def _turning(
        self, held: Iterable[Held], loading: Loading, about: Vector, sign: int, problem: Problem
    ) -> list[Formula]:
        """Anticlockwise, with a `sign` of 1."""
        terms = []
        for each in held:
            if each.direction is None:
                terms.append(signed(sign if each.anticlockwise else -sign, each.name))
            elif (arm := sign * (problem.position(each.joint) - about).cross(each.direction)) != 0:
                terms.append(
                    self._times(arm, each.name, lambda size: Bracket(self.notation.numbers.result(size)))
                )
        return [*terms, *self.notation.load_terms(loading.moments(about, Sense.of(sign)))]

    def _times(self, count: Expr, name: Formula, write: Callable[[Expr], Formula]) -> Formula:
        sign = -1 if self.notation.is_negative(count) else 1
        return signed(sign, name * write(tidy(sign * count)))

    def _on_arch(self, sheet: Sheet, body: Body, label: str) -> dict[str, Formula]:
        """From the forces to the right and upward, and the gradient."""
        notation, problem, whole = self.notation, body.problem, body.problem.whole_arch(body.member.key)
        key, rise = (whole.key, whole.rise) if whole else (body.member.key, body.member.rise)
        first, last = sorted(key, key=lambda joint: problem.estimate(problem.position(joint).x))
        chord, write = problem.position(last) - problem.position(first), notation.numbers.coefficient
        x, L = (Bracket(write(size)) for size in (tidy(body.cut.x - problem.position(first).x), chord.x))
        bow, climb = 4 * Bracket(write(rise)), [write(chord.y) / L.inner] if chord.y != 0 else []
        height = total([*(each * x for each in climb), bow * x * Bracket(L.inner - x.inner) / L**2])
        sheet.work(
            notation.name("y", label),
            height,
            notation.units.length,
            f"above {first}",
            filled=height,
            factor=True,
        )
        gradient = total([*climb, bow * Bracket(L.inner - 2 * x) / L**2])
        t = sheet.work(notation.name("t", label), gradient, note="the gradient", filled=gradient, factor=True)
        way = -1 if notation.is_negative(body.outward.x) else 1
        # H and V are the page's sums for the part to the left, unless a joint's own forces have those names.
        letters = "HV" if way > 0 and not {f"H_{label}", f"V_{label}"} & self.found.keys() else "XY"
        X, Y = (
            sheet.work(
                notation.name(letter, label),
                total(self._along(body.held, body.loading, axis)),
                notation.units.force,
                note,
            )
            for letter, axis, note in (
                (letters[0], RIGHT, "net, to the right"),
                (letters[1], UP, "net, upward"),
            )
        )
        secant = Root(1 + t**2)
        return {"shear": signed(way, (Y - X * t) / secant), "axial": signed(-way, (X + Y * t) / secant)}

    def _jump(self, body: Body, other: Side, joint: str, near: Names, names: Names) -> Names:
        """Across what acts at the place itself."""
        problem, notation = body.problem, self.notation
        loads = [
            load
            for side in {each.member: each for each in (body.side, other)}.values()
            for load in problem.loads_on(problem.member(side.member))
            if not load.terms.profiles and any(same(at, side.at) for at in load.terms.positions)
        ]
        loading = loading_of(problem, loads) + (joint_loading(problem, joint) if joint else Loading())
        held = list(reactions_at(notation, self.curves.results, joint))
        # Moving the cut past them adds them to the body, or takes them from it.
        sign = -1 if body.side.is_after == body.is_from_start else 1
        onward = body.outward * S(sign)
        changes = {
            "moment": self._turning(held, loading, body.cut, -sign * body.sagging, problem),
            "shear": self._along(held, loading, onward.turned_left()),
            "axial": self._along(held, loading, -onward),
        }
        self._lines.say(f"Just {_towards(self.way_to(other))}, past what acts there:")
        return {
            part: self.line(
                self._lines.key, name, total([*not_zero([near[part]]), *changes[part]]), part, other
            )
            for part, name in names.items()
        }


def _towards(way: str) -> str:
    return f"to the {way}" if way in ("left", "right") else way
