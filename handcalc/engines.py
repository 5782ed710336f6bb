"""Finds a method's engine, and checks the options that it is to be given."""

from collections.abc import Collection
from importlib import import_module
from typing import cast

from handcalc import choices
from handcalc.choices import chosen, counted_within
from handcalc.model.problem import Problem
from handcalc.working.closing import Worked
from handcalc.working.options import Options
from handcalc.working.style import MomentSide, Sign, Stiffness, Style


def usual_method(problem: Problem) -> str:
    return "reduced-stiffness" if problem.stretches else "slope-deflection"


def usual_sign(method: str) -> str:
    return "anticlockwise" if method in ("reduced-stiffness", "stiffness") else "clockwise"


def run(problem: Problem, method: str, options: Options) -> Worked:
    engine = import_module(f"handcalc.methods.{chosen(method, choices.METHODS, 'method').replace('-', '_')}")
    return cast(Worked, engine.solve(problem, options))


def options_from(
    sign: str,
    shortcuts: str | Collection[str] = "all",
    decimals: int | None = None,
    fractions: bool = False,
    moment_side: str = "tension",
    *,
    order: str = "simultaneous",
    cycles: int | None = None,
    stiffness: str = "absolute",
    assembly: str = "slotting",
) -> Options:
    style = Style(
        cast(Sign, chosen(sign, choices.SIGNS, "sign convention")),
        counted_within(decimals, 0, choices.MOST_DECIMALS, "decimals"),
        fractions,
        cast(MomentSide, chosen(moment_side, choices.MOMENT_SIDES, "side for the moment diagram")),
        cast(Stiffness, chosen(stiffness, choices.STIFFNESSES, "kind of stiffness")),
    )
    return Options(
        style,
        choices.shortcuts_in(shortcuts),
        chosen(order, choices.ORDERS, "order of balancing"),
        counted_within(cycles, 1, choices.MOST_CYCLES, "cycles"),
        chosen(assembly, choices.ASSEMBLIES, "way of assembling"),
    )
