"""Rules for virtual work: how a movement follows from the named forces that strain the structure."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from handcalc.algebra import Expr, S
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.statics.curves import Piece, value_at
from handcalc.mechanics.statics.forces import handedness, magnitude
from handcalc.mechanics.statics.free_body import bending_between
from handcalc.model import End, Member
from handcalc.sheet import displacement_name
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.structure import Action, Structure
from handcalc.steps.statics.shears import shear_terms
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import Formula, Symbol
from handcalc.trace.rules import Role, Rule, Term, constant, rule, scaled

_Curve = list[tuple[float, float, list[float]]]
"""For each stretch: where it starts and stops, and its polynomial."""


class Strains:
    """Of a loaded state. A member bends by the moment and the shear at one end, as a student would take it.

    `rename` gives the names of a state that is not the real one.
    """

    def __init__(
        self, structure: Structure, real: State, rename: Callable[[Symbol], Symbol] = lambda name: name
    ) -> None:
        self.structure, self.real, self.rename = structure, real, rename
        self.notation, self.problem = structure.notation, structure.problem
        self._actions: dict[tuple[str, End | None], Action] = {
            (action.kind, action.end): action for action in structure.actions
        }
        self.members = [member for member in self.problem.members if member.flexural_rigidity is not None]

    def _force(self, state: State, kind: str, end: End) -> Expr:
        return state[self._actions[kind, end]] if (kind, end) in self._actions else S.Zero

    def _named(self, name: Symbol, size: Expr) -> Symbol:
        return self.notation.valued(self.rename(name), size)

    def origin(self, member: Member) -> End:
        """A free end if it has one, and otherwise its first."""
        tip = member.end not in self.problem.supports and len(self.problem.ends_at(member.end)) == 1
        return member.key.other if tip and member.rise is None else member.key

    def end_forces(self, member: Member) -> tuple[Symbol, Symbol]:
        """The moment and the shear at its origin."""
        notation, end = self.notation, self.origin(member)
        moments = {
            each: self._named(notation.of_end("M", each), self._force(self.real, "moment", each))
            for each in member.ends
        }
        terms = shear_terms(notation, self.structure.framework.elevation(member), end, moments)
        shear = sum((evaluate(term.formula) for term in terms if isinstance(term.formula, Formula)), S.Zero)
        return moments[end], self._named(notation.of_end("V", end), shear)

    def _sampled(self, pieces: Sequence[Piece]) -> _Curve:
        estimate = self.problem.estimate
        return [(estimate(each.start), estimate(each.stop), each.sampled(self.problem)) for each in pieces]

    def _bent_by(self, member: Member, first: Expr, last: Expr, tension: Expr) -> _Curve:
        plane, convert = self.structure.framework.elevation(member).unloaded, self.notation.sense.convert
        return self._sampled(bending_between(plane, member, convert(first), convert(last), tension))

    @cached_property
    def _shapes(self) -> dict[Member, dict[tuple[str, End], _Curve]]:
        """A member's moment under a unit value of each of its actions."""
        one, zero = S.One, S.Zero
        return {
            member: {
                ("moment", member.key): self._bent_by(member, one, zero, zero),
                ("moment", member.key.other): self._bent_by(member, zero, one, zero),
                ("axial", member.key): self._bent_by(member, zero, zero, one),
            }
            for member in self.members
        }

    @cached_property
    def _causes(self) -> dict[Member, list[tuple[Symbol, Role, _Curve]]]:
        """What each named force adds to a member's moment, while the others stay as they are."""
        causes: dict[Member, list[tuple[Symbol, Role, _Curve]]] = {}
        for member in self.members:
            hand = handedness(self.structure.framework.elevation(member), member)
            way, (moment, shear) = 1 if self.origin(member) == member.key else -1, self.end_forces(member)
            far = self.notation.sense.convert(way * hand * member.length)
            first, last = (S.Zero, far)[::way]
            causes[member] = [
                (moment, "end-moment", self._bent_by(member, S(way), S(-way), S.Zero)),
                (shear, "shear", self._bent_by(member, first, last, S.Zero)),
            ]
            if member.rise is not None:
                chord = self._actions["axial", member.key]
                name = self._named(chord.name, self.real[chord])
                causes[member].append((name, "axial", self._shapes[member]["axial", member.key]))
        return causes

    def _work(self, member: Member, virtual: _Curve, real: _Curve) -> float:
        plane, estimate = self.structure.framework.elevation(member), self.problem.estimate
        slant = 1.0 if member.rise is None else estimate(magnitude(plane, plane.along(member.key).x))
        if member.haunches:
            return _in_haunches(member, virtual, real) / estimate(member.flexural_rigidity)
        work = slant * _integral(virtual, real) / estimate(member.flexural_rigidity)
        if member.shear_rigidity is not None:
            work += _integral(_slope(virtual), _slope(real)) / estimate(member.shear_rigidity)
        return work

    def terms(
        self, virtual: State, whole: Expr, spans: Mapping[Member, Sequence[Piece]] = {}, sign: int = 1
    ) -> Iterator[Term]:
        """The `whole` movement, as the share of each named force and what the members' own loads add.

        `spans` are the moments of any virtual load within a member, on a simple span.
        """
        estimate, counts = self.problem.estimate, defaultdict[tuple[Symbol, Role], float](float)
        for member, shapes in self._shapes.items():
            sizes = ((self._force(virtual, *key), shape) for key, shape in shapes.items())
            curves = [(estimate(size), shape) for size, shape in sizes if size != 0]
            curves += [(1.0, self._sampled(spans[member]))] if member in spans else []
            for size, curve in curves:
                for name, role, cause in self._causes[member]:
                    counts[name, role] += size * self._work(member, curve, cause)
        for action, size in virtual.forces.items():
            if action.flexibility is not None:
                name = self._named(action.name, self.real[action])
                role = "end-moment" if action.kind == "moment" else "axial" if action.end else "spring"
                counts[name, role] += estimate(size) * estimate(evaluate(action.flexibility))
        rest = estimate(whole)
        for (name, role), count in counts.items():
            rest -= sign * count * estimate(name.value)
            yield Term(scaled(S(sign * count), name), role)
        yield Term(constant(S(rest)))


def _slope(curve: _Curve) -> _Curve:
    return [(start, stop, [n * c for n, c in enumerate(counts)][1:]) for start, stop, counts in curve]


def _integral(first: _Curve, second: _Curve) -> float:
    """Of their product."""
    whole = 0.0
    for low, high in pairwise(sorted({at for piece in (*first, *second) for at in piece[:2]})):
        one, other = (next((c for _, stop, c in curve if stop >= high), []) for curve in (first, second))
        whole += sum(
            a * b * (high ** (m + n + 1) - low ** (m + n + 1)) / (m + n + 1)
            for m, a in enumerate(one)
            for n, b in enumerate(other)
        )
    return whole


def _in_haunches(member: Member, first: _Curve, second: _Curve) -> float:
    """The same, over the cube of the member's depth."""
    from handcalc.mechanics.statics.haunches import sampled_integral

    def product(x: float) -> float:
        one, other = (next((c for _, stop, c in curve if stop >= x), []) for curve in (first, second))
        return value_at(one, x) * value_at(other, x)

    places = sorted({at for piece in (*first, *second) for at in piece[:2]})
    return sum(sampled_integral(member, places[-1], product, 3, *step) for step in pairwise(places))


def movement_rules(primary: Primary, final: State, moved: Mapping[Coordinate, Expr]) -> Iterator[Rule]:
    """For the joints' movements, which a page only tabulates."""
    strains, notation = Strains(primary.structure, final), primary.structure.notation
    for key, size in moved.items():
        name = notation.valued(displacement_name(notation, key), size)
        yield rule(name, strains.terms(primary.unit(key), size))
