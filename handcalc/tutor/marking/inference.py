"""Tells which methods a student may have used, from the quantities that they wrote."""

import re
from collections.abc import Collection
from contextlib import suppress
from copy import copy

from handcalc.basics.errors import HandcalcError
from handcalc.methods import AUTO, METHODS
from handcalc.reading.answers import Answers
from handcalc.steps.method import Method, Stage
from handcalc.tutor.marking.answers.entries import PRIMED, Entries, is_of_size
from handcalc.tutor.marking.answers.statements import Number
from handcalc.tutor.marking.quantities import STAGE_WITH, Quantity
from handcalc.tutor.marking.redundants import numbers_in
from handcalc.tutor.marking.reference import Reference, with_redundants


def as_told(reference: Reference, lines: Collection[str]) -> Reference:
    """With the method that has the only claim to a name that opens one of these lines."""
    for method in () if reference.is_named or reference.redundants else METHODS:
        is_told = method.telltale and any(re.match(method.telltale, line.strip()) for line in lines)
        if is_told and method.applies(reference.problem):
            return reference.named(method)
    return reference


def with_contributions(reference: Reference, written: Answers) -> Reference:
    """M′_BA may be a held frame's moment, so only its value can show that the method is Kani's."""
    primed = [entry for entry in written.entries if PRIMED.match(entry[0].text)]
    for method in METHODS if primed and not (reference.is_named or reference.redundants) else ():
        if Stage.ROTATION_FACTORS in method.stages and method.applies(reference.problem):
            theirs = reference.named(method)
            for entry in primed:
                with suppress(HandcalcError):
                    answer = Entries(theirs).read(*entry)
                    if answer.value and is_of_size(
                        theirs, answer.quantity, Number(answer.value, answer.rounding)
                    ):
                        return theirs
    return reference


def with_lone_factor(reference: Reference, lines: Collection[str]) -> Reference:
    """A bare λ is the collapse load factor, unless it serves for one mechanism after another."""
    uses = [line.strip() for line in lines if re.search(r"(λ|lambda)(?!_?\{?[\d₀-₉])|load_factor", line)]
    if reference.names.elastic or len(uses) != 1 or not re.match(r"(λ|lambda)\s*([=:≈]|$)", uses[0]):
        return reference
    wider = copy(reference)
    wider.names = reference.names.calling("load_factor", "λ", "lambda")
    return wider


def with_their_method(
    reference: Reference, quantities: Collection[Quantity], *, has_table: bool = False
) -> Reference:
    """Its `possible_methods` are those that the script leaves open, the likeliest first.

    `quantities` are all that the script names, in its expressions and equations too.
    """
    [default, *_] = reference.possible_methods
    if reference.is_named or reference.redundants or default.estimate or not default.elastic:
        return reference
    problem = reference.problem
    others = (
        method
        for method in METHODS
        if method is not default and method.elastic and not (method.estimate or method.telltale)
    )
    possible = [default, *(method for method in others if method.applies(problem))]

    def keep(fitting: list[Method]) -> None:
        """Evidence that would rule out every method is passed over."""
        possible[:] = fitting or possible

    def need(stages: Stage) -> None:
        keep([method for method in possible if stages in method.stages])

    kinds = {quantity.kind for quantity in quantities if not quantity.side}
    if any(map(numbers_in, quantities)):
        keep([method for method in possible if method in with_redundants()])
    elif "other" in kinds:
        keep([default])
    if has_table:
        need(Stage.DISTRIBUTION_FACTORS)
    for kind, stage in STAGE_WITH.items():
        if kind in kinds:
            need(stage)
    # Any method may be asked for the movements of a determinate structure.
    by_statics = [method for method in possible if method.determinate_only]
    if by_statics and "chord" not in kinds and problem.method in ("", AUTO):
        keep(by_statics)
    elif kinds & {"chord", "rotation", "x"}:
        need(Stage.FIXED_END_MOMENTS | Stage.UNKNOWNS)
    elif "stiffness" in kinds:
        possible.sort(key=lambda method: Stage.DISTRIBUTION_FACTORS not in method.stages)
    return reference.by_one_of(possible)
