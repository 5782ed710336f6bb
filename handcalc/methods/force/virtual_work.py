"""The work of one set of forces on the deformations of another, term by term."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.arches import bending_pieces
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.forces import handedness, lever_shares, magnitude, member_loading, sum_of
from handcalc.methods.force.redundants import State
from handcalc.methods.force.structure import Action, Structure
from handcalc.model import Member
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.evaluation import evaluate, put_in
from handcalc.trace.formula import ONE, Bracket, Formula, Integral, product, terms_of, total

Real = Sequence[tuple[State, Formula]]
"""States that are added, each times a symbol or 1."""


@dataclass(frozen=True)
class Term:
    source: str
    value: Callable[[], Expr]
    """With every symbol of the real states taken as 1."""
    formula: Callable[[], Formula]


def _integral(first: Piece, second: Piece, start: Expr, stop: Expr) -> Expr:
    return add_up(
        a * b * (stop ** (m + n + 1) - start ** (m + n + 1)) / (m + n + 1)
        for m, a in enumerate(first.coefficients)
        for n, b in enumerate(second.coefficients)
        if a != 0 and b != 0
    )


class VirtualWork:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.notation = structure, structure.notation
        self._of = {(action.kind, action.end): action for action in structure.actions}
        self._pieces: dict[tuple[State, Member], list[Piece]] = {}
        self.bending = [
            member for member in structure.problem.members if member.flexural_rigidity is not None
        ]

    def pieces(self, state: State, member: Member) -> list[Piece]:
        """The bending moment, sagging positive."""
        if (state, member) not in self._pieces:
            self._pieces[state, member] = self._bend(state, member)
        return self._pieces[state, member]

    def _bend(self, state: State, member: Member) -> list[Piece]:
        problem = self.structure.elevation(member)
        first, last, tension = (
            state[self._of[key]] if key in self._of else S.Zero
            for key in (("moment", member.key), ("moment", member.key.other), ("axial", member.key))
        )
        if (
            not (state.loaded and problem.is_loaded(member))
            and first == last == 0
            and (member.rise is None or tension == 0)
        ):
            return [Piece(S.Zero, member.length, ())]
        problem = problem if state.loaded else problem.unloaded
        loading, hand, sense = (
            member_loading(problem, member),
            handedness(problem, member),
            self.notation.sense,
        )
        turning = sum_of(loading.moments(problem.position(member.end))) + sense.convert(first + last)
        tension += sum_of(lever_shares(problem, member.key, problem.along(member.key)))
        return bending_pieces(
            problem, member, sense.convert(first), tidy(hand * turning / member.length), tidy(tension)
        )

    def terms(self, virtual: State, real: Real, own: Action | None = None) -> list[Term]:
        """The settlement of the support whose reaction is `own` belongs on the other side of the equation."""
        terms = [term for member in self.bending for term in self._of_member(virtual, real, member)]
        loaded, write = any(state.loaded for state, _ in real), self.notation.numbers.coefficient
        for action, force in (
            (each, virtual[each]) for each in self.structure.actions if each in virtual.forces
        ):
            carried = [(state[action], factor) for state, factor in real if state[action] != 0]
            if action.flexibility is not None and carried:
                source = (
                    "springs"
                    if action.kind == "spring"
                    else "torsion"
                    if action.kind == "torque"
                    else "stretch"
                )
                size = partial(self._stretch, force, carried, action.flexibility)
                terms.append(
                    Term(source, size, partial(self._stretch_formula, force, carried, action.flexibility))
                )
            if loaded and action.imposed != 0 and not (action is own and action.kind in ("hold", "clamp")):
                if action.is_reaction:
                    formula = -(Bracket(write(force)) * Bracket(write(-action.imposed)))
                else:
                    formula = Bracket(write(force)) * Bracket(write(action.imposed))
                terms.append(_written("settlement" if action.is_reaction else "growth", formula))
        return terms

    def _stretch(self, force: Expr, carried: list[tuple[Expr, Formula]], flexibility: Formula) -> Expr:
        return tidy(force * add_up(size for size, _ in carried) * evaluate(flexibility))

    def _stretch_formula(
        self, force: Expr, carried: list[tuple[Expr, Formula]], flexibility: Formula
    ) -> Formula:
        write = self.notation.numbers.coefficient
        return product(
            [
                Bracket(write(force)),
                Bracket(total(write(size) * factor for size, factor in carried)),
                put_in(flexibility),
            ]
        )

    def _of_member(self, virtual: State, real: Real, member: Member) -> Iterator[Term]:
        [unit], problem = self.pieces(virtual, member), self.structure.elevation(member)
        if not unit.coefficients:
            return
        slant = magnitude(problem, problem.along(member.key).x) if member.rise is not None else S.One
        spans = max((self.pieces(state, member) for state, _ in real), key=len)
        for index, span in enumerate(spans):
            moments = [
                (pieces[min(index, len(pieces) - 1)], factor)
                for state, factor in real
                if (pieces := self.pieces(state, member))
            ]
            yield from self._over(span, "bending", unit, moments, member.flexural_rigidity / slant, member)
            if member.shear_rigidity is not None:
                shears = [(piece.slope(), factor) for piece, factor in moments]
                yield from self._over(span, "shear", unit.slope(), shears, member.shear_rigidity, member)
        if any(state.loaded for state, _ in real) and (bow := free_curvature(problem, member)) != 0:
            curvature = self.notation.numbers.coefficient(-handedness(problem, member) * bow)
            area = self._definite([Bracket(polynomial(self.notation, unit))], unit)
            yield _written("temperature", product([Bracket(curvature), area]))

    def _definite(self, factors: list[Formula], span: Piece) -> Formula:
        datum = self.notation.numbers.datum
        integrand = factors[0] ** 2 if factors[1:] == factors[:1] else product(factors)
        return Integral(integrand, self.notation.name("x"), datum(span.start), datum(span.stop))

    def _over(
        self,
        span: Piece,
        source: str,
        unit: Piece,
        real: list[tuple[Piece, Formula]],
        rigidity: Expr,
        member: Member,
    ) -> Iterator[Term]:
        notation, real = self.notation, [(piece, factor) for piece, factor in real if piece.coefficients]

        def value() -> Expr:
            return tidy(add_up(_integral(unit, piece, span.start, span.stop) for piece, _ in real) / rigidity)

        def formula() -> Formula:
            parts = [
                polynomial(notation, piece)
                if factor == ONE
                else Bracket(polynomial(notation, piece)) * factor
                for piece, factor in real
            ]
            stiffness = (
                notation.rigidity_text(rigidity) if source == "bending" else notation.numbers.datum(rigidity)
            )
            whole = total(term for part in parts for term in terms_of(part))
            return product(
                [1 / stiffness, self._definite([Bracket(whole), Bracket(polynomial(notation, unit))], span)]
            )

        if real and unit.coefficients:
            yield Term(source, value, formula)


def _written(source: str, formula: Formula) -> Term:
    return Term(source, partial(evaluate, formula), lambda: formula)
