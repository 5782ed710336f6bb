"""The whole released structure in its displaced shape, for the figure. It may be determinate or not."""

from handcalc.algebra import Expr, Linear, S, solve_system, tidy
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.mechanics.influence.shape import Shape
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.elastic import added, elastic_curve, times
from handcalc.mechanics.statics.forces import handedness
from handcalc.model import Member, Problem, Vector
from handcalc.sheet import Notation, Style
from handcalc.steps.primary.redundants import State
from handcalc.steps.primary.virtual_work import VirtualWork
from handcalc.steps.primary.work_terms import sum_of_work
from handcalc.trace.formula import ONE
from handcalc.tutor.influence.breslau.release import combined, released, tangent


def displaced_shape(question: Question, style: Style) -> Shape:
    """The style says which way a support's moment is positive."""
    problem, effect = question.structure, question.effect
    primary, [release] = released(Notation(problem, style), [effect])
    work, units = VirtualWork(primary.structure), primary.units

    def movement(along: State, under: State) -> Expr:
        return sum_of_work(work.terms(along, [(under, ONE)])) if under.forces else S.Zero

    strained = State({})
    if any(shares := [release.under(unit) for unit in units]):
        rows = [
            Linear({j: f for j, other in enumerate(units) if (f := movement(unit, other)) != 0}, -share)
            for unit, share in zip(units, shares, strict=True)
        ]
        strained = combined([(size, units[j]) for j, size in solve_system(rows, range(len(units))).items()])
    moved = {}
    for joint in problem.joints:
        loads = (primary.unit(key) for key in (Coordinate(joint, "x"), Coordinate(joint, "y")))
        moved[joint] = Vector(*(tidy(movement(load, strained) - release.under(load)) for load in loads))
    right, up = {}, {}
    for member in problem.members:
        is_cut = effect.location is not None and problem.member(effect.section.member) is member
        slip = _slip(problem, member, effect) if is_cut else [Piece(S.Zero, member.length, ())] * 2
        far = moved[member.end] - Vector(*(part.at(member.length) for part in slip))
        slack = [Piece(S.Zero, member.length, ())]
        curve = elastic_curve(problem, member, work.pieces(strained, member), slack, moved[member.start], far)
        right[member.key], up[member.key] = (
            _parted(curve[axis][0], part) for axis, part in zip("xy", slip, strict=True)
        )
    return Shape(right, up)


def _slip(problem: Problem, member: Member, effect: Effect) -> list[Piece]:
    """How the part beyond the section moves, to the right and up, relative to the part before it."""
    at, length = effect.section.at, member.length
    if not effect.is_moment:
        onward, size = tangent(problem, member, at)
        way = onward.turned_left() * (1 / size)
        return [Piece(at, length, added([way.x])), Piece(at, length, added([way.y]))]
    along, bow = problem.along(member.key), 4 * (member.rise or S.Zero) / length
    section = along * at + Vector(S.Zero, member.height(at))
    run, climb = (-section.x, along.x), (-section.y, along.y + bow, -bow / length)
    hand = S.One * handedness(problem, member)
    return [Piece(at, length, times([hand], climb)), Piece(at, length, times([-hand], run))]


def _parted(whole: Piece, slip: Piece) -> list[Piece]:
    before = Piece(whole.start, slip.start, whole.coefficients)
    beyond = Piece(slip.start, whole.stop, added(whole.coefficients, slip.coefficients))
    return [piece for piece in (before, beyond) if piece.start != piece.stop]
