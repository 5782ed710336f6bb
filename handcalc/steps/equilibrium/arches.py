"""A determinate arch: its curve, and its normal force and radial shear at the sections that matter."""

from collections.abc import Sequence

from handcalc.algebra import Expr, S, square_root, tidy
from handcalc.mechanics.statics.curves import Piece, net
from handcalc.model import Problem
from handcalc.sheet import Sheet
from handcalc.steps.diagrams.curves import peaks
from handcalc.steps.equilibrium.cuts import Axis, Stretch, height_of, in_powers
from handcalc.steps.equilibrium.forces import times
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import ZERO, Root, on_one_line, signed, total
from handcalc.trace.text import sentence, text


def describe_arch(sheet: Sheet, axis: Axis) -> None:
    notation, problem = sheet.notation, sheet.notation.problem
    arch, x = problem.whole_arch(axis.member.key), notation.name("x")
    key, rise = (arch.key, arch.rise) if arch else (axis.member.key, axis.member.rise)
    assert rise is not None
    [other] = {*key} - {axis.origin}
    chord, datum = problem.position(other) - problem.position(axis.origin), notation.numbers.datum
    span = datum(chord.x)
    curve = times(datum(S(4)), [datum(rise)]) * x * (span - x) / span**2
    formula = total([curve, datum(chord.y) * x / span if chord.y != 0 else ZERO])
    collected = in_powers(notation, Piece(S.Zero, chord.x, height_of(problem, axis)))
    sheet.key.equate(
        notation.name("y"),
        formula,
        collected,
        general=True,
        lead=text("At ", x, f" in plan from {axis.origin}, the height is"),
    )
    sheet.say(
        sentence(
            "The forces to the left of a cut add up to {V} upward and {H} to the right, and have the sagging "
            "moment {M} about it.",
            **{letter: notation.name(letter) for letter in "VHM"},
        )
    )


def tabulate_arch(sheet: Sheet, stretches: Sequence[Stretch]) -> None:
    """At the ends and the peaks of its stretches. The first row is worked."""
    notation, problem = sheet.notation, sheet.notation.problem
    result, axis = notation.numbers.result, stretches[0].side.axis
    curve = Piece(S.Zero, S.Zero, height_of(problem, axis))
    x, t, theta = map(notation.name, "xtθ")
    sheet.say(
        text("The gradient is ", t, " = tan ", theta, " = ", on_one_line(in_powers(notation, curve.slope()))),
        sentence(
            ". Along the curve and square to it, the normal force {N} and the radial shear {Q} are, at {A}:",
            N=notation.name("N"),
            Q=notation.name("Q"),
            A=axis.origin,
        ),
    )
    rows: dict[tuple[Expr, ...], None] = {}
    for stretch in stretches:
        moment = stretch.moment
        for at in (moment.start, *peaks(problem, moment), moment.stop):
            slope, lift = (_at(problem, each, at) for each in (curve.slope(), stretch.shear))
            push = -stretch.tension.at(at)
            secant = square_root(tidy(1 + slope**2), problem.samples)
            normal, radial = net(problem, [-push, -lift * slope]), net(problem, [lift, -push * slope])
            if not rows:
                _work_forces(sheet, push, lift, slope)
            forces = (_at(problem, moment, at), tidy(normal / secant), tidy(radial / secant))
            rows[(at, _at(problem, curve, at), slope, push, lift, *forces)] = None
    units = "" if notation.symbolic else f", in {notation.units.force} and {notation.units.length}"
    places = [at for at, *_ in rows]
    sides = [
        "" if places.count(at) == 1 else ", just right" if at in places[:n] else ", just left"
        for n, at in enumerate(places)
    ]
    cells = (
        row(text(result(at), side), *map(result, rest)) for (at, *rest), side in zip(rows, sides, strict=True)
    )
    head = row(x, *map(notation.name, "ytHVMNQ")).cells
    sheet.add(Table(head, tuple(cells), "l" + "r" * 7, text(f"Along the arch{units}")))


def _at(problem: Problem, piece: Piece, at: Expr) -> Expr:
    return net(problem, [count * at**power for power, count in enumerate(piece.coefficients)])


def _work_forces(sheet: Sheet, push: Expr, lift: Expr, slope: Expr) -> None:
    notation = sheet.notation
    H, V, t = (
        notation.valued(notation.name(n), size) for n, size in zip("HVt", (push, lift, slope), strict=True)
    )
    secant = square_root(tidy(1 + slope**2), notation.problem.samples)
    for letter, sign, top in (("N", -1, H + V * t), ("Q", 1, V - H * t)):
        size = tidy(sign * sheet.value_of(top) / secant)
        sides = sheet.worked_sides(signed(sign, top / Root(1 + t**2)), notation.numbers.result(size), size)
        sheet.equate(
            notation.valued(notation.name(letter), size),
            *sides,
            unit=sheet.unit_of(size, notation.units.force),
        )
