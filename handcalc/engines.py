"""Finds a method's engine, and checks the options that it is to be given."""

from collections.abc import Collection
from importlib import import_module
from typing import cast

from handcalc.choices import METHODS, MOMENT_SIDES, MOST_DECIMALS, SIGNS, chosen, shortcuts_in
from handcalc.errors import HandcalcError
from handcalc.model.problem import Problem
from handcalc.working.closing import Worked
from handcalc.working.options import Options
from handcalc.working.style import MomentSide, Sign, Style


def run(problem: Problem, method: str, options: Options) -> Worked:
    engine = import_module(f"handcalc.methods.{chosen(method, METHODS, 'method').replace('-', '_')}")
    return cast(Worked, engine.solve(problem, options))


def options_from(
    sign: str, shortcuts: str | Collection[str], decimals: int | None, fractions: bool, moment_side: str
) -> Options:
    if decimals is not None and (type(decimals) is not int or not 0 <= decimals <= MOST_DECIMALS):
        raise HandcalcError(f"{decimals!r} decimals cannot be printed.", f"Ask for 0 to {MOST_DECIMALS}.")
    side = cast(MomentSide, chosen(moment_side, MOMENT_SIDES, "side for the moment diagram"))
    style = Style(cast(Sign, chosen(sign, SIGNS, "sign convention")), decimals, fractions, side)
    return Options(style, shortcuts_in(shortcuts))
