"""The moment along a chain with its peaks, and the forces and movements at the places asked for."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from itertools import pairwise
from operator import mul
from typing import NamedTuple

from handcalc.algebra import Expr, Rational, S, pi, tidy
from handcalc.mechanics.circular.balance import Case, Primary, products
from handcalc.mechanics.circular.chain import Action, Loading, Stretch
from handcalc.mechanics.circular.legs import HAIR, Leg, Station
from handcalc.mechanics.circular.series import Angle, Series, clean_sum, neat_angle
from handcalc.model import ORIGIN, RIGHT, UP, Vector
from handcalc.sheet import value
from handcalc.steps.circular.integrals import Integrals, Moments, tabulate_moments
from handcalc.steps.circular.pictures import draw_moments
from handcalc.steps.circular.reactions import say_forces
from handcalc.steps.circular.writing import Writer
from handcalc.trace.formula import Formula, Symbol, signed, total
from handcalc.trace.rules import Calculation, Term
from handcalc.trace.text import Text, Words, listed, text

_STEPS = 48
_LEAST_LABELLED = 0.02


class Peak(NamedTuple):
    stretch: Stretch
    station: Station
    moment: Expr


def peaks_of(writer: Writer, moments: Moments) -> list[Peak] | None:
    """The ends of the stretches and the turning points. None where the symbols' values would decide them."""
    sizes = [
        count * (stretch.leg.member.length ** powers[0] if stretch.leg.centre is None else 1)
        for stretch, moment in moments.items()
        for powers, count in moment.terms.items()
    ]
    if not all(tidy(size / sizes[0]).is_number for size in sizes):
        return None
    found = []
    for stretch, moment in moments.items():
        for station in (stretch.start, *_turning_points(writer, stretch, moment), stretch.stop):
            found.append(Peak(stretch, station, moment.at(station.angle)))
    return found


def _turning_points(writer: Writer, stretch: Stretch, moment: Series) -> Iterator[Station]:
    leg, start, stop = stretch
    estimate, slope = writer.problem.estimate, moment.slope().sampled(writer.problem.samples)
    first, last = estimate(start.angle.size), estimate(stop.angle.size)
    places = [first + (last - first) * min(max(n / _STEPS, 1e-6), 1 - 1e-6) for n in range(_STEPS + 1)]
    dust = 1e-11 * max(abs(slope(t)) for t in places)
    for low, high in pairwise(t for t in places if abs(slope(t)) > dust):
        if slope(low) * slope(high) < 0:
            for _ in range(60):
                middle = (low + high) / 2
                low, high = (middle, high) if slope(low) * slope(middle) > 0 else (low, middle)
            low = low if abs(low) > 1e-12 else 0
            if leg.centre is None:
                angle = Angle(Rational(low / estimate(leg.member.length)) * leg.member.length)
            elif neat := neat_angle(low):
                angle = neat
            else:
                angle = Angle(*(Rational(f"{size:.17f}") for size in (low, math.sin(low), math.cos(low))))
            order = start.order + (stop.order - start.order) * (low - first) / (last - first)
            yield Station(order, angle, Vector(leg.x.at(angle), leg.y.at(angle)))


def greatest(writer: Writer, peaks: list[Peak], sign: int) -> list[Peak]:
    """Every place of the greatest moment of this sign."""
    sizes = [sign * writer.problem.estimate(each.moment) for each in peaks]
    most, dust = max(sizes), 1e-9 * max(map(abs, sizes))
    tops = (each for each, size in zip(peaks, sizes, strict=True) if size > max(most - dust, dust))
    return list({each.station.order: each for each in tops}.values())


def whereabouts(writer: Writer, leg: Leg, station: Station) -> Text:
    for joint, own in writer.chain.joints.items():
        if abs(own.order - station.order) < 10 * HAIR:
            return text(joint)
    on = f" on {writer.problem.label(leg.member.key)}" * (
        len({each.centre for each in writer.chain.legs}) > 1
    )
    return text(
        writer.variable(leg), " = ", writer.angle(station.angle.size), " rad" * (leg.centre is not None), on
    )


def show_moments(writer: Writer, moments: Moments, peaks: list[Peak] | None, causes: list[Loading]) -> None:
    sheet, M = writer.sheet, writer.notation.name("M")
    if not any(moments.values()):
        sheet.key.say("There is no bending moment anywhere.")
        return
    tabulate_moments(writer, {M: moments}, causes)
    if peaks is None:
        sheet.say("The shape of the diagram depends on the values of the symbols, so it is not drawn.")
        return
    for each in (each for each in peaks if each.station not in each.stretch[1:]):
        leg, size = each.stretch.leg, writer.numbers.result(each.moment)
        unit = sheet.unit_of(each.moment, writer.notation.units.moment)
        turning = text("d", M, "/d", writer.variable(leg), " = 0 at ", whereabouts(writer, leg, each.station))
        sheet.say(turning, ", where ", M, " = ", size, f" {unit}." if unit else ".")
    estimate = writer.problem.estimate
    most = max(abs(estimate(each.moment)) for each in peaks)
    marks = [
        (each.stretch, estimate(each.station.angle.size), writer.numbers.result(_short(each.moment)))
        for each in {(p.station.order, round(estimate(p.moment) / most, 6)): p for p in peaks}.values()
        if abs(estimate(each.moment)) > _LEAST_LABELLED * most
    ]
    unit = sheet.unit_of(
        max((each.moment for each in peaks), key=lambda m: abs(estimate(m))), writer.notation.units.moment
    )
    side = 1 if writer.notation.style.moment_side == "tension" else -1
    caption = (
        f"Bending moment{f' ({unit})' * bool(unit)}, on the {'tension' if side > 0 else 'compression'} side."
    )
    sheet.key.draw(draw_moments(writer.chain, moments, marks, side), caption)


def _short(moment: Expr) -> Expr:
    """A label has no room for a sum in π."""
    return clean_sum([moment], rounding=True) if moment.has(pi) else moment


def name_extremes(writer: Writer, moments: Moments, peaks: list[Peak] | None) -> None:
    """Each arc's thrust and greatest moments, by the names that any arch gives them."""
    sheet, chain, notation = writer.sheet.extra, writer.chain, writer.notation
    for leg in (leg for leg in chain.legs if leg.centre is not None):
        key, units = leg.member.key, notation.units
        hand = 1 if leg.end == key else -1
        pushes = _summed(writer, chain.at_end(key), lambda action: action.direction.x)
        sheet.work(notation.of_end("H", key), signed(hand, pushes), units.force, f"the thrust at {key.near}")
        own = [each for each in peaks or () if each.stretch.leg is leg]
        for suffix, sign, note in (
            (("max", 1, "the most sagging"), ("min", -1, "the most hogging")) if own else ()
        ):
            if tops := greatest(writer, own, sign):
                size, name = writer.numbers.result(tops[0].moment), notation.of_end("M", key, suffix=suffix)
                stretches = [stretch for stretch in moments if stretch.leg is leg]
                sheet.rule(
                    sheet.work(name, size, units.moment, note), _extreme, writer, stretches, tops, sign
                )


def _extreme(writer: Writer, stretches: list[Stretch], tops: list[Peak], sign: int) -> list[Term]:
    """The greatest moment as a function of the reactions, for a check to follow through."""
    chain, problem = writer.chain, writer.problem
    units = (Loading(chain.holding({key: writer.sense(key)})) for key in writer.names)
    loadings, table = [chain.loads, *units], list[list[float]]()
    for stretch in stretches:
        curves = [chain.moment(each, stretch).sampled(problem.samples) for each in loadings]
        first, last = (problem.estimate(each.angle.size) for each in stretch[1:])
        places = [first + (last - first) * n / 400 for n in range(401)]
        places += (problem.estimate(each.station.angle.size) for each in tops if each.stretch == stretch)
        table += ([curve(t) for curve in curves] for t in places)

    def extreme(*forces: float) -> float:
        return float(sign * max(sign * sum(map(mul, (1, *forces), shares)) for shares in table))

    return [Term(Calculation(tuple(writer.names.values()), extreme))]


def _summed(writer: Writer, section: Station, share: Callable[[Action], Expr]) -> Formula:
    """Over the reactions and loads that come before a section."""
    loads = writer.chain.loads.before(section)
    held = (
        writer.times(
            name, writer.sense(key) * clean_sum(share(a) for a in key.actions if a.order < section.order)
        )
        for key, name in writer.names.items()
    )
    return total([*held, *writer.loads((action, share(action)) for action in loads)])


def work_forces(writer: Writer, leg: Leg, section: Station, label: str, primes: int) -> dict[str, Symbol]:
    """From the free body between the chain's start and the section."""
    sheet, chain, notation = writer.sheet, writer.chain, writer.notation
    units = notation.units

    summed = partial(_summed, writer, section)

    def name(letter: str, axis: str = "") -> Symbol:
        own = notation.name(letter, f"{label}{axis}", primes)
        return notation.name(letter, label, primes + 1) if own in writer.names.values() else own

    moment = summed(lambda action: -chain.hand * action.arm(section.point))
    found = {"moment": sheet.key.work(name("M"), moment, units.moment)}
    X = sheet.work(name("F", ",x"), summed(lambda action: action.direction.x), units.force, "to the right")
    Y = sheet.work(name("F", ",y"), summed(lambda action: action.direction.y), units.force, "upward")
    way = leg.tangent(section.angle)
    shear = total([writer.times(Y, way.x), writer.times(X, -way.y)])
    axial = total([writer.times(X, -way.x), writer.times(Y, -way.y)])
    across, up = map(writer.numbers.coefficient, (way.x, way.y))
    note = text("the tangent runs ", across, " right and ", up, " up")
    found["shear"] = sheet.key.work(name("V"), shear, units.force, note)
    found["axial"] = sheet.key.work(name("N"), axial, units.force, "tension is positive")
    return found


_WAYS: Mapping[str, tuple[Vector, str]] = {
    "x": (RIGHT, "a unit force to the right"),
    "y": (UP, "a unit force upward"),
    "rotation": (ORIGIN, "a unit couple"),
}


def unit_case(writer: Writer, primary: Primary, station: Station, part: str) -> Case:
    size = writer.notation.sense.convert(S.One) if part == "rotation" else S.One
    return primary.case(Loading([Action(station.order, station.point, _WAYS[part][0], size)]))


def work_movements(
    integrals: Integrals, real: Case, station: Station, names: Mapping[str, Symbol], *, castigliano: bool
) -> dict[str, Symbol]:
    writer, primary = integrals.writer, integrals.primary
    sheet, notation, stretches = writer.sheet, writer.notation, writer.chain.stretches([station])
    M, moments = notation.name("M"), primary.moments(real, stretches)
    cases = {part: unit_case(writer, primary, station, part) for part in names}
    letters = {part: notation.name("m", "θ" if part == "rotation" else part) for part in names}
    on = " on the primary structure" * bool(primary.redundants)
    meaning: Words = text(" Here ", notation.name("m"), f" is the moment from a unit load there{on}.")
    if castigliano:
        meaning = text(" Here ", notation.name("m"), f" is ∂M/∂Q, for a dummy load Q there{on}.")
    sheet.say("Each movement is ", integrals.explain(M, notation.name("m")), meaning)
    if len(writer.problem.supports) > 1:
        for part, case in cases.items():
            say_forces(writer, primary, case, f"Under {_WAYS[part][1]},")
    else:
        sheet.say("Take ", listed([text(_WAYS[part][1], " for ", letters[part]) for part in cases]), ".")
    virtual = {part: primary.moments(case, stretches) for part, case in cases.items()}
    tabulate_moments(
        writer,
        {letters[part]: own for part, own in virtual.items()},
        [primary.whole(case) for case in cases.values()],
    )
    found = {part: products(moments, own) for part, own in virtual.items()}
    integrals.tabulate({(M, letters[part]): own for part, own in found.items()})
    return {
        part: sheet.key.work(
            names[part],
            total(integrals.terms(found[part], real, case, stretches)),
            "rad" if part == "rotation" else notation.units.length,
            factor=True,
        )
        for part, case in cases.items()
    }


def values_of(found: Mapping[str, Symbol]) -> dict[str, Expr]:
    return {part: value(name) for part, name in found.items()}
