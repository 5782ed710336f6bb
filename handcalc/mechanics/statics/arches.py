"""A parabolic arch as a span on its chord, which its chord force also bends."""

from itertools import zip_longest

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.mechanics.statics.curves import Piece, moment_terms, pieces_of, trimmed
from handcalc.mechanics.statics.forces import handedness, member_loading
from handcalc.mechanics.statics.macaulay import Macaulay
from handcalc.model import Member, Problem


def push_before(problem: Problem, member: Member, shear: Expr, tension: Expr, position: Expr) -> Expr:
    """The force to the right on the part from the start up to a section, and just beyond it."""
    forces = member_loading(problem, member).forces
    passed = (f.times(f.direction.x).value for f in forces if problem.estimate(tidy(position - f.at)) >= 0)
    return add_up([shear * problem.across(member.key).x, -tension * problem.along(member.key).x, *passed])


def bending_pieces(problem: Problem, member: Member, moment: Expr, shear: Expr, tension: Expr) -> list[Piece]:
    """From the actions at the start: the anticlockwise moment, and the forces across and along the chord."""
    terms = moment_terms(problem, member, moment, shear)
    if member.rise is None:
        return pieces_of(problem, member, terms)
    hand, bow = handedness(problem, member), 4 * member.rise / member.length
    for force in member_loading(problem, member).forces:
        if force.direction.x != 0:
            push = force.times(force.direction.x).value
            terms.append(Macaulay(tidy(hand * member.height(force.at) * push), force.at, 0))
    pieces = []
    for piece in pieces_of(problem, member, terms):
        lever = -hand * push_before(problem, member, shear, tension, piece.start) * bow
        pairs = zip_longest(piece.coefficients, (S.Zero, lever, -lever / member.length), fillvalue=S.Zero)
        pieces.append(Piece(piece.start, piece.stop, trimmed([add_up(pair) for pair in pairs])))
    return pieces
