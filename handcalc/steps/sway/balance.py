"""The equilibrium that goes with a sway: the shears in a cut storey, or else virtual work."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.figures.free_bodies.cuts import draw_storey
from handcalc.figures.parts.label_text import magnitude as with_size
from handcalc.figures.parts.view import estimated
from handcalc.figures.sway import Sway, TravellingLoad, draw_sway
from handcalc.mechanics.kinematics.movements import Coordinate, Spring
from handcalc.mechanics.statics.balances import Balance
from handcalc.mechanics.statics.forces import Force, Loading, joint_loading, magnitude, member_loading
from handcalc.model import End, Member, Vector
from handcalc.sheet import Sheet, Unknowns
from handcalc.sheet.rules import load_shares
from handcalc.steps.sway.equilibrium import kind_of_equation
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import (
    ONE,
    ZERO,
    Bracket,
    Equality,
    Formula,
    Negative,
    Symbol,
    on_one_line,
    signed,
    total,
    unbracketed,
)
from handcalc.trace.symbols import named
from handcalc.trace.text import Text, Words, joined, listed_names, text


@record
class _Site:
    """A joint or a member, with its loads."""

    joints: tuple[str, str]
    loading: Loading
    member: Member | None = None


@record
class SwayBalance:
    sheet: Sheet
    unknowns: Unknowns
    balance: Balance

    @cached_property
    def is_cut(self) -> bool:
        """Whether the equation is one of forces on a free body, and not one of work."""
        return kind_of_equation(self.unknowns.kinematics, self.balance.unknown) == "shear"

    @cached_property
    def shifts(self) -> dict[str, Vector]:
        return self.unknowns.kinematics.mode(self.balance.unknown)

    @cached_property
    def moved(self) -> list[str]:
        return [joint for joint, shift in self.shifts.items() if shift]

    @cached_property
    def cuts(self) -> list[End]:
        """The still ends of the members that turn."""
        members = self.unknowns.kinematics.problem.members
        return [e for m in members for e in m.ends if self.shifts[e.far] and not self.shifts[e.near]]

    @property
    def way(self) -> Vector:
        return self.shifts[self.balance.unknown.joint]

    def turn(self, member: Member) -> Expr:
        return self.unknowns.kinematics.chord_rotation(member)[self.balance.unknown]

    def reason(self, prop: Formula = ZERO, *, again: bool = False) -> Text:
        """With the name of a `prop`'s force, if one holds the sway. `again` leaves out the principle."""
        return self._why_cut(again) if self.is_cut else self._why_work(prop, again)

    def _why_cut(self, again: bool) -> Text:
        problem = self.unknowns.kinematics.problem
        way = "horizontal" if self.balance.unknown.direction == "x" else "vertical"
        if not self.cuts:
            return text(f"The {way} forces on {listed_names(self.moved)} add up to zero.")
        members = listed_names(problem.label(problem.member(end).key) for end in self.cuts)
        feet = listed_names(dict.fromkeys(end.near for end in self.cuts))
        return text(
            f"Cut {members} next to {feet}. The {way} forces on the part cut free add up to zero.",
            "" if again else " Each shear comes from moments about its member's other end.",
        )

    def _why_work(self, prop: Formula, again: bool) -> Text:
        notation, kinematics = self.sheet.notation, self.unknowns.kinematics
        turned = [end for end in self.balance.moments if self._joint_turn(end.near) != 0]
        angle = notation.name("ψ") - named("θ") if turned else notation.name("ψ")
        unit_sway = text(self.unknowns.names[self.balance.unknown], " = 1")
        unit_sway = text(unit_sway, " alone" if kinematics.translations[1:] else "")
        principle = text(
            f"Hinge the members{' that bend' if turned else ''} at their ends, ",
            text("and move them as straight links by ", unit_sway, ". "),
            text("The virtual work of the end moments and that of the loads, ", notation.name("W")),
            ", with the prop's," if prop != ZERO else ",",
            " add up to zero: ",
            text(total([named("Σ") * named("M") * angle, notation.name("W"), prop]), "\u00a0=\u00a00"),
            "." if turned else text(", where ", named("M"), " is the sum of a member's two end moments."),
            " A spring works against its own movement, and its term comes last." * bool(self.balance.springs),
        )
        remarks = [text("Likewise for ", unit_sway, ".") if again else principle]
        for end in turned:
            write, member = notation.numbers.coefficient, kinematics.problem.member(end)
            difference = write(self.turn(member)) - write(self._joint_turn(end.near))
            line = Equality((*dict.fromkeys([difference, write(-self.balance.moments[end])]),))
            where = f"{end.near} turns with a rigid member, so for "
            remarks.append(text(where, notation.of_end("M", end), " the angle is ", line, "."))
        return joined(" ", remarks)

    def _joint_turn(self, joint: str) -> Expr:
        return self.unknowns.kinematics[Coordinate(joint, "rotation")][self.balance.unknown]

    def draw(
        self, sheet: Sheet, props: Mapping[Coordinate, Words] | None = None, caption: Words = ""
    ) -> None:
        """`props` are labels for forces that act to the right or upward."""
        forces = [
            (key.joint, 1 if key.direction == "x" else 1j, text(words))
            for key, words in (props or {}).items()
            if self.unknowns.kinematics[key][self.balance.unknown] != 0
        ]
        if self.is_cut:
            sheet.draw(self._cut(forces), caption or "At a cut, only the shear is drawn." * bool(self.cuts))
        else:
            sheet.draw(self.links(forces))

    def _cut(self, props: list[tuple[str, complex, Text]]) -> Drawings:
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        way = estimated(problem, self.way)
        shears = {end: text(notation.of_end("V", end)) for end in self.cuts}
        springs = [
            (spring.coordinate.joint, -way, text(self.spring_force(spring)))
            for spring in self.balance.springs
        ]
        words = f"The part that holds {listed_names(self.moved)}, cut free, with its loads and shears."
        return draw_storey(problem, notation.numbers, self.moved, way, shears, [*springs, *props], words)

    def spring_force(self, spring: Spring) -> Formula:
        """Against its stretch."""
        return self.sheet.notation.spring(spring) * self.unknowns.movement(
            self.unknowns.kinematics.stretch(spring)
        )

    def links(self, props: Sequence[tuple[str, complex, Text]] = ()) -> Drawings:
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        turns = {member.key: self.turn(member) for member in problem.members}
        chords = {
            key: text(notation.name("ψ"), " = ", notation.times(turn, ONE))
            for key, turn in turns.items()
            if turn != 0
        }
        loads = [*self._loads_drawn(), *(TravellingLoad((j, j), 0, way, words) for j, way, words in props)]
        meaning = self.unknowns.meaning(self.balance.unknown)
        words = f"The links for a unit value of {meaning}, and how far each load travels along its own line."
        unknown = self.balance.unknown
        is_whole = 0 in (self.way.x, self.way.y)
        labels = {unknown.joint: text(self.unknowns.names[unknown], " = 1")} if is_whole else {}
        return draw_sway(problem, Sway(self.shifts, labels, chords, loads=loads), words)

    def _loads_drawn(self) -> Iterator[TravellingLoad]:
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        numbers, units = notation.numbers, notation.units
        for site in self._sites():
            for force in site.loading.forces:
                size, travel = force.size.value, self._travel(site, force)
                if size != 0 and travel != 0:
                    sign = -1 if notation.is_negative(size) else 1
                    label = with_size(problem, numbers, size, units.force)
                    moves = text("moves ", numbers.coefficient(sign * travel))
                    share = problem.estimate(force.at / site.member.length) if site.member else 0.0
                    way = sign * estimated(problem, force.direction)
                    yield TravellingLoad(site.joints, share, way, label, travel=moves)
            for couple in site.loading.couples if self._turn_of(site) != 0 else ():
                words = with_size(problem, numbers, couple, units.moment)
                yield TravellingLoad(site.joints, 0.5, None, words, not notation.is_negative(couple))

    def _sites(self) -> list[_Site]:
        problem = self.unknowns.kinematics.problem
        joints = [_Site((joint, joint), joint_loading(problem, joint)) for joint in problem.joints]
        return joints + [_Site((m.start, m.end), member_loading(problem, m), m) for m in problem.members]

    def _turn_of(self, site: _Site) -> Expr:
        return self.turn(site.member) if site.member else self._joint_turn(site.joints[0])

    def _travel(self, site: _Site, force: Force) -> Expr:
        first, second = (self.shifts[joint].dot(force.direction) for joint in site.joints)
        return tidy(first + (second - first) * force.at / site.member.length) if site.member else first

    def _along(self, joint: str, direction: Vector) -> Formula:
        write, shift = self.sheet.notation.numbers.coefficient, self.shifts[joint]
        if 0 in (direction.x, direction.y):
            return write(shift.dot(direction))
        pairs = ((direction.x, shift.x), (direction.y, shift.y))
        return total(_times(write(cosine), write(size)) for cosine, size in pairs if size != 0)

    def _travel_in_words(self, site: _Site, force: Force) -> Text:
        """Nothing where the travel is simply a joint's own movement."""
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        numbers, sign = notation.numbers, -1 if notation.is_negative(force.size.value) else 1
        direction, size = force.direction * S(sign), magnitude(problem, force.size.value)
        travel = numbers.coefficient(sign * self._travel(site, force))
        first, second = (self.shifts[joint].dot(direction) for joint in site.joints)
        formula, is_spread = self._along(site.joints[0], direction), len(force.size.factors) > 1
        if first == second and formula == travel and not is_spread:
            return ()
        named_load: Words = with_size(problem, numbers, size, notation.units.force)
        resultant = on_one_line(notation.load_term(force.times(S(sign))))
        if is_spread and resultant != numbers.result(size):
            unit = self.sheet.unit_of(size, notation.units.force)
            named_load = Equality((resultant, numbers.result(size)), unit)
        place = f"on {problem.label(site.member.key)}" if site.member else f"at {site.joints[0]}"
        opening = text(f"The load {place}, ", named_load, ", ")
        if site.member and first != second:
            return text(opening, self._between_ends(site.member, force.at, direction, travel))
        whole = ", as the whole member does" if site.member else ""
        return text(opening, "moves ", _equal(formula, travel), f" {self._way_in_words(direction)}{whole}.")

    def _way_in_words(self, direction: Vector) -> str:
        if 0 not in (direction.x, direction.y):
            return "in the load's direction"
        ways = ("upward", "downward") if direction.x == 0 else ("to the right", "to the left")
        return ways[self.sheet.notation.is_negative(direction.x + direction.y)]

    def _between_ends(self, member: Member, at: Expr, direction: Vector, travel: Formula) -> Text:
        """By proportion, measured from the end that has no travel if there is one."""
        notation, problem = self.sheet.notation, self.unknowns.kinematics.problem
        numbers, (near, far) = notation.numbers, member.key
        if self.shifts[far].dot(direction) == 0:
            near, far, at = far, near, tidy(member.length - at)
        first, second = (numbers.coefficient(self.shifts[joint].dot(direction)) for joint in (near, far))
        gained = _times(second - first, numbers.datum(at)) / numbers.datum(member.length)
        formula = on_one_line(total([first, gained])) if at != 0 else first
        place = with_size(problem, numbers, at, notation.units.length)
        return text(
            text("acts ", place, f" from {near}. ") if at != 0 else f"acts at {near}. ",
            f"{self._way_in_words(direction).capitalize()}, {near} moves ",
            _equal(self._along(near, direction), first),
            text(f" and {far} moves ", _equal(self._along(far, direction), second)),
            text(", so the load moves ", _equal(formula, travel), "."),
        )

    def derive_travels(self, sheet: Sheet, *opening: Words) -> None:
        """Says how far each load moves in a unit sway, unless that is simply a joint's own movement."""
        sentences = [
            self._travel_in_words(site, force)
            for site in self._sites()
            for force in site.loading.forces
            if force.size.value != 0 and self._travel(site, force) != 0
        ]
        if any(sentences):
            sheet.say(*opening, joined(" ", filter(None, sentences)))

    def work_of_loads(self, sheet: Sheet | None = None) -> Symbol:
        """Derives each load's travel in a unit sway, and writes W."""
        sheet = sheet or self.sheet
        notation, terms = sheet.notation, []
        self.derive_travels(sheet)
        for site in self._sites():
            for force in site.loading.forces:
                size, travel = force.size.value, self._travel(site, force)
                if size != 0 and travel != 0:
                    terms.append(self._product(size, travel))
            if (turn := self._turn_of(site)) != 0:
                terms += [
                    self._product(notation.sense.convert(c), turn) for c in site.loading.couples if c != 0
                ]
        sways = self.unknowns.kinematics.translations
        name = notation.name("W", str(sways.index(self.balance.unknown) + 1) if sways[1:] else "")
        sheet.rule(name, load_shares, self.balance.work)
        return sheet.work(name, total(terms))

    def _product(self, size: Expr, travel: Expr) -> Formula:
        notation = self.sheet.notation
        sign = 1 if notation.is_negative(size) == notation.is_negative(travel) else -1
        load, moved = (magnitude(notation.problem, each) for each in (size, travel))
        factors = (notation.numbers.result(load), notation.numbers.coefficient(moved))
        return signed(sign, _times(*factors))


def _equal(formula: Formula, result: Formula) -> Formula:
    return Equality((formula, result)) if formula != result else result


def _times(first: Formula, second: Formula) -> Formula:
    """With both factors in sight, even a 1."""
    if isinstance(first, Negative):
        return -_times(first.inner, second)
    return Bracket(unbracketed(first)) * Bracket(second)
