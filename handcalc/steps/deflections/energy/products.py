"""Each strain of a structure, beside the forces that do work on it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import comb

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.imposed import free_curvature
from handcalc.mechanics.statics.curves import Piece, cut_at_haunches, trimmed
from handcalc.mechanics.statics.forces import handedness, magnitude
from handcalc.model import Member, Problem
from handcalc.model.members.haunched import Haunch
from handcalc.steps.deflections.energy.forces import Forces
from handcalc.steps.primary.structure import Action, Structure
from handcalc.steps.primary.work_terms import Source, integral_of_product, product_of
from handcalc.trace.evaluation import evaluate


@record
class Product:
    """One row of a table. What has no length, such as a spring, is a constant from 0 to 1."""

    source: Source
    place: str
    real: Piece
    """A force, or an imposed movement or strain."""
    virtual: tuple[Piece, ...]
    """For each probe."""
    rigidity: Expr = S.One
    origin: str = ""
    """The joint that x is measured from. There is none where nothing varies along the member."""
    haunch: Haunch | None = None
    length: Expr = S.One
    """Of the member, if the row is in one of its haunches."""

    @property
    def power(self) -> int:
        """Of a haunch's depth, by which the strain is divided."""
        return 3 if self.source is Source.BENDING else 1

    def work(self, index: int) -> Expr:
        if self.haunch:
            both = product_of(self.real, self.virtual[index], self.real)
            return tidy(both.area_over(self.haunch, self.length, self.power) / self.rigidity)
        sign = -1 if self.source is Source.SETTLEMENT else 1
        return tidy(sign * integral_of_product(self.real, self.virtual[index], self.real) / self.rigidity)

    def does_work(self, index: int) -> bool:
        return bool(self.real.coefficients and self.virtual[index].coefficients)


Parted = Callable[[Sequence[Piece]], tuple[Piece, tuple[Piece, ...]]]
"""Gives the real curve and the virtual ones, from one curve for each set of forces."""


def products_of(structure: Structure, sets: Sequence[Forces], parted: Parted) -> list[Product]:
    """All of them, those that are zero too."""
    found = [each for member in structure.problem.members for each in _along(structure, member, sets, parted)]
    return found + [each for action in structure.actions for each in _lumped(structure, action, sets, parted)]


def _constant(size: Expr, length: Expr = S.One) -> Piece:
    return Piece(S.Zero, length, trimmed([size]))


def _along(structure: Structure, member: Member, sets: Sequence[Forces], parted: Parted) -> Iterator[Product]:
    plane, label = structure.framework.elevation(member), structure.problem.label(member.key)
    hand = handedness(plane, member)

    def stretches(source: Source, curves: list[list[Piece]], rigidity: Expr) -> list[Product]:
        cut = (parted(pieces) for pieces in _side_by_side(plane, curves))
        return [Product(source, label, real, virtual, rigidity, member.start) for real, virtual in cut]

    found: list[Product] = []
    moments = [] if member.flexural_rigidity is None else [forces.moments(member) for forces in sets]
    if member.flexural_rigidity is not None:
        found += stretches(Source.BENDING, moments, member.flexural_rigidity)
    if member.shear_rigidity is not None:
        shears = [[_scaled(piece.slope(), hand) for piece in pieces] for pieces in moments]
        found += stretches(Source.SHEAR, shears, member.shear_rigidity)
    if moments and (bow := free_curvature(plane, member)) != 0:
        for each in stretches(Source.TEMPERATURE, moments, S.One):
            found.append(replace(each, real=replace(each.real, coefficients=(-hand * bow,))))
    if member.axial_rigidity is not None and not structure.problem.is_grid:
        first, *others = stretches(Source.STRETCH, [f.tensions(member) for f in sets], member.axial_rigidity)
        if others or len(first.real.coefficients) > 1:
            found += [first, *others]
        else:
            yield replace(first, origin="")
    cut = (
        replace(each, real=real, haunch=haunch, length=member.length)
        for each in _joined(found)
        for real, haunch in cut_at_haunches(plane, member, each.real)
    )
    for each in cut:
        shortest = min(each, _from_far_end(each, member), key=_effort)
        if member.rise is not None and each.source is Source.BENDING:
            shortest = _in_plan(shortest, magnitude(plane, plane.along(member.key).x))
        yield shortest


def _in_plan(product: Product, cosine: Expr) -> Product:
    """An arch's curves run along its chord, but its ds/EI is dx/EI in plan."""

    def projected(piece: Piece) -> Piece:
        counts = tuple(tidy(count / cosine**power) for power, count in enumerate(piece.coefficients))
        return Piece(tidy(piece.start * cosine), tidy(piece.stop * cosine), counts)

    return replace(product, real=projected(product.real), virtual=tuple(map(projected, product.virtual)))


def _joined(products: list[Product]) -> list[Product]:
    """Neighbouring stretches are one if nothing changes between them."""

    def look(each: Product) -> object:
        return each.source, [piece.coefficients for piece in (each.real, *each.virtual)]

    kept: list[Product] = []
    for each in products:
        if kept and look(kept[-1]) == look(each):
            each = replace(each, real=replace(each.real, start=kept.pop().real.start))
        kept.append(each)
    return kept


def _scaled(piece: Piece, sign: int) -> Piece:
    return replace(piece, coefficients=tuple(tidy(sign * count) for count in piece.coefficients))


def _side_by_side(problem: Problem, curves: list[list[Piece]]) -> Iterator[list[Piece]]:
    """Each curve on each stretch over which none of them changes its formula."""
    places = {problem.estimate(at): at for pieces in curves for p in pieces for at in (p.start, p.stop)}
    for low, high in pairwise(sorted(places)):
        reaching = (next(p for p in pieces if problem.estimate(p.stop) >= high) for pieces in curves)
        yield [Piece(places[low], places[high], piece.coefficients) for piece in reaching]


def _from_far_end(product: Product, member: Member) -> Product:
    length = member.length
    start, stop = tidy(length - product.real.stop), tidy(length - product.real.start)

    def turned(piece: Piece) -> Piece:
        powers = list(enumerate(piece.coefficients))
        counts = [
            add_up((-1) ** n * comb(m, n) * count * length ** (m - n) for m, count in powers[n:])
            for n, _ in powers
        ]
        return Piece(start, stop, trimmed(counts))

    virtual = tuple(map(turned, product.virtual))
    haunch = product.haunch and product.haunch.turned
    return replace(product, real=turned(product.real), virtual=virtual, origin=member.end, haunch=haunch)


def _effort(product: Product) -> int:
    pieces = (product.real, *product.virtual)
    terms = [count for piece in pieces for count in piece.coefficients if count != 0]
    return len(terms) + bool(product.real.start != 0)


def _lumped(
    structure: Structure, action: Action, sets: Sequence[Forces], parted: Parted
) -> Iterator[Product]:
    """Of springs, ties and members that twist, and of imposed movements."""
    problem = structure.problem
    is_strained = action.flexibility is not None and action.kind != "axial"
    if not is_strained and action.imposed == 0:
        return
    real, virtual = parted([_constant(forces.state[action]) for forces in sets])
    place = problem.label(action.end) if action.end else action.joint
    if action.is_reaction and sum(a.is_reaction and a.joint == action.joint for a in structure.actions) > 1:
        place += ", turning" if action.way is None else ", horizontal" if action.way.y == 0 else ""
    if action.flexibility is not None and is_strained:
        length = problem.member(action.end).length if action.end and action.kind != "moment" else S.One
        rigidity = tidy(length / evaluate(action.flexibility))
        tie = "Tie " if action.kind == "tie" else ""
        yield Product(action.source, tie + place, replace(real, stop=length), virtual, rigidity)
    if action.imposed != 0 and action.is_reaction:
        yield Product(Source.SETTLEMENT, place, _constant(-action.imposed), virtual)
    elif action.imposed != 0 and action.end:
        yield Product(Source.GROWTH, place, _constant(action.imposed), virtual)
        yield from _rise_of_arch(problem.member(action.end), action.imposed, place, sets, parted)


def _rise_of_arch(
    member: Member, growth: Expr, label: str, sets: Sequence[Forces], parted: Parted
) -> Iterator[Product]:
    """An arch grows in height as it does in span, which lifts a load that is within it."""
    if member.rise is None:
        return
    own = [[load for load in forces.added if load.member == member.key] for forces in sets]
    for at in {force.at for loads in own for load in loads for force in load.terms.forces}:
        lifts = (
            add_up(f.size * load.terms.direction.y for load in on for f in load.terms.forces) for on in own
        )
        _, virtual = parted([_constant(lift) for lift in lifts])
        rise = _constant(tidy(growth * member.height(at) / member.length))
        yield Product(Source.GROWTH, f"{label}, in height", rise, virtual)
