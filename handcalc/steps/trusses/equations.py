"""A balance written out: its terms, and the formula that it gives for one of its forces."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from handcalc.algebra import Expr, S
from handcalc.mechanics.statics.forces import Term
from handcalc.model import RIGHT, Vector
from handcalc.sheet import Sheet, sum_with_sign
from handcalc.steps.trusses.slopes import times
from handcalc.steps.trusses.truss import Balance, PinLoad, Pull, is_nothing
from handcalc.trace.formula import ZERO, Formula, Symbol, on_one_line, terms_of, total


@dataclass(frozen=True, eq=False)
class Written:
    sheet: Sheet
    balance: Balance
    meeting: Vector | None = None
    """Where its centre of moments is, if that is no joint."""

    @cached_property
    def way(self) -> Vector:
        """A sloping direction is taken upward."""
        way = self.balance.way
        return -way if self.sheet.notation.is_negative(way.y) else way

    @property
    def direction(self) -> str:
        balance = self.balance
        if pull := balance.square_to:
            return f"square to {balance.body.truss.label(pull.bar) if pull.bar else 'the reaction'}"
        return "horizontal" if balance.way == RIGHT else "vertical"

    def _components(self, force: Pull | PinLoad, joint: str) -> list[tuple[Expr, Expr]]:
        """The cosine and the lever arm of each component that has a moment, for a force at this joint."""
        truss, centre = self.balance.body.truss, self.balance.centre
        assert centre
        point = truss.problem.position(centre.joint) if centre.joint else self.meeting
        assert point is not None
        arms = self.sheet.notation.sense.swing(truss.problem.position(joint) - point)
        way, reach = truss.rough(force.way), truss.points[joint] - centre.point
        parts = ((force.way.x, arms.x, way.real * reach.imag), (force.way.y, arms.y, way.imag * reach.real))
        return [(cosine, arm) for cosine, arm, size in parts if not is_nothing(size)]

    def resolved_at(self, pull: Pull) -> str:
        """A force may slide along its bar, to the end at which one component has no moment."""
        return min(pull.bar or [pull.joint], key=lambda joint: len(self._components(pull, joint)))

    def _cosine(self, force: Pull | PinLoad) -> Expr:
        """Exactly 1 for a force along the direction, even where lengths were rounded."""
        cosine = force.way.dot(self.way)
        if is_nothing(abs(self.balance.share(force)) - 1):
            return S.NegativeOne if self.sheet.notation.is_negative(cosine) else S.One
        return cosine

    def multiplier(self, pull: Pull) -> Formula:
        if not self.balance.centre:
            return self.sheet.notation.numbers.coefficient(self._cosine(pull))
        return total(times(self.sheet, *each) for each in self._components(pull, self.resolved_at(pull)))

    def load_terms(self, loads: Iterable[PinLoad]) -> list[Formula]:
        terms = []
        for load in (load for load in loads if not is_nothing(self.balance.share(load))):
            if not self.balance.centre:
                terms.append(Term((load.size,), self._cosine(load)))
                continue
            for cosine, arm in self._components(load, load.joint):
                is_whole = cosine in (S.One, S.NegativeOne)
                factors = (load.size,) if is_whole else (load.size, cosine)
                terms.append(Term(factors, arm * cosine if is_whole else arm, arm=True))
        return self.sheet.notation.load_terms(terms)

    def terms(self, values: Mapping[Symbol, Symbol], without: Collection[Symbol] = ()) -> list[Formula]:
        """Of its named forces, but for those that are known to be zero."""
        named = ((each, values.get(each.name, each.name)) for each in self.balance.pulls)
        acting = ((each, name) for each, name in named if name.value != 0 and name not in without)
        return [self._term(each, name) for each, name in acting]

    def _term(self, pull: Pull, name: Symbol) -> Formula:
        """0.8N, or √2N/2."""
        if self.balance.centre:
            return on_one_line(self.multiplier(pull)) * name
        return self.sheet.notation.multiple(self._cosine(pull), name)

    def total(self, values: Mapping[Symbol, Symbol], loads: Iterable[PinLoad]) -> Formula:
        return total([*self.terms(values), *self.load_terms(loads)])

    def solved_for(self, name: Symbol, values: Mapping[Symbol, Symbol], loads: Iterable[PinLoad]) -> Formula:
        own = self.multiplier(next(each for each in self.balance.pulls if each.name == name))
        others = [*self.terms(values, [name]), *self.load_terms(loads)]
        if not others:
            return ZERO
        if self.sheet.notation.is_negative(self.sheet.value_of(own)):
            return total(others) / total(-term for term in terms_of(own))
        return sum_with_sign(-1, others) / own
