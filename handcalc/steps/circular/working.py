"""The whole page for a structure with a circular arc."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from string import ascii_uppercase

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.circular.balance import Case, Primary, bending_work, products
from handcalc.mechanics.circular.chain import Chain, force_of, moment_of
from handcalc.mechanics.circular.legs import HAIR, Leg, Station
from handcalc.mechanics.circular.series import clean_sum
from handcalc.mechanics.results import Results, SectionResults
from handcalc.model import Problem
from handcalc.model.places import Largest, Location, Side
from handcalc.model.runs import level_run
from handcalc.sheet import Notation, Options, Sheet, value
from handcalc.steps.circular.geometry import describe_circles
from handcalc.steps.circular.integrals import Integrals, Moments, moment_sign, solve_redundants
from handcalc.steps.circular.reactions import resolve_rollers, state_resultants, unfound, work_reactions
from handcalc.steps.circular.sections import (
    Peak,
    greatest,
    name_extremes,
    peaks_of,
    show_moments,
    unit_case,
    values_of,
    whereabouts,
    work_forces,
    work_movements,
)
from handcalc.steps.circular.writing import Writer
from handcalc.steps.closing.results import Effort, EngineResult, Redundant, trace_of
from handcalc.steps.opening.refusals import require_taut
from handcalc.steps.opening.statement import state_problem
from handcalc.steps.sections.asking import Asked, read_question
from handcalc.steps.sections.wording import shift_name
from handcalc.trace.blocks import Row, row
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, listed, text

_REACTIONS = {"H": "horizontal reaction", "R": "vertical reaction", "M": "moment", "F": "reaction"}


def work_circular(problem: Problem, options: Options, method: str) -> EngineResult:
    if options.bars:
        raise HandcalcError("--bars is for a truss, and this has a circular arc.", "Use --at for a section.")
    asked, chain = read_question(problem, options), Chain(problem)
    primary, stretches = Primary(chain, options.redundants), chain.stretches()
    is_exact = chain.is_exact
    sheet = Sheet(Notation(problem if is_exact else replace(problem, exact=False), options.style))
    writer = Writer(sheet, chain)
    integrals = Integrals(writer, primary)
    state_problem(sheet, strains=bool(primary.redundants or asked.ways), end_moments=False)
    describe_circles(writer, stretches)
    if primary.redundants:
        solve_redundants(integrals, stretches, least_work=options.form == "least-work")
    if unfound(writer):
        sheet.begin(
            "reactions", "Reactions" if len(unfound(writer)) >= len(primary.kept) else "The other reactions"
        )
    if not primary.redundants:
        state_resultants(writer)
    work_reactions(writer, primary)
    resolve_rollers(writer)
    forces = {key: clean_sum([value(name) * writer.sense(key)]) for key, name in writer.names.items()}
    real = Case(chain.loads, forces)
    moments = primary.moments(real, stretches)
    peaks = peaks_of(writer, moments)
    sheet.begin("diagrams", "Bending moments", "" if primary.redundants else moment_sign(writer))
    show_moments(writer, moments, peaks, [] if primary.redundants else [primary.whole(real)])
    name_extremes(writer, moments, peaks)
    results = _results(writer, primary, real, moments)
    require_taut(problem, results)
    rows = list(_extremes(writer, peaks or []))
    results = replace(results, sections=dict(_places(integrals, real, asked, peaks, rows)))
    names = tuple(writer.names[key].name for key in primary.redundants)
    released = tuple(
        Redundant(
            name,
            f"the force in the tie {key.place}"
            if key.tie
            else f"the {_REACTIONS[key.letter]} at {key.place}",
        )
        for name, key in zip(names, primary.redundants, strict=True)
    )
    trace, effort = trace_of(sheet, method, results, further=rows), Effort(len(names), matrix=len(names))
    return EngineResult(trace, results, names, is_exact, effort, redundants=released)


def _results(writer: Writer, primary: Primary, real: Case, moments: Moments) -> Results:
    """An end's shear and axial force are square to the curve and along it."""
    chain, problem, convert = writer.chain, writer.problem, writer.notation.sense.convert
    whole = primary.whole(real)
    ends = [end for member in problem.members for end in member.ends]
    turning, shears, axial = (dict.fromkeys(ends, S.Zero) for _ in range(3))
    for leg in chain.legs:
        for end, sign in ((leg.end, S.One), (leg.end.other, S.NegativeOne)):
            actions = whole.before(station := chain.at_end(end))
            force = force_of(actions) * sign
            turning[end] = convert(sign * moment_of(actions, station.point))
            way = leg.tangent(station.angle)
            upward = way.turned_left() * S(1 if leg.end == leg.member.key else -1)
            across = problem.across(end) if leg.centre is None else upward
            shears[end] = clean_sum([force.x * across.x, force.y * across.y])
            axial[end] = clean_sum([-sign * force.x * way.x, -sign * force.y * way.y])
    reactions = {joint: dict.fromkeys(("x", "y", "moment"), S.Zero) for joint in problem.supports}
    ties = {}
    for key, size in real.forces.items():
        if key.tie and key.tie.bar:
            axial |= dict.fromkeys(key.tie.ends, size)
        elif key.tie:
            ties[key.tie.key] = size
        else:
            way, own = key.actions[0].direction, reactions[key.place]
            for part, share in (("x", way.x), ("y", way.y), ("moment", S.Zero if way else convert(S.One))):
                own[part] = clean_sum([own[part], size * share])
    return Results(turning, shears, axial, reactions, _displacements(writer, primary, real, moments), ties)


def _displacements(
    writer: Writer, primary: Primary, real: Case, moments: Moments
) -> dict[str, dict[str, Expr]]:
    """By the virtual work that --deflection shows."""
    found: dict[str, dict[str, Expr]] = {}
    for joint, station in writer.chain.joints.items():
        found[joint] = {}
        for part in ("x", "y", "rotation")[: 3 if _turns_as_one(writer.problem, joint) else 2]:
            case = unit_case(writer, primary, station, part)
            work = [bending_work(products(moments, primary.moments(case, moments)))]
            work += (n * (real.forces[key] * key.flexibility + key.gap) for key, n in case.forces.items())
            work += (strain * pull for strain, pull in primary.growths(case, moments))
            found[joint][part] = clean_sum(map(tidy, work))
    return found


def _turns_as_one(problem: Problem, joint: str) -> bool:
    return any(end not in problem.hinges and not problem.member(end).bar for end in problem.ends_at(joint))


def _extremes(writer: Writer, peaks: list[Peak]) -> Iterator[Row]:
    for kind, sign in (("sagging", 1), ("hogging", -1)) if peaks else ():
        if tops := greatest(writer, peaks, sign):
            unit = writer.sheet.unit_of(tops[0].moment, f" ({writer.notation.units.moment})")
            places = listed([_in_plan(writer, each) for each in tops])
            yield row(f"Most {kind}{unit}", writer.numbers.result(tops[0].moment), text("at ", places))


def _in_plan(writer: Writer, peak: Peak) -> Text:
    """The answer stands before θ is defined, so a lone arch's peak is placed in plan."""
    chain, run = writer.chain, level_run(writer.problem)
    if not run or any(abs(own.order - peak.station.order) < 10 * HAIR for own in chain.joints.values()):
        return whereabouts(writer, peak.stretch.leg, peak.station)
    reach = clean_sum([peak.station.point.x, -writer.problem.position(run[0].near).x])
    unit = writer.sheet.unit_of(reach, f" {writer.notation.units.length}")
    return text(writer.numbers.result(reach), f"{unit} from {run[0].near} in plan")


def _section(chain: Chain, side: Side) -> tuple[Leg, Station]:
    leg = chain.leg(side.member)
    station, onward = leg.station(side.at), side.is_after == (leg.end == side.member)
    return leg, station._replace(order=station.order + (3 if onward else -3) * HAIR)


def _largest(writer: Writer, place: Largest, peaks: list[Peak] | None) -> Peak:
    if place is Largest.DEFLECTION:
        raise HandcalcError("The largest deflection of a circular arc is not searched for.", "Name a place.")
    if not peaks:
        cause = "Where the moment is greatest depends on the values of the symbols."
        raise HandcalcError(cause, "Give them values with --set, or name a place.")
    return max(
        peaks, key=lambda each: abs(writer.problem.estimate(each.moment)) * (1 - 1e-9 * each.station.order)
    )


def _places(
    integrals: Integrals, real: Case, asked: Asked, peaks: list[Peak] | None, rows: list[Row]
) -> Iterator[tuple[str, SectionResults]]:
    """Adds each place's results to the answer's `rows`."""
    writer, chain, problem = integrals.writer, integrals.writer.chain, integrals.writer.problem
    sheet, notation = writer.sheet, writer.notation
    letters = (letter for letter in ascii_uppercase[2:] if letter not in {*problem.joints, *"HILMNOPRTV"})
    for written, place in asked.places.items():
        if isinstance(place, Location):
            if problem.member(place.point.member).bar:
                raise HandcalcError(
                    f"{written} is on a tie.", "Its force is in the answer; ask for a place on the arc."
                )
            sides = [_section(chain, side) for side in (place.beyond, place.before) if side]
            joint, measured = place.point.joint, place.measured
            exact = chain.joints[joint] if joint else sides[0][0].station(place.point.at)
        else:
            peak = _largest(writer, place, peaks)
            leg, nudge = peak.stretch.leg, -3 if peak.station == peak.stretch.stop else 3
            sides, joint = [(leg, peak.station._replace(order=peak.station.order + nudge * HAIR))], ""
            exact, measured = peak.station, (leg.member.key, leg.along_chord().at(peak.station.angle))
        (leg, station), label = sides[0], joint or next(letters, None) or f"S{len(rows)}"
        values, before, cells = {"at": measured[1]} if measured else {}, dict[str, Expr](), list[Text]()
        title = label if joint else f"{label} (at {written})"
        if written in asked.forces:
            sheet.begin("section", f"Forces at {title}")
            _introduce(writer, leg, station, label)
            jumps = len(sides) > 1 and _jumps(integrals.primary, real, sides)
            for index, (own, section) in enumerate(sides[: 1 + jumps]):
                ahead = own.end.far if section.order > exact.order else own.end.near
                if jumps:
                    sheet.say(f"Just to the side of {label} that is towards {ahead}:")
                found = work_forces(writer, own, section, label, index)
                if index and value(found["moment"]) == values["moment"]:
                    del found["moment"]
                (before if index else values).update(values_of(found))
                cells += [()] * (len(cells) % 2) + _cells(writer, found, f" (towards {ahead})" * jumps)
        if written in asked.ways:
            sheet.begin("deflection", f"Movement of {title}")
            names = {part: shift_name(notation, label, part) for part in "xy"}
            if not joint or _turns_as_one(problem, joint):
                names["rotation"] = notation.name("θ", label)
            found = work_movements(
                integrals, real, exact, names, castigliano=asked.ways[written] == "castigliano"
            )
            values |= values_of(found)
            cells += _cells(writer, found, "")
        rows += (
            row((f"At {title}" if joint else title) * (not start), *cells[start : start + 2])
            for start in range(0, len(cells), 2)
        )
        before = {part: size for part, size in before.items() if clean_sum([size, -values[part]]) != 0}
        is_rounded = not (leg.is_exact and isinstance(place, Location))
        yield written, SectionResults(measured[0] if measured else None, values, before, label, is_rounded)


def _introduce(writer: Writer, leg: Leg, station: Station, label: str) -> None:
    origin, notation = next(iter(writer.chain.joints)), writer.notation
    offset = station.point - writer.chain.joints[origin].point
    x, y = (text(notation.name(a), " = ", writer.numbers.coefficient(getattr(offset, a))) for a in "xy")
    angle = text(writer.variable(leg), " = ", writer.angle(station.angle.size))
    ratios = zip(map(writer.trig, ("sin", "cos")), station.angle[1:], strict=True)
    trig = [
        text(name, " = ", writer.numbers.coefficient(size)) for name, size in ratios if leg.centre is not None
    ]
    writer.sheet.say(
        f"{label} is at ",
        listed([x, y, *trig, angle]),
        f". Add up the forces between {origin} and {label}, and resolve them on the tangent.",
    )


def _jumps(primary: Primary, real: Case, sides: list[tuple[Leg, Station]]) -> bool:
    whole = primary.whole(real)
    low, high = sorted(station.order for _, station in sides)
    first, second = (
        leg.tangent(station.angle).estimate(primary.chain.problem.samples) for leg, station in sides
    )
    has_corner = abs(complex(*first) - complex(*second)) > 1e-9
    return has_corner or any(low < action.order < high for action in whole.actions)


def _cells(writer: Writer, found: Mapping[str, Symbol], side: str) -> list[Text]:
    units, cells = writer.notation.units, []
    own = {"moment": units.moment, "shear": units.force, "axial": units.force, "rotation": "rad"}
    for part, name in found.items():
        assert name.stands_for is not None
        unit = writer.sheet.unit_of(value(name), f" {own.get(part, units.length)}")
        cells.append(text(name, " = ", name.stands_for, unit, side))
    return cells
