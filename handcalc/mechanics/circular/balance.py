"""A chain's equations of equilibrium, the choice of its redundants, and virtual work on it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from handcalc.algebra import Expr, Linear, S, solve_system, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.circular.chain import Action, Chain, Loading, Restraint, Stretch, force_of
from handcalc.mechanics.circular.legs import HAIR, Station
from handcalc.mechanics.circular.series import Series, clean_sum
from handcalc.model import RIGHT, UP, Vector

Forces = Mapping[Restraint, Expr]


class Balance(NamedTuple):
    """Of forces in a `direction`, or else of moments about a joint. At a `hinge`, of what is before it."""

    joint: str = ""
    about: Station | None = None
    direction: Vector = UP
    is_hinge: bool = False

    def share(self, action: Action) -> Expr:
        if self.about is None:
            return action.direction.dot(self.direction)
        return S.Zero if self.is_hinge and action.order > self.about.order else action.arm(self.about.point)

    def of_restraint(self, restraint: Restraint) -> Expr:
        return clean_sum(map(self.share, restraint.actions))


class Case(NamedTuple):
    """Loads, and the forces that hold them."""

    loads: Loading
    forces: Forces


class Product(NamedTuple):
    """The moments of two cases multiplied, over as long a stretch as one formula holds."""

    stretch: Stretch
    integrand: Series

    @property
    def integral(self) -> Expr:
        return self.integrand.between(self.stretch.start.angle, self.stretch.stop.angle)


class Primary:
    """The chain without its redundants."""

    def __init__(self, chain: Chain, asked: Sequence[str] = ()) -> None:
        self.chain = chain
        last = ([joint for joint in chain.joints if joint in chain.problem.supports] or [*chain.joints])[-1]
        self.balances = [
            Balance(last, chain.joints[last]),
            *(Balance(end.near, chain.at_end(end), is_hinge=True) for end in chain.hinges()),
            Balance(direction=RIGHT),
            Balance(direction=UP),
        ]
        self.shares = {each: [one.of_restraint(each) for one in self.balances] for each in chain.restraints}
        joints = list(chain.joints)
        keenest = sorted(
            chain.restraints,
            key=lambda each: (-1, 0) if each.tie else (joints.index(each.place), "HMRF".index(each.letter)),
        )
        self.kept = self._independent(reversed(keenest))
        if len(self.kept) < len(self.balances):
            cause = "The structure is a mechanism: its supports and hinges let it move with no strain."
            raise HandcalcError(cause, "Add a support, or take out a hinge.", chain.problem.place)
        if asked:
            named, count = {self._named(word) for word in asked}, len(keenest) - len(self.kept)
            self.kept = self._independent(each for each in keenest if each not in named)
            if len(named) != count or len(self.kept) < len(self.balances):
                cause = f"Releasing {', '.join(asked)} does not leave a stable, determinate structure."
                raise HandcalcError(
                    cause, f"Its degree of indeterminacy is {count}: choose again, or name none."
                )
        self.redundants = [each for each in keenest if each not in self.kept]
        self.kept = [each for each in chain.restraints if each in self.kept]

    def _named(self, word: str) -> Restraint:
        names = {re.sub(r"[\W_]", "", each.letter + each.place): each for each in self.chain.restraints}
        if (bare := re.sub(r"[\W_]", "", word)) not in names:
            choices = ", ".join(f"{each.letter}_{each.place}" for each in names.values())
            raise HandcalcError(
                f"{word} cannot be a redundant of a circular arc.", f"Choose from: {choices}."
            )
        return names[bare]

    def _independent(self, restraints: Iterable[Restraint]) -> list[Restraint]:
        kept, basis = [], list[list[float]]()
        for each in restraints:
            column = [self.chain.problem.estimate(share) for share in self.shares[each]]
            for other in basis:
                along = sum(a * b for a, b in zip(column, other, strict=True))
                column = [a - along * b for a, b in zip(column, other, strict=True)]
            if (size := sum(a * a for a in column) ** 0.5) > 1e-9:
                kept.append(each)
                basis.append([a / size for a in column])
        return kept

    def applied(self, loads: Loading) -> list[Action]:
        return [*loads.actions, *(each.resultant(each.stop) for each in loads.spreads)]

    def case(self, loads: Loading, redundant: Restraint | None = None) -> Case:
        """With 1 for the `redundant`, and 0 for the others."""
        given = {redundant: S.One} if redundant else {}
        actions = [*self.applied(loads), *self.chain.holding(given)]
        rows = [
            Linear(
                {each: self.shares[each][index] for each in self.kept if self.shares[each][index] != 0},
                clean_sum(action.size * balance.share(action) for action in actions),
            )
            for index, balance in enumerate(self.balances)
        ]
        return Case(
            loads, given | {key: clean_sum([size]) for key, size in solve_system(rows, self.kept).items()}
        )

    def whole(self, case: Case) -> Loading:
        return Loading([*case.loads.actions, *self.chain.holding(case.forces)], case.loads.spreads)

    def moments(self, case: Case, stretches: Iterable[Stretch]) -> dict[Stretch, Series]:
        loading = self.whole(case)
        return {stretch: self.chain.moment(loading, stretch) for stretch in stretches}

    def growths(self, virtual: Case, stretches: Iterable[Stretch]) -> Iterator[tuple[Expr, Expr]]:
        """Each free strain, with the integral along the curve of the virtual tension that it works on."""
        for leg, start, stop in stretches:
            if (strain := self.chain.growth(leg)) != 0:
                force = force_of(self.whole(virtual).before(start._replace(order=start.order + 2 * HAIR)))
                yield strain, clean_sum([force.dot(start.point - stop.point)])


def products(real: Mapping[Stretch, Series], virtual: Mapping[Stretch, Series]) -> list[Product]:
    found: list[Product] = []
    for stretch, moment in real.items():
        own = Product(stretch, moment * virtual[stretch])
        if found and _runs_on(found[-1], own):
            own = Product(found.pop().stretch._replace(stop=stretch.stop), own.integrand)
        found.append(own)
    return [each for each in found if each.integrand]


def _runs_on(first: Product, second: Product) -> bool:
    before, after = first.stretch, second.stretch
    is_one_curve = (before.leg.x, before.leg.y) == (after.leg.x, after.leg.y)
    is_alike = before.leg.member.flexural_rigidity == after.leg.member.flexural_rigidity
    return is_one_curve and is_alike and before.stop.angle == after.start.angle and first[1] == second[1]


def bending_work(found: Iterable[Product]) -> Expr:
    return clean_sum(
        tidy(each.integral * each.stretch.leg.radius / each.stretch.leg.member.flexural_rigidity)
        for each in found
    )
