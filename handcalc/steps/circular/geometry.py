"""The circle of each arc, and the angles at which things happen on it."""

from handcalc.algebra import square_root, tidy
from handcalc.mechanics.circular.chain import Stretch
from handcalc.mechanics.circular.legs import Arc, Leg
from handcalc.mechanics.circular.series import constant
from handcalc.model.members.circular import CircularArch
from handcalc.steps.circular.pictures import draw_geometry
from handcalc.steps.circular.writing import Writer
from handcalc.trace.blocks import Table, row
from handcalc.trace.formula import Formula
from handcalc.trace.text import Words, text


def describe_circles(writer: Writer, stretches: list[Stretch]) -> None:
    sheet, chain, notation = writer.sheet, writer.chain, writer.notation
    arcs = [leg for leg in chain.legs if isinstance(leg, Arc)]
    firsts = [leg for leg in arcs if leg.first is leg]
    sheet.begin("coordinates", "The circle" + "s" * (len(firsts) > 1))
    for leg in firsts:
        label = writer.problem.label((writer.problem.whole_arch(leg.member.key) or leg.member).key)
        writer.radii[leg] = notation.datum("R", leg.radius, label, always=len(firsts) > 1)
    sheet.draw(
        draw_geometry(chain, writer.theta, dict(writer.radii), dict(writer.names), writer.notation.sense)
    )
    for leg in firsts:
        _work_radius(writer, leg)
    writer.radii |= {leg: writer.radii[leg.first] for leg in arcs}
    origin = next(iter(chain.joints))
    x, y = notation.name("x"), notation.name("y")
    for own in (leg for leg in chain.legs if leg in firsts or leg not in arcs):
        sheet.say(_measured(writer, own), f" From {origin}, that section is at ", *_point(writer, own, x, y))
    rows, start = [], chain.joints[origin].point
    joints = {station.order: joint for joint, station in chain.joints.items()}
    stations = {(s.leg.first, e.order): e for s in stretches if isinstance(s.leg, Arc) for e in s[1:]}
    for (_, order), station in stations.items():
        offset, angle = station.point - start, station.angle
        sizes = map(writer.numbers.coefficient, (offset.x, offset.y, angle.sine, angle.cosine))
        rows.append(row(joints.get(order, "load"), *sizes, writer.angle(angle.size)))
    head: tuple[Words, ...] = (
        "Point",
        x,
        y,
        writer.trig("sin"),
        writer.trig("cos"),
        text(writer.theta, " (rad)"),
    )
    sheet.add(Table(tuple(map(text, head)), tuple(rows), "lrrrrr"))


def _work_radius(writer: Writer, leg: Arc) -> None:
    problem, notation = writer.problem, writer.notation
    arch = problem.whole_arch(leg.member.key) or leg.member
    assert arch.rise is not None
    label, chord = problem.label(arch.key), problem.position(arch.key.far) - problem.position(arch.key.near)
    rise = tidy(leg.side * arch.rise)
    span = chord.x if chord.y == 0 else square_root(chord.dot(chord), problem.samples)
    c, h = notation.datum("c", span, label), notation.datum("h", rise, label)
    note = text("chord ", c, " and rise ", h, f" of {label}")
    formula, radius = c**2 / (8 * h) + h / 2, writer.radii[leg]
    if leg.radius.is_Symbol:
        writer.sheet.say(f"The radius of {label} is ", radius, ".")
    elif isinstance(leg.member, CircularArch) and leg.member.has_given_radius:
        unit = writer.sheet.unit_of(leg.radius, f" {notation.units.length}")
        writer.sheet.say(
            f"The radius of {label} is ", radius, " = ", writer.numbers.datum(leg.radius), unit, "."
        )
    else:
        writer.radii[leg] = writer.sheet.work(radius, formula, notation.units.length, note, factor=True)


def _measured(writer: Writer, leg: Leg) -> Words:
    if not isinstance(leg, Arc):
        return text(f"On {writer.problem.label(leg.end)}, ", writer.distance, f" runs from {leg.end.near}.")
    whence = f"the radius to {leg.end.near}" if leg.start.angle.size == 0 else "the vertical"
    way = "anticlockwise" if leg.turn > 0 else "clockwise"
    several = len({each.centre for each in writer.chain.legs}) > 1
    label = writer.problem.label((writer.problem.whole_arch(leg.member.key) or leg.member).key)
    return text(
        f"A section{f' of {label}' * several} is placed by its angle ",
        writer.theta,
        f" at the centre, {way} from {whence}.",
    )


def _point(writer: Writer, leg: Leg, x: Formula, y: Formula) -> list[Words]:
    origin = writer.chain.legs[0].start.point
    across, up = (
        writer.series(each, leg) for each in (leg.x - constant(origin.x), leg.y - constant(origin.y))
    )
    return [x, " = ", across, " to the right and ", y, " = ", up, " up."]
