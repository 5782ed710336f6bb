"""One member as a free body: its bending moment from the moments at its ends."""

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.statics.arches import bending_pieces
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.forces import handedness, lever_shares, member_loading, sum_of
from handcalc.model import Member, Problem


def bending_between(problem: Problem, member: Member, first: Expr, last: Expr, tension: Expr) -> list[Piece]:
    """The sagging moment under the problem's loads, two anticlockwise end moments and a mean tension."""
    if not problem.is_loaded(member) and first == last == 0 and (member.rise is None or tension == 0):
        return [Piece(S.Zero, member.length, ())]
    about_end = sum_of(member_loading(problem, member).moments(problem.position(member.end)))
    shear = handedness(problem, member) * (about_end + first + last) / member.length
    tension += sum_of(lever_shares(problem, member.key, problem.along(member.key)))
    return bending_pieces(problem, member, first, tidy(shear), tidy(tension))
