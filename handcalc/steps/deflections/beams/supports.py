"""What the supports say of a beam's movements, and how far it moves along itself."""

from collections.abc import Iterator

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.kinematics.constraints import slides_unloaded
from handcalc.mechanics.kinematics.imposed import excesses, ground_rotation, ground_shift, warmings
from handcalc.mechanics.kinematics.movements import Coordinate, springs_of
from handcalc.mechanics.statics.curves import tension_pieces
from handcalc.model import RIGHT, UP, Member
from handcalc.steps.deflections.beams.beam import USE_UNIT_LOAD, Beam
from handcalc.trace.formula import ZERO, Bracket, Formula, signed, total


def holds_up(beam: Beam, joint: str) -> bool:
    support = beam.problem.support(joint)
    return support.ky != 0 or any(way.y != 0 for way in support.holds)


def holds_rotation(beam: Beam, joint: str) -> bool:
    support = beam.problem.support(joint)
    return support.holds_rotation or support.kr != 0


def support_rise(beam: Beam, joint: str) -> Formula:
    """Of a joint that is held up."""
    holds, shift = beam.problem.support(joint).holds, ground_shift(beam.problem, joint)
    datum = beam.notation.numbers.datum
    if UP in holds or not any(way.y != 0 for way in holds):
        return total([datum(shift.y), _spring_gives(beam, Coordinate(joint, "y"), "y")])
    # A sloping roller climbs as the beam pushes it along.
    slid = total([movement_along(beam, beam.x[joint]), datum(-shift.x)])
    return total([datum(shift.y), ZERO if slid == ZERO else datum(tidy(-holds[0].x / holds[0].y)) * slid])


def support_rotation(beam: Beam, joint: str) -> Formula:
    """Of a joint that is held against rotation, in the solution's sense."""
    turned = beam.notation.sense.convert(ground_rotation(beam.problem, joint))
    spring = _spring_gives(beam, Coordinate(joint, "rotation"), "moment")
    return total([beam.notation.numbers.datum(turned), spring])


def _spring_gives(beam: Beam, key: Coordinate, part: str) -> Formula:
    reaction = beam.reaction(key.joint, part)
    springs = [each for each in springs_of(beam.problem, beam.notation.sense) if each.coordinate == key]
    return -(reaction / beam.notation.spring(springs[0])) if springs and reaction.value != 0 else ZERO


def anchor_for(beam: Beam, x: Expr) -> str | None:
    """The nearest joint whose movement along the beam its support gives."""
    supports = beam.problem.supports
    held = [joint for joint, support in supports.items() if RIGHT in support.holds]
    sprung = [j for j, support in supports.items() if support.kx != 0 and support.holds in ((), (UP,))]
    at = beam.problem.estimate(x)
    if slides_unloaded(beam.problem):
        return next(iter(supports))  # as every method takes it
    return min(held or sprung, key=lambda joint: abs(beam.at[joint] - at), default=None)


def movement_along(beam: Beam, x: Expr) -> Formula:
    """To the right: that of the anchor, and the stretch of the beam from there."""
    problem, anchor = beam.problem, anchor_for(beam, x)
    if anchor is None:
        cause = f"{beam.way} needs a support that holds the beam along its length, and none here does."
        raise HandcalcError(cause, USE_UNIT_LOAD)
    shift = beam.notation.numbers.datum(ground_shift(problem, anchor).x)
    sign = 1 if problem.estimate(x) > beam.at[anchor] else -1
    stretches = (term for member in problem.members for term in _stretches(beam, member, beam.x[anchor], x))
    spring = _spring_gives(beam, Coordinate(anchor, "x"), "x")
    return total([shift, spring, *(signed(sign, term) for term in stretches)])


def _stretches(beam: Beam, member: Member, *places: Expr) -> Iterator[Formula]:
    """Of as much of the member as lies between two places."""
    problem, notation, numbers = beam.problem, beam.notation, beam.notation.numbers
    along = (tidy(beam.heading(*member.key) * (x - beam.x[member.start])) for x in places)
    low, high = sorted(along, key=problem.estimate)

    def shared(start: Expr, stop: Expr) -> tuple[Expr, Expr] | None:
        first, last = max(low, start, key=problem.estimate), min(high, stop, key=problem.estimate)
        return (first, last) if problem.estimate(tidy(last - first)) > 0 else None

    if ends := shared(S.Zero, member.length):
        length = Bracket(numbers.datum(tidy(ends[1] - ends[0])))
        for warming in warmings(problem, member):
            if warming.mean != 0:
                yield numbers.datum(warming.alpha) * Bracket(numbers.datum(warming.mean)) * length
        for excess in excesses(problem, member):
            yield numbers.datum(excess) * length / numbers.datum(member.length)
    if member.axial_rigidity is None:
        return
    for piece in tension_pieces(problem, member, beam.results.axial_forces[member.key]):
        if piece.coefficients and (ends := shared(piece.start, piece.stop)):
            first, last = ends
            powers = enumerate(piece.coefficients, 1)
            mean = tidy(sum(count * (last**n - first**n) / n for n, count in powers) / (last - first))
            if mean != 0:
                length = Bracket(numbers.datum(tidy(last - first)))
                yield numbers.result(mean) * length / notation.axial(member)
