"""The work of one state of the primary structure on the deformations of others, term by term."""

from collections.abc import Iterator, Sequence

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.free_body import bending_between
from handcalc.model import Member
from handcalc.steps.primary.redundants import State
from handcalc.steps.primary.structure import Action, Structure
from handcalc.steps.primary.work_terms import Source, UnitMoment, WorkTerm
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import Bracket, Formula, product, total

Combination = Sequence[tuple[State, Formula]]
"""States that are added, each times a symbol or 1."""


class VirtualWork:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.notation = structure, structure.notation
        self._of = {(action.kind, action.end): action for action in structure.actions}
        self._pieces: dict[tuple[State, Member], list[Piece]] = {}
        self._bending = [m for m in structure.problem.members if m.flexural_rigidity is not None]

    def pieces(self, state: State, member: Member) -> list[Piece]:
        """The bending moment, sagging positive."""
        if (state, member) not in self._pieces:
            keys = (("moment", member.key), ("moment", member.key.other), ("axial", member.key))
            first, last, tension = (state[self._of[key]] if key in self._of else S.Zero for key in keys)
            plane, convert = self.structure.framework.elevation(member), self.notation.sense.convert
            plane = plane if state.loaded else plane.unloaded
            self._pieces[state, member] = bending_between(
                plane, member, convert(first), convert(last), tension
            )
        return self._pieces[state, member]

    def bent_members(self, state: State) -> dict[Member, list[Piece]]:
        moments = {member: self.pieces(state, member) for member in self._bending}
        return {m: pieces for m, pieces in moments.items() if any(piece.coefficients for piece in pieces)}

    def terms(self, virtual: State, real: Combination, own: Action | None = None) -> list[WorkTerm]:
        """The settlement of the support whose reaction is `own` belongs on the other side of the equation."""
        loaded = any(state.loaded for state, _ in real)
        terms: list[WorkTerm] = []
        for member in self._bending:
            [unit] = self.pieces(virtual, member)
            if unit.coefficients:
                moment = UnitMoment(self.notation, self.structure.framework.elevation(member), member, unit)
                terms += moment.on_moments([(self.pieces(state, member), factor) for state, factor in real])
                terms += moment.on_free_curvature() if loaded else ()
        for action in (each for each in self.structure.actions if each in virtual.forces):
            terms += self._on_stretch(action, virtual[action], real)
            if loaded and action.imposed != 0 and not (action is own and action.is_rigid_reaction):
                terms.append(self._on_imposed(action, virtual[action]))
        return terms

    def _on_stretch(self, action: Action, force: Expr, real: Combination) -> Iterator[WorkTerm]:
        carried = [(state[action], factor) for state, factor in real if state[action] != 0]
        flexibility, write = action.flexibility, self.notation.numbers.coefficient
        if flexibility is None or not carried:
            return

        def value() -> Expr:
            return tidy(force * add_up(size for size, _ in carried) * evaluate(flexibility))

        def formula() -> Formula:
            whole = total(write(size) * factor for size, factor in carried)
            if self.structure.problem.is_truss and action.end:
                # As the table of bars gives it.
                tabulated = self.notation.over_rigidity(evaluate(flexibility))
                return product([Bracket(whole), Bracket(write(force)), tabulated])
            return product([Bracket(write(force)), Bracket(whole), put_in(flexibility)])

        yield WorkTerm(action.source, value, formula, self._place(action))

    def _on_imposed(self, action: Action, force: Expr) -> WorkTerm:
        write = self.notation.numbers.coefficient
        if action.is_reaction:
            return WorkTerm.of(
                Source.SETTLEMENT, -(Bracket(write(force)) * Bracket(write(-action.imposed))), action.joint
            )
        return WorkTerm.of(
            Source.GROWTH, Bracket(write(force)) * Bracket(write(action.imposed)), self._place(action)
        )

    def _place(self, action: Action) -> str:
        return self.structure.problem.label(action.end) if action.end else action.joint
