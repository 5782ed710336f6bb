"""Every force and movement along each member, from a solution's results."""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.arches import push_before
from handcalc.mechanics.statics.curves import Piece, moment_terms, net, pieces_of, tension_pieces
from handcalc.mechanics.statics.elastic import elastic_curve, times
from handcalc.mechanics.statics.forces import handedness, member_loading, sum_of
from handcalc.model import End, Member, Problem, Sense, Vector
from handcalc.model.places import Side
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.diagrams.arch_forces import Arch

FORCES = ("moment", "shear", "axial")
MOVEMENTS = ("x", "y", "rotation")


class MemberCurves:
    """Forces are signed as on the diagrams, and movements as in the results. `problem` is its elevation."""

    def __init__(self, problem: Problem, results: Results, member: Member, sense: Sense) -> None:
        self.problem, self.results, self.member, self.sense = problem, results, member, sense
        self.arch = None if member.rise is None else Arch(problem, self._on_chord(), member, sense)

    def _on_chord(self) -> Results:
        """The results have an arch's normal force and radial shear, where `Arch` takes those on its chord."""
        problem, member, results, key = self.problem, self.member, self.results, self.member.key
        hand, moments = handedness(problem, member), (results.end_moments[end] for end in member.ends)
        loads = sum_of(member_loading(problem, member).moments(problem.position(member.end)))
        shear = tidy(hand * (loads + self.sense.convert(sum(moments))) / member.length)
        untensioned = push_before(problem, member, shear, S.Zero, S.Zero)
        tension = tidy((untensioned - hand * results.arches[key].thrust) / problem.along(key).x)
        return replace(results, end_shears={key: shear}, axial_forces={key: tension}, ties={})

    def arch_start(self) -> tuple[Expr, Expr]:
        """The forces to the right and upward that an arch's first joint puts on it."""
        assert self.arch
        key = self.member.key
        force = self.problem.across(key) * self.arch.shear - self.problem.along(key) * self.arch.tension
        return force.x, force.y

    @cached_property
    def _forces(self) -> dict[str, list[Piece]]:
        """On the same stretches. An arch's shear and axial force are no polynomials, and are left at zero."""
        problem, member, results, key = self.problem, self.member, self.results, self.member.key
        if self.arch:
            nothing = [replace(piece, coefficients=()) for piece in self.arch.pieces]
            return {"moment": self.arch.pieces, "shear": nothing, "axial": nothing}
        start = self.sense.convert(results.end_moments[key])
        moments = pieces_of(problem, member, moment_terms(problem, member, start, results.end_shears[key]))
        tensions = tension_pieces(problem, member, results.axial_forces[key])
        stops = sorted({S.Zero, *(piece.stop for piece in moments + tensions)}, key=problem.estimate)

        def divided(pieces: list[Piece]) -> list[Piece]:
            return [
                replace(self._piece(pieces, Side(key, start, True)), start=start, stop=stop)
                for start, stop in pairwise(stops)
            ]

        moments = divided(moments)
        shears = _scaled([piece.slope() for piece in moments], handedness(problem, member))
        return {"moment": moments, "shear": shears, "axial": divided(tensions)}

    @property
    def end_shifts(self) -> tuple[Vector, Vector]:
        near, far = (self.results.displacements[joint] for joint in self.member.key)
        return Vector(near["x"], near["y"]), Vector(far["x"], far["y"])

    @cached_property
    def _movements(self) -> dict[str, list[Piece]]:
        (near, far), forces = self.end_shifts, self._forces
        curve = elastic_curve(self.problem, self.member, forces["moment"], forces["axial"], near, far)
        return curve | {"rotation": _scaled(curve["rotation"], self.sense.convert(1))}

    def _in_haunched(self, at: Expr) -> dict[str, Expr]:
        from handcalc.mechanics.statics.haunches import movement_at

        moved = movement_at(self.problem, self.member, self._forces["moment"], *self.end_shifts, at)
        return moved | {"rotation": self.sense.convert(moved["rotation"])}

    def pieces(self, part: str) -> list[Piece]:
        return (self._forces if part in FORCES else self._movements)[part]

    def _piece(self, pieces: list[Piece], side: Side) -> Piece:
        for piece in pieces:
            room = self.problem.estimate(tidy(piece.stop - side.at))
            if room > 0 or (room == 0 and not side.is_after):
                return piece
        return pieces[-1]

    def piece(self, part: str, side: Side) -> Piece:
        return self._piece(self.pieces(part), side)

    def at(self, part: str, side: Side) -> Expr:
        if self.arch and part in ("axial", "shear"):
            return self.arch.forces(self.piece("moment", side), side.at)[part == "shear"]
        if self.member.haunches and part in MOVEMENTS:
            return self._in_haunched(side.at)[part]
        counts = self.piece(part, side).coefficients
        return net(self.problem, [count * side.at**power for power, count in enumerate(counts)])


def _scaled(pieces: list[Piece], sign: int) -> list[Piece]:
    return [replace(piece, coefficients=times([S(sign)], piece.coefficients)) for piece in pieces]


class StructureCurves(dict[End, MemberCurves]):
    """By each member's key. They are made as they are asked for."""

    def __init__(self, problem: Problem, results: Results, sense: Sense) -> None:
        self.problem, self.results, self.sense = problem, results, sense
        self.framework = structure_kind(problem).framework(problem, sense)

    def __missing__(self, key: End) -> MemberCurves:
        member = self.problem.member(key)
        self[key] = MemberCurves(self.framework.elevation(member), self.results, member, self.sense)
        return self[key]

    def at(self, part: str, side: Side) -> Expr:
        return self[side.member].at(part, side)
