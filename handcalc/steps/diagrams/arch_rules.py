"""The rules of an arch: what follows from the forces at its start, along its chord and square to it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from handcalc.algebra import Expr, S
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.curves import Piece, crossings, value_at
from handcalc.model import Member
from handcalc.sheet import Notation, value
from handcalc.steps.diagrams.arch_forces import Arch
from handcalc.trace.formula import Symbol
from handcalc.trace.rules import Calculation, Rule, Term, constant, rule, scaled


def start_force_names(notation: Notation, member: Member) -> tuple[Symbol, Symbol]:
    """Of the forces to the right and upward on an arch's start. H_AB itself is the inward thrust."""
    label = notation.problem.label(member.key)
    push = notation.name("H", label)
    if notation.is_negative(notation.problem.chord(member.key).x):
        push = replace(push, name=f"{push.name}_right")
    return push, notation.name("V", f"{label},up")


def arch_rules(notation: Notation, results: Results, arch: Arch) -> Iterator[Rule]:
    """`results` has the forces on the chord."""
    problem, member, key = arch.problem, arch.member, arch.member.key
    tables = {"M": results.end_moments, "V": results.end_shears, "N": results.axial_forces}
    causes = [notation.valued(notation.of_end(letter, key), table[key]) for letter, table in tables.items()]
    if key in results.ties:
        causes.append(notation.valued(notation.of_end("T", key), results.ties[key]))

    def under_unit(index: int) -> Arch:
        moment, shear, tension, tie = ({key: S(int(index == n))} for n in range(4))
        unit = replace(results, end_moments=moment, end_shears=shear, axial_forces=tension, ties=tie)
        return Arch(problem.unloaded, unit, member, notation.sense)

    units = [under_unit(index) for index in range(len(causes))]

    def linear(name: Symbol, of: Callable[[Arch], Expr]) -> Rule:
        counts = [problem.estimate(of(unit)) for unit in units]
        shares = (count * problem.estimate(value(cause)) for count, cause in zip(counts, causes, strict=True))
        terms = [Term(scaled(S(count), cause)) for count, cause in zip(counts, causes, strict=True) if count]
        loads = Term(constant(S(problem.estimate(size := of(arch)) - sum(shares))), "load")
        return rule(notation.valued(name, size), [*terms, loads])

    yield linear(notation.of_end("H", key), lambda each: each.section(each.pieces[0], S.Zero).push)
    push, lift = start_force_names(notation, member)
    along, across = problem.along(key), problem.across(key)
    yield linear(push, lambda each: across.x * each.shear - along.x * each.tension)
    yield linear(lift, lambda each: across.y * each.shear - along.y * each.tension)
    for end in member.ends:
        for which, letter in enumerate("NV"):
            yield linear(notation.name(letter, problem.label(end)), partial(_at_end, end == key, which))
    summary = arch.summary()
    for suffix, size, sign in (("max", summary.most_sagging, 1), ("min", summary.most_hogging, -1)):
        if size is not None:
            sizes = [problem.estimate(value(cause)) for cause in causes]
            curves = [_sampled(arch, piece) for piece in arch.pieces]
            changes = [unit.pieces[0].sampled(problem) for unit in units]
            extreme = Calculation(tuple(causes), partial(_extreme, curves, changes, sizes, sign))
            yield rule(notation.valued(notation.of_end("M", key, suffix=suffix), size), [Term(extreme)])


def _at_end(is_start: bool, which: int, arch: Arch) -> Expr:
    """The normal force or the radial shear, signed as in the results."""
    piece = arch.pieces[0 if is_start else -1]
    force = arch.forces(piece, piece.start if is_start else piece.stop)[which]
    return force * arch.hand * (1 if is_start else -1) if which else force


def _sampled(arch: Arch, piece: Piece) -> tuple[float, float, list[float]]:
    return arch.problem.estimate(piece.start), arch.problem.estimate(piece.stop), piece.sampled(arch.problem)


def _extreme(
    curves: list[tuple[float, float, list[float]]],
    changes: list[list[float]],
    sizes: list[float],
    sign: int,
    *values: float,
) -> float:
    """The most sagging or hogging moment, when forces of these `sizes` have those `values` instead."""
    moments = list[float]()
    for start, stop, own in curves:
        counts = [*own, 0.0, 0.0, 0.0][: max(3, len(own))]
        for change, size, given in zip(changes, sizes, values, strict=True):
            for power, count in enumerate(change):
                counts[power] += count * (given - size)
        slope = [power * count for power, count in enumerate(counts)][1:]
        while slope and not slope[-1]:
            slope.pop()
        moments += (sign * value_at(counts, at) for at in (start, stop, *crossings(slope, start, stop)))
    return sign * max(moments)
