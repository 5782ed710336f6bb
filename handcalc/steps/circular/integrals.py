"""Movements by virtual work along a chain, and the redundants that make them fit."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

from handcalc.algebra import Expr, Linear, S, count_ops, pi, tidy
from handcalc.mechanics.circular.balance import Case, Primary, Product, products
from handcalc.mechanics.circular.chain import Loading, Stretch
from handcalc.mechanics.circular.series import Powers, Series, clean_sum, standard_integral
from handcalc.sheet import value
from handcalc.sheet.precision import settle_until
from handcalc.steps.circular.pictures import draw_primary
from handcalc.steps.circular.reactions import say_forces, state_resultants, work_primary_reactions
from handcalc.steps.circular.writing import Writer
from handcalc.steps.solving.elimination import System
from handcalc.trace.blocks import Table, row
from handcalc.trace.evaluation import keyed_in, put_in
from handcalc.trace.formula import ONE, ZERO, Bracket, Formula, Symbol, on_one_line, signed, total
from handcalc.trace.numbers import Numbers
from handcalc.trace.rules import System as Solved
from handcalc.trace.rules import condition
from handcalc.trace.text import Text, Words, joined, listed, text

Moments = Mapping[Stretch, Series]


def tabulate_moments(
    writer: Writer, columns: Mapping[Symbol, Moments], causes: Sequence[Loading] = ()
) -> None:
    """With the forces that cause each column, its moments are first written in x and y."""

    def cell(index: int, moment: Series, stretch: Stretch) -> Words:
        result = writer.series(moment, stretch.leg)
        first = writer.moment_of_forces(causes[index], stretch) if causes and moment else None
        return result if first is None or first == result else text(on_one_line(first), " = ", result)

    stretches = list(next(iter(columns.values())))
    cells = {
        name: [text(cell(index, moments[stretch], stretch)) for stretch in stretches]
        for index, (name, moments) in enumerate(columns.items())
    }
    alike = [name for name, own in cells.items() if len(own) > 1 and all(each == own[0] for each in own)]
    if 0 < len(alike) < len(cells):
        writer.sheet.key.say("Throughout, ", listed([text(n, " = ", cells.pop(n)[0]) for n in alike]), ".")
    rows = [
        row(writer.member(stretch), writer.limits(stretch), *own)
        for stretch, *own in zip(stretches, *cells.values(), strict=True)
    ]
    head = (text("Part"), text("Limits"), *map(text, cells))
    writer.sheet.key.add(Table(head, tuple(rows), "l" * len(head)))


class Integrals:
    """Each standard integral is stated once."""

    def __init__(self, writer: Writer, primary: Primary) -> None:
        self.writer, self.primary, self._stated = writer, primary, {(0, 0, 0)}

    def tabulate(self, found: Mapping[tuple[Symbol, Symbol], Sequence[Product]]) -> None:
        writer, rows = self.writer, []
        needed: dict[Powers, None] = {}
        for (real, virtual), own in found.items():
            for each in own:
                leg, name = each.stretch.leg, virtual**2 if real == virtual else real * virtual
                needed |= dict.fromkeys(each.integrand.terms if leg.centre is not None else ())
                where = text(
                    f"{writer.member(each.stretch)}, " * (len(writer.chain.legs) > 1),
                    writer.limits(each.stretch),
                )
                size = each.integral
                rows.append(
                    row(name, where, writer.series(each.integrand, leg), writer.numbers.coefficient(size))
                )
                writer.numbers.figures.settle_later(partial(self._settle, each, size))
        if fresh := [self._standard(powers) for powers in needed if powers not in self._stated]:
            writer.sheet.say("The integrals needed are ", joined("; ", fresh), ".")
        self._stated |= needed.keys()
        if rows:
            head = ("Product", "Limits", "Multiplied out", "Integral")
            writer.sheet.add(Table(tuple(map(text, head)), tuple(rows), "lllr"))

    def _settle(self, product: Product, size: Expr) -> None:
        """The terms of an integral cancel heavily, and a row is no line that the sheet would key in."""
        wanted = [self.writer.problem.estimate(size)] * 2
        settle_until(self.writer.numbers.figures, partial(self._keyed_in, product), wanted)

    def _keyed_in(self, product: Product) -> list[float]:
        """With the sines and cosines as they are printed, and as a calculator has them."""
        writer, samples, found = self.writer, self.writer.problem.samples, [0.0, 0.0]

        def printed(size: Expr) -> float:
            return keyed_in(writer.numbers.coefficient(size), samples)

        for sign, (size, *ratios) in ((-1, product.stretch.start.angle), (1, product.stretch.stop.angle)):
            t = keyed_in(writer.angle(size), samples)
            for way, (sine, cosine) in enumerate(([*map(printed, ratios)], [math.sin(t), math.cos(t)])):
                found[way] += sign * sum(
                    printed(count) * float(share) * t**k * sine**m * cosine**n
                    for powers, count in product.integrand.terms.items()
                    for (k, m, n), share in standard_integral(powers).terms.items()
                )
        return found

    def _standard(self, powers: Powers) -> Text:
        writer = self.writer
        terms = []
        for own, count in standard_integral(powers).terms.items():
            top = abs(count.p) * writer.powers(own, writer.theta)
            is_ambiguous = count.q > 1 and any(own[1:])  # cos θ/2 reads as the cosine of half the angle
            terms.append(signed(count.p, (Bracket(top) if is_ambiguous else top) / count.q))
        whole = total(terms)
        return text("∫", writer.powers(powers, writer.theta), " d", writer.theta, " = ", on_one_line(whole))

    def terms(
        self, found: Sequence[Product], real: Case, virtual: Case, imposed: list[Stretch] | None
    ) -> list[Formula]:
        """Bending, ties and springs, and then the settlements and strains `imposed` on these stretches."""
        writer, terms = self.writer, list[Formula]()
        groups: dict[tuple[Formula, Formula], list[Formula]] = {}
        for each in found:
            leg = each.stretch.leg
            key = writer.radii.get(leg, ONE), writer.notation.flexural(leg.member, as_number=True)
            groups.setdefault(key, []).append(writer.numbers.coefficient(each.integral))
        for (radius, rigidity), parts in groups.items():
            if (whole := total(parts)) != ZERO:
                terms.append(put_in(radius / rigidity) * Bracket(whole))
        for restraint, size in virtual.forces.items():
            if restraint.flexibility != 0:
                length = restraint.tie.length if restraint.tie else S.One
                top, bottom = map(writer.numbers.datum, (length, tidy(length / restraint.flexibility)))
                terms.append(writer.times(top / bottom, size, real.forces.get(restraint, S.Zero)))
            terms.append(writer.times(ONE, size, restraint.gap if imposed else S.Zero))
        if imposed:
            strains: dict[Expr, list[Expr]] = {}
            for strain, pull in self.primary.growths(virtual, imposed):
                strains.setdefault(strain, []).append(pull)
            terms += [writer.times(ONE, strain, clean_sum(pulls)) for strain, pulls in strains.items()]
        return terms

    def explain(self, real: Symbol, virtual: Symbol) -> Words:
        writer, chain = self.writer, self.writer.chain
        radius = (
            writer.radii[chain.arc] if len(set(writer.radii.values())) == 1 else writer.notation.name("R")
        )
        words = text(
            "∫",
            real * virtual,
            " d",
            writer.distance,
            "/EI, with d",
            writer.distance,
            " = ",
            radius,
            " d",
            writer.theta,
            " on an arc.",
        )
        if any(each.flexibility != 0 for each in chain.restraints):
            words += text(" A tie or a spring adds (virtual force)(real force)(L/EA or 1/k).")
        if any(each.gap != 0 for each in chain.restraints):
            words += text(
                " A support that moves takes off (virtual reaction)(movement), "
                "and a tie adds (virtual force)(free growth)."
            )
        if any(chain.growth(leg) != 0 for leg in chain.legs):
            words += text(" A free strain, such as αΔT, adds (strain)(virtual pull along the chord × chord).")
        return words


def solve_redundants(integrals: Integrals, stretches: list[Stretch], *, least_work: bool) -> None:
    writer, primary = integrals.writer, integrals.primary
    sheet, notation, keys = writer.sheet, writer.notation, primary.redundants
    unknowns, numbers = [writer.names[key] for key in keys], range(1, len(keys) + 1)
    sheet.begin("primary", "The primary structure")
    sheet.key.say(
        f"There are {len(writer.names)} unknown forces and {len(primary.balances)} equations of statics, "
        f"so the degree of indeterminacy is {len(keys)}. Release ",
        listed(unknowns),
        ".",
    )
    sheet.draw(draw_primary(writer.chain, dict(zip(keys, unknowns, strict=True)), notation.sense))
    cases = [primary.case(writer.chain.loads)]
    if writer.chain.loads.actions or writer.chain.loads.spreads:
        state_resultants(writer)
        work_primary_reactions(writer, primary, cases[0])
    for key in keys:
        case = primary.case(Loading(), key)
        cases.append(Case(case.loads, {each: size * writer.sense(key) for each, size in case.forces.items()}))
        say_forces(writer, primary, cases[-1], text("Under ", writer.names[key], " = 1,"))
    names = [notation.name("M", "0"), *(notation.name("m", str(number)) for number in numbers)]
    moments = [primary.moments(case, stretches) for case in cases]
    whole = total([names[0], *(name * unknown for name, unknown in zip(names[1:], unknowns, strict=True))])
    sheet.say(moment_sign(writer), " It is ", notation.name("M"), " = ", whole, ".")
    tabulate_moments(writer, dict(zip(names, moments, strict=True)), [primary.whole(case) for case in cases])
    sheet.begin("flexibility", "Movements at the releases")
    why = "The strain energy is least where its derivative by each redundant is zero. Each term of that is "
    sheet.say(why if least_work else "Each is ", integrals.explain(notation.name("M"), notation.name("m")))
    pairs = [(0, i) for i in numbers] + [(i, j) for i in numbers for j in numbers if i <= j]
    found = {(i, j): products(moments[i], moments[j]) for i, j in pairs}
    integrals.tabulate({(names[i], names[j]): own for (i, j), own in found.items()})
    moved = {}
    for i, j in pairs:
        name = notation.name("f", f"{i}{j}") if i else notation.name("D", str(j))
        terms = integrals.terms(found[i, j], cases[i], cases[j], stretches if i == 0 else None)
        moved[i, j] = moved[j, i] = sheet.key.work(name, total(terms), factor=True)
    _fit(writer, primary, moved)


def _fit(writer: Writer, primary: Primary, moved: Mapping[tuple[int, int], Symbol]) -> None:
    sheet, keys = writer.sheet, dict(enumerate(primary.redundants, 1))
    sheet.begin("solution", "Compatibility", "The structure does not move at a release.")
    sums = [[moved[0, i], *(moved[i, j] * writer.names[key] for j, key in keys.items())] for i in keys]
    for terms in sums:
        sheet.key.equate(total(terms), ZERO)
    if len(keys) == 1:
        formula, key = -(moved[0, 1] / moved[1, 1]), keys[1]
        size = sheet.value_of(formula)
        is_neat = size.is_number and size.has(pi) and count_ops(size) < 8
        exact = Numbers(longest_fraction=6).result(size) if is_neat else None
        writer.names[key] = sheet.key.work(writer.names[key], formula, writer.unit(key), then=exact)
    else:
        scale = writer.notation.reference_value
        forms = [
            Linear(
                {key: tidy(scale * value(moved[i, j])) for j, key in keys.items() if value(moved[i, j]) != 0},
                tidy(scale * value(moved[0, i])),
            )
            for i in keys
        ]
        system = System(sheet, {key: writer.names[key] for key in keys.values()}, writer.unit)
        if scale != 1:
            sheet.say("Multiplied by EI:")
        system.write(forms)
        writer.names |= system.solve(forms)
    rules = [condition("compatibility", "all", terms, str(i)) for i, terms in enumerate(sums, 1)]
    solved = Solved(tuple(writer.names[key] for key in keys.values()), tuple(each.name for each in rules))
    sheet.record(lambda: [*rules, solved])


def moment_sign(writer: Writer) -> str:
    chain = writer.chain
    arc = writer.problem.label((writer.problem.whole_arch(chain.arc.member.key) or chain.arc.member).key)
    face = f"the underside of {arc}" + ", or the same face further on" * (
        len({leg.centre for leg in chain.legs}) > 1
    )
    return (
        f"The bending moment is that of the forces between {next(iter(chain.joints))} and the section, "
        f"and is positive where it stretches {face}."
    )
