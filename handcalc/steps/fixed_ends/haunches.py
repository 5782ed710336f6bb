"""A haunched member's stiffnesses, carry-over factors and fixed-end moments, from flexibility integrals."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.forces import handedness
from handcalc.mechanics.statics.free_body import bending_between
from handcalc.model import End, Member, Problem
from handcalc.model.loads import MemberLoad
from handcalc.model.members import Condition, Flexibility, Law
from handcalc.model.members.haunched import flexibility_integrals, stretches_of
from handcalc.model.members.law import Factor, Factors
from handcalc.sheet import Notation, Sheet
from handcalc.steps.deflections.temperature import work_free_curvature
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.steps.fixed_ends.by_load import bending_loads
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Integral, Symbol, signed, terms_of, total
from handcalc.trace.rules import Term, constant
from handcalc.trace.symbols import named
from handcalc.trace.text import listed, sentence, text


@record
class _WorkedLaw(Law):
    """In the stiffness factors s and the carry-over factors c of the near and the far end."""

    stiff: tuple[Symbol, Symbol]
    carry: tuple[Symbol, Symbol]

    @cached_property
    def factors(self) -> Factors:
        (s, other_s), (c, other_c) = self.stiff, self.carry
        near, cross, far, _ = self.flexibility
        return Factors(
            near=Factor(s),
            far=Factor(s * c),
            chord=Factor(s * (1 + c)),
            sway=Factor(s * (1 + c) + other_s * (1 + other_c)),
            simple=Factor(ONE, near),
            guided=Factor(ONE, total([near, 2 * cross, far])),
        )

    @property
    def turned(self) -> "_WorkedLaw":
        near, cross, far, divisor = self.flexibility
        return _WorkedLaw(Flexibility(far, cross, near, divisor), self.stiff[::-1], self.carry[::-1])

    def carry_over(self, condition: Condition = "held") -> Formula:
        return self.carry[0] if condition == "held" else super().carry_over(condition)


@dataclass(eq=False, repr=False)
class HaunchedMembers:
    """It lasts for a page, so that the theory is stated once, and each shape is integrated once."""

    sheet: Sheet
    _shapes: dict[object, tuple[End, _WorkedLaw]] = field(default_factory=dict)
    _has_loads: bool = False

    def work(self, problem: Problem, member: Member) -> tuple[dict[End, Symbol], dict[End, Law]]:
        """Its fixed-end moments, and its law from each end."""
        laws = self._laws(member)
        return self._moments(problem, member, laws), dict(laws)

    def _laws(self, member: Member) -> dict[End, _WorkedLaw]:
        sheet, notation, (first, last) = self.sheet, self.sheet.notation, member.ends
        label, share = notation.problem.label, notation.name("ξ")
        if twin := self._shapes.get(frozenset(member.haunches)):
            return self._as_twin(member, *twin)
        is_first = not self._shapes
        if is_first:
            self._state_theory()
        sheet.say(f"For {label(first)}, with ", share, f" from {first.near}:")
        names = (notation.of_end("α", first), notation.of_end("β", first), notation.of_end("α", last))
        integrals = flexibility_integrals(member, notation.numbers, share)
        near, cross = (_integrate(sheet, *pair) for pair in zip(names[:2], integrals, strict=False))
        turned = frozenset(haunch.turned for haunch in member.haunches)
        if turned == frozenset(member.haunches):
            far = sheet.work(names[2], near, note="the ends are alike", factor=True)
        else:
            far = _integrate(sheet, names[2], integrals[2])
        columns, stiff, carry = sheet.columns(2), [], []
        for end, other in ((first, far), (last, near)):
            name, formula = notation.of_end("s", end), other / (near * far - cross**2)
            stiff.append(columns[0].work(name, formula, factor=True, repeats=not is_first or end == last))
        for end, other in ((first, far), (last, near)):
            carry.append(columns[1].work(notation.of_end("c", end), cross / other, factor=True))
        law = _WorkedLaw(Flexibility(near, cross, far, ONE), (stiff[0], stiff[1]), (carry[0], carry[1]))
        self._shapes[turned] = last, law.turned
        self._shapes[frozenset(member.haunches)] = first, law
        return {first: law, last: law.turned}

    def _as_twin(self, member: Member, twin: End, law: _WorkedLaw) -> dict[End, _WorkedLaw]:
        notation, (first, last), lines = self.sheet.notation, member.ends, []

        def renamed(letter: str, end: End, worked: Formula) -> Symbol:
            name, line = self.sheet.work_inline(notation.of_end(letter, end), worked, factor=True)
            lines.append(line)
            return name

        near, cross, far, _ = law.flexibility
        own = _WorkedLaw(
            Flexibility(renamed("α", first, near), renamed("β", first, cross), renamed("α", last, far), ONE),
            (renamed("s", first, law.stiff[0]), renamed("s", last, law.stiff[1])),
            (renamed("c", first, law.carry[0]), renamed("c", last, law.carry[1])),
        )
        label = notation.problem.label
        self.sheet.say(f"{label(first)} is haunched as {label(twin)} is, so ", listed(lines), ".")
        return {first: own, last: own.turned}

    def _state_theory(self) -> None:
        notation = self.sheet.notation
        EI, L, share, depth = named("EI"), notation.any_length(), notation.name("ξ"), notation.name("d")
        alpha, beta = notation.name("α"), notation.name("β")
        self.sheet.say(
            sentence(
                "Where a haunch is {d} times the plain depth, its rigidity is {rigidity}. On a simple span, "
                "a unit end moment turns that end by {own}, and the other by {other}. With {share} = {x} "
                "from that end:",
                d=depth,
                rigidity=depth**3 * EI,
                own=alpha * L / EI,
                other=beta * L / EI,
                share=share,
                x=notation.name("x") / L,
            )
        )
        general, rest = self.sheet.flowing(), Bracket(1 - share)
        for name, top in ((alpha, rest**2), (beta, share * rest)):
            general.equate(name, Integral(top / depth**3, share, ZERO, ONE), general=True)
        self.sheet.say(
            sentence(
                "Inverting these gives each end's stiffness {stiffness} and carry-over factor {c}. "
                "If the far end is simple, the stiffness is {simple}.",
                simple=EI / (alpha * L),
                stiffness=notation.name("s") * EI / L,
                c=notation.name("c"),
            )
        )

    def _moments(self, problem: Problem, member: Member, laws: dict[End, _WorkedLaw]) -> dict[End, Symbol]:
        sheet, notation = self.sheet, self.sheet.notation
        names, unit = {end: notation.of_end("FEM", end) for end in member.ends}, notation.units.moment
        if not bending_loads(problem, member):
            for name in names.values():
                sheet.rule(name, list)
            return {end: notation.valued(name, S.Zero) for end, name in names.items()}
        self._introduce_loads(problem, member)
        turns, moments = {}, {}
        for end in member.ends:
            name = notation.of_end("g", end)
            sheet.rule(name, _by_load, notation, problem, end)
            turns[end] = _integrate(sheet, name, _load_integral(notation, problem, end), unit)
        sign = notation.sense.convert(handedness(problem, member))
        for end, way in zip(member.ends, (sign, -sign), strict=True):
            law = laws[end]
            formula = signed(way, law.stiff[0] * (turns[end] - law.carry[0] * turns[end.other]))
            moments[end] = sheet.work(names[end], formula, unit)
        return moments

    def _introduce_loads(self, problem: Problem, member: Member) -> None:
        sheet, notation = self.sheet, self.sheet.notation
        share, free, L = notation.name("ξ"), notation.name("M", "0"), notation.any_length()
        turn, depth = notation.name("g"), notation.name("d")
        if not self._has_loads:
            sheet.say(
                sentence(
                    "The loads cause a sagging moment {free} in a simple span, and turn an end by {turn}. "
                    "The fixed-end moments undo both turns.",
                    free=free,
                    turn=turn * L / named("EI"),
                )
            )
            sheet.equate(turn, Integral(free * Bracket(1 - share) / depth**3, share, ZERO, ONE), general=True)
            self._has_loads = True
        if free_curvature(problem, member) != 0:
            curvature = work_free_curvature(sheet, problem, member)
            moment = notation.flexural(member, as_number=True) * curvature
            sides = sheet.worked_sides(
                moment, notation.numbers.coefficient(evaluate(moment)), evaluate(moment)
            )
            sheet.equate(*sides, unit=sheet.unit_of(evaluate(moment), notation.units.moment))
            bent = named("EI") * notation.name("κ") / notation.name("d")
            sheet.say(
                "That is at the plain depth, so ", bent, " is added to ", free / notation.name("d") ** 3, "."
            )
        pieces, datum = _free_moments(notation, problem, member), notation.numbers.datum
        curves = [
            text(
                curve, *((" up to ", share, " = ", datum(stop)) if stop != 1 else (" beyond" * (start != 0),))
            )
            for start, stop, curve in pieces
        ]
        side = " (tension on the left)" if problem.chord(member.key).x == 0 else ""
        opening = f"On {notation.problem.label(member.key)}, with "
        sheet.say(opening, share, f" from {member.start}, ", free, f"{side} = ", listed(curves), ".")


def general_equation(notation: Notation, condition: Condition) -> Formula:
    """The slope-deflection equation of a haunched member."""
    name, rigidity, L = notation.name, named("EI"), notation.any_length()
    near, far, chord = named("θ", "near"), named("θ", "far"), name("ψ")
    if condition == "held":
        return name("s") * rigidity / L * (near + name("c") * far - (1 + name("c")) * chord) + name("FEM")
    if condition == "simple":
        return rigidity / (name("α") * L) * (near - chord) + name("FEM", primes=1)
    whole = name("α", "near") + 2 * name("β") + name("α", "far")
    return rigidity / (whole * L) * (near - far) + name("FEM", primes=1)


def _integrate(sheet: Sheet, name: Symbol, integrals: Formula, unit: str = "") -> Symbol:
    """Writes the integrals, then the value of each, then their sum."""
    terms, write = terms_of(integrals), sheet.notation.numbers.coefficient
    parts = total(write(sheet.value_of(term)) for term in terms) if len(terms) > 1 else None
    return sheet.work(name, integrals, unit, filled=integrals, then=parts, factor=True)


def _free_moments(notation: Notation, problem: Problem, member: Member) -> list[tuple[Expr, Expr, Formula]]:
    """Stretch by stretch, in shares of the length."""
    found, length = [], member.length
    for piece in bending_between(problem, member, S.Zero, S.Zero, S.Zero):
        counts = tuple(tidy(count * length**n) for n, count in enumerate(piece.coefficients))
        curve = polynomial(notation, replace(piece, coefficients=counts), "ξ")
        found.append((tidy(piece.start / length), tidy(piece.stop / length), curve))
    return found


def _load_integral(notation: Notation, problem: Problem, end: End) -> Formula:
    member, numbers, share = problem.member(end), notation.numbers, notation.name("ξ")
    unit, terms = Bracket(1 - share) if end == member.key else share, []
    curves = [(*piece, 3) for piece in _free_moments(notation, problem, member)]
    bow = -handedness(problem, member) * free_curvature(problem, member)
    curves.append((S.Zero, S.One, numbers.coefficient(tidy(bow * member.flexural_rigidity)), 1))
    for low, high, curve, power in curves:
        parts = stretches_of(replace(member, length=S.One), low, high, float) if curve != ZERO else ()
        for start, stop, haunch in parts:
            top = Bracket(curve) * unit
            integrand = top / haunch.written(numbers, share, S.One) ** power if haunch else top
            terms.append(Integral(integrand, share, numbers.datum(start), numbers.datum(stop)))
    return total(terms)


def _by_load(notation: Notation, problem: Problem, end: End) -> list[Term]:
    def share(load: MemberLoad) -> Formula:
        return constant(evaluate(_load_integral(notation, replace(problem, loads=(load,)), end)))

    loads = problem.loads_on(problem.member(end))
    return [Term(share(load), "couple" if load.terms.couples else "load", load) for load in loads]
