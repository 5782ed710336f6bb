"""The free bodies of a beam, frame or arch under the unit load: their equations and their figures."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from handcalc.algebra import Expr, Rational, S, square_root, tidy
from handcalc.figures.free_bodies.equilibrium import Arrow, Cut
from handcalc.figures.free_bodies.unit_load import UnitLoad, draw_with_unit_load
from handcalc.mechanics.influence.question import Effect, Path
from handcalc.mechanics.statics.forces import handedness, magnitude
from handcalc.model import DOWN, End, Member, Vector
from handcalc.sheet import Sheet
from handcalc.steps.equilibrium.assembly import Assembly, Part
from handcalc.steps.equilibrium.balances import Balance
from handcalc.steps.equilibrium.forces import Push, Share, Unknown, shares_about, shares_along, times
from handcalc.steps.equilibrium.reactions import arrow_of, cuts_in_words, name_of
from handcalc.steps.statics.cells import worked_out
from handcalc.steps.trusses.slopes import line
from handcalc.trace.formula import ONE, ZERO, Root, Symbol, on_one_line, terms_of, total
from handcalc.trace.text import Text, Words, text
from handcalc.tutor.influence.determinate.conditions import Condition, Forces, Site, Term

_MOST_MEMBERS_BESIDE = 13
_DRAWN_AT = Rational(11, 20)
"""How far along its site the load is drawn."""


@dataclass(frozen=True, eq=False)
class Bodies:
    assembly: Assembly
    path: Path
    forces: Forces

    def x_of(self, point: Vector) -> Expr:
        return tidy(point.x - self.assembly.problem.position(self.path.joints[0]).x)

    def sites_on(self, part: Collection[object]) -> list[Site]:
        return [site for site in self.forces.sites if site.node in part]

    def terms(self, shares: Iterable[Share], sign: int = 1) -> list[Term]:
        notation = self.assembly.notation
        return [
            Term(s.push.unknown.name, sign * s.sign, s.factors(notation)) for s in shares if s.push.unknown
        ]

    def condition(self, balance: Balance, *, is_named: bool = False) -> Condition:
        """One that `is_named` says which part it is of."""
        title = text(f"{name_of(self.assembly, balance.part)}, " * is_named, balance.title)
        terms = self.terms(s for s in balance.shares if s.push.unknown in balance.counts)
        loaded = self.sites_on(balance.part)
        if balance.way:
            return Condition(title, terms, loaded, DOWN.dot(balance.way))
        pivot = self.x_of(self.assembly.problem.position(balance.pivot))
        return Condition(title, terms, loaded, balance.notation.sense.convert(S.NegativeOne), pivot)

    def unit_load(self, sites: Sequence[Site]) -> UnitLoad | None:
        """On the longest of these sites, or on a joint near their middle."""
        if not sites:
            return None
        problem, notation = self.assembly.problem, self.assembly.notation
        site = max(sites, key=lambda each: problem.estimate(each.stop - each.start))
        if site.start == site.stop:
            free = [each for each in sites if each.node not in problem.supports] or sites
            site = free[(len(free) - 1) // 2]
        key, at = self.path.point_at(problem, tidy(site.start + (site.stop - site.start) * _DRAWN_AT))
        start = S.Zero if site == sites[0] and site.start == site.stop else sites[0].start
        origin = problem.position(self.path.joints[0]) + Vector(start, S.Zero)
        distance = total([self.forces.x, *terms_of(notation.numbers.datum(-start))])
        arrow = Arrow(point_on(self.assembly, problem.member(key), at), ONE, "load", DOWN)
        return UnitLoad(arrow, origin, on_one_line(distance))

    def draw(self, sheet: Sheet, part: Part, row: Sheet | None = None) -> Sheet:
        """Returns the place for the lines that are read from it. Those of figures in a `row` go below."""
        assembly, problem = self.assembly, self.assembly.problem
        members, pushes, name = assembly.members_of(part), assembly.on(part), name_of(assembly, part)
        figure, lines = sheet.columns(2) if len(members) <= _MOST_MEMBERS_BESIDE else (sheet, sheet)
        figure, lines = (row, sheet) if row else (figure, lines)
        beyond = {push.partner for push in pushes if push.partner is not None and problem.is_truss}
        joints = [joint for joint in problem.joints if joint in part or {joint} == beyond]
        load = self.unit_load(self.sites_on(part))
        arrows = [arrow_of(assembly.notation, push) for push in pushes]
        drawing = draw_with_unit_load(
            problem, sheet.notation.numbers, members, joints, arrows, load, f"{name} as a free body."
        )
        figure.draw(drawing, "" if part == assembly.whole else f"{name}.")
        if part != assembly.whole:
            (row or lines).drawn.say(f"{name} is a free body", cuts_in_words(assembly, pushes), ".")
        return lines


def point_on(assembly: Assembly, member: Member, at: Expr) -> Vector:
    problem = assembly.problem
    on_chord: Vector = problem.position(member.start) + problem.along(member.key) * at
    return on_chord + Vector(S.Zero, member.height(at))


@dataclass(frozen=True, eq=False)
class CutSide:
    """What lies between a section and one `end` of its member, and beyond. It is `at` from the start."""

    bodies: Bodies
    effect: Effect
    end: End
    at: Expr

    @property
    def member(self) -> Member:
        return self.bodies.assembly.problem.member(self.end)

    @property
    def heading(self) -> int:
        return 1 if self.end == self.member.key else -1

    @property
    def point(self) -> Vector:
        return point_on(self.bodies.assembly, self.member, self.at)

    @property
    def letter(self) -> str:
        """The joint that the section is at, or else its own letter."""
        problem = self.bodies.assembly.problem
        return next((j for j in self.member.key if problem.position(j) == self.point), self.effect.label)

    @property
    def hand(self) -> int:
        return self.heading * handedness(self.bodies.assembly.problem, self.member)

    @cached_property
    def part(self) -> Part:
        """A closed loop is opened at one of its hinges."""
        assembly = self.bodies.assembly
        opened = assembly.closing_hinges()
        if self.end in opened:
            return frozenset()
        return assembly.reach(self.end.near, lambda e: e == self.end or e in opened or assembly.is_bar(e))

    @cached_property
    def pushes(self) -> list[Push]:
        assembly = self.bodies.assembly
        at_end = [push for push in assembly.pushes if push.unknown and push.unknown.hinge == self.end]
        if not self.part:
            return [push for push in at_end if push.node == self.member.key]
        return [push for push in assembly.on(self.part) if push not in at_end]

    @cached_property
    def sites(self) -> list[Site]:
        bodies, problem = self.bodies, self.bodies.assembly.problem
        x, near = bodies.x_of(self.point), bodies.x_of(problem.position(self.end.near))

        def is_on_stub(site: Site) -> bool:
            middle = (site.start + site.stop) / 2
            return site.node == self.member.key and problem.estimate(tidy((middle - near) * (x - middle))) > 0

        return [site for site in bodies.forces.sites if site.node in self.part or is_on_stub(site)]

    @cached_property
    def gradient(self) -> Expr:
        """Of an arch at the section."""
        member, along = self.member, self.bodies.assembly.problem.along(self.member.key)
        assert member.rise is not None
        return tidy((along.y + 4 * member.rise * (member.length - 2 * self.at) / member.length**2) / along.x)

    @cached_property
    def outward(self) -> Vector:
        problem = self.bodies.assembly.problem
        along = problem.along(self.end)
        if self.member.rise is None:
            return along
        secant = square_root(tidy(1 + self.gradient**2), problem.samples)
        cosine = tidy((-1 if problem.estimate(along.x) < 0 else 1) / secant)
        return Vector(cosine, tidy(cosine * self.gradient))

    @property
    def way(self) -> Vector:
        """In which the forces on this side add to the shear, or to the tension."""
        return self.outward.turned_left() if self.effect.kind == "shear" else -self.outward

    @cached_property
    def shares(self) -> list[Share]:
        notation = self.bodies.assembly.notation
        if not self.effect.is_moment:
            return list(shares_along(notation, self.pushes, self.way))
        sign = -self.hand * notation.sense.convert(1)
        return [replace(s, sign=sign * s.sign) for s in shares_about(notation, self.pushes, self.point)]

    @property
    def unknowns(self) -> list[Unknown]:
        return list(dict.fromkeys(share.push.unknown for share in self.shares if share.push.unknown))

    def condition(self, name: Symbol) -> Condition:
        terms = [Term(name, -1), *self.bodies.terms(self.shares)]
        if self.effect.is_moment:
            return Condition((), terms, self.sites, S(self.hand), self.bodies.x_of(self.point))
        return Condition((), terms, self.sites, DOWN.dot(self.way))

    def in_words(self) -> Text:
        """Which side is kept, and the equation that is taken."""
        problem, label = self.bodies.assembly.problem, self.letter
        run = problem.estimate(self.outward.x)
        is_level = problem.is_beam or self.member.rise is not None
        whose = problem.label(self.member.key)
        if not is_level:
            where = f"at {label}" if self.effect.location else f"next to {self.member.start}"
            place, side = f"Cut {whose} {where}", f"the part on {self.end.near}’s side"
        else:
            joint = label if label in self.member.key else ""
            other = self.member.end if joint == self.member.start else self.member.start
            is_left = problem.estimate(problem.position(other).x - self.point.x) < 0
            place = f"Cut just {'left' if is_left else 'right'} of {joint}" if joint else f"Cut at {label}"
            side = f"the part to the {'left' if run > 0 else 'right'}"
        across = "vertically" if self.outward.y == 0 else "square to the member"
        how = {"moment": "Take moments about the cut", "shear": f"Resolve {across}"}
        carried = [site in self.sites for site in self.bodies.forces.sites]
        load = " The load counts only while it is on this part." * (any(carried) and not all(carried))
        return text(f"{place}, and keep {side}. {how.get(self.effect.kind, 'Resolve along it')}.{load}")

    def say_geometry(self, sheet: Sheet) -> None:
        """Where an arch's height, or the cosines at the section, come from."""
        notation, problem, member = sheet.notation, self.bodies.assembly.problem, self.member
        datum, write = notation.numbers.datum, notation.numbers.coefficient
        if member.rise is None:
            chord = problem.chord(member.key)
            if chord.x != 0 and chord.y != 0 and not self.effect.is_moment:
                ratios = (
                    datum(magnitude(problem, side)) / datum(member.length) for side in (chord.x, chord.y)
                )
                cosine, sine = (worked_out(sheet, ratio)[1] for ratio in ratios)
                sheet.say("To the horizontal, the member has cosine ", cosine, " and sine ", sine, ".")
            return
        arch = problem.whole_arch(member.key)
        key, rise = (arch.key, arch.rise) if arch else (member.key, member.rise)
        left, right = sorted(key, key=lambda joint: problem.estimate(problem.position(joint).x))
        chord, offset = problem.position(right) - problem.position(left), self.point - problem.position(left)
        span, reach, bow = datum(chord.x), datum(offset.x), times(datum(S(4)), [datum(rise)])
        tilt = datum(chord.y) / span if chord.y != 0 else ZERO
        if self.effect.is_moment:
            curve = times(bow, [reach, span - reach]) / span**2
            height = worked_out(sheet, total([curve, ZERO if tilt == ZERO else times(tilt, [reach])]))[1]
            sheet.say(f"The height of the section above {left} is ", height, ".")
            return
        gradient = worked_out(
            sheet, total([times(bow, [span - times(datum(S(2)), [reach])]) / span**2, tilt])
        )
        size = write(magnitude(problem, self.gradient))
        cosine, sine = (
            line(top / Root(1 + size**2), write(magnitude(problem, share)))
            for top, share in ((ONE, self.outward.x), (size, self.outward.y))
        )
        sheet.say("The gradient there is ", gradient[1], ", with cosine ", cosine, " and sine ", sine, ".")

    def draw(self, sheet: Sheet, name: Symbol) -> Sheet:
        assembly, notation, problem = self.bodies.assembly, sheet.notation, self.bodies.assembly.problem
        letters = "VM" if assembly.is_level else "VMN"
        names: dict[str, Words] = {letter: notation.name(letter, self.effect.label) for letter in letters}
        is_at_near = self.point == problem.position(self.end.near)
        names |= {
            self.effect.letter: name,
            "x": "" if is_at_near or not self.effect.location else self.letter,
        }
        cut = Cut(self.member, self.end.near, problem.estimate(self.at), self.hand, names, self.point)
        members = assembly.members_of(self.part)
        figure, lines = sheet.columns(2) if len(members) <= _MOST_MEMBERS_BESIDE else (sheet, sheet)
        drawing = draw_with_unit_load(
            problem,
            notation.numbers,
            members,
            [joint for joint in problem.joints if joint in self.part],
            [arrow_of(notation, push) for push in self.pushes],
            self.bodies.unit_load(self.sites),
            f"The part on {self.end.near}’s side of a cut in {problem.label(self.member.key)}.",
            cut,
        )
        figure.draw(drawing)
        return lines
