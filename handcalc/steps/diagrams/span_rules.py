"""The rules of a moment inside a span, whose place moves with the end shear where it is a peak."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from handcalc.mechanics.statics.curves import crossings, pieces_of, value_at
from handcalc.mechanics.statics.forces import handedness
from handcalc.mechanics.statics.macaulay import sagging_terms
from handcalc.model import Member
from handcalc.sheet import Notation
from handcalc.steps.diagrams.peaks import Section
from handcalc.trace.formula import Formula, Symbol, signed
from handcalc.trace.rules import Calculation, Rule, Term, constant, rule

_Pieces = list[tuple[float, float, list[float]]]
"""Each stretch of a polynomial: its start, its stop and its coefficients."""


def span_rules(
    notation: Notation, member: Member, section: Section, name: Symbol, moment: Symbol, shear: Symbol
) -> Iterator[Rule]:
    """`moment` and `shear` are at the member's start. The place of the peak `M_AB_max` is `x_AB_max`."""
    problem, at = notation.problem, section.where.position
    exact = pieces_of(problem, member, sagging_terms(problem, member, problem.loads_on(member)))
    loads = [(problem.estimate(p.start), problem.estimate(p.stop), p.sampled(problem)) for p in exact]
    x: Formula = constant(at)
    of_loads = Term(
        constant(next(piece for piece in exact if piece.start == section.piece.start).at(at)), "load"
    )
    if section.zero_shear:
        x = replace(notation.name("x", name.subscript), value=at)
        slopes = [(start, stop, [n * c for n, c in enumerate(counts)][1:]) for start, stop, counts in loads]
        yield rule(x, [Term(Calculation((shear,), partial(_zero_shear, slopes, section.where.at)))])
        of_loads = Term(Calculation((x,), partial(_value, loads)), "load")
    sign = notation.sense.convert(-handedness(problem, member))
    yield rule(name, [Term(signed(sign, moment), "end-moment"), Term(shear * x, "shear"), of_loads])


def _value(pieces: _Pieces, x: float) -> float:
    return value_at(next((counts for _, stop, counts in pieces if x <= stop), pieces[-1][2]), x)


def _zero_shear(loads: _Pieces, near: float, shear: float) -> float:
    """The nearest place at which the shear changes sign, or else the end at which it is least."""
    pieces = [(start, stop, [shear + sum(counts[:1]), *counts[1:]]) for start, stop, counts in loads]
    places = [a[1] for a, b in pairwise(pieces) if value_at(a[2], a[1]) * value_at(b[2], a[1]) <= 0]
    for start, stop, counts in pieces:
        roots = [-counts[0] / counts[1]] if len(counts) == 2 else crossings(counts, start, stop)
        places += [root for root in roots if start <= root <= stop]
    if places:
        return min(places, key=lambda place: abs(place - near))
    return min((pieces[0][0], pieces[-1][1]), key=lambda place: abs(_value(pieces, place)))
