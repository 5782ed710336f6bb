"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from handcalc.basics.choices import (
    ASSEMBLIES,
    DETAILS,
    FORMATS,
    FORMS,
    MOMENT_SIDES,
    MOST_CYCLES,
    MOST_DECIMALS,
    ORDERS,
    PAPERS,
    SHORTCUTS,
    SIGNS,
    STIFFNESSES,
)

Command = TypeVar("Command", bound=Callable[..., Any])

FILE = click.Path(path_type=Path, readable=False)


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def _settings(_: click.Context, __: click.Parameter, pairs: tuple[str, ...]) -> dict[str, str]:
    for pair in pairs:
        if not all(part.strip() for part in pair.partition("=")):
            raise click.BadParameter(f"{pair!r} is not NAME=VALUE, as in --set EI=80000.")
    return {name.strip(): value for name, _, value in (pair.partition("=") for pair in pairs)}


def style_option(command: Command) -> Command:
    return click.option("--style", type=FILE, help="A file with your book's signs and notation.")(command)


def redundants_option(command: Command) -> Command:
    help = "Forces to release, such as R_B,M_A."
    return click.option("--redundants", multiple=True, metavar="LIST", help=help)(command)


def look_options(command: Command) -> Command:
    return together(
        click.option("--templates", type=FILE, metavar="DIR", help="Templates to use in place of ours."),
        click.option("--paper", type=click.Choice(PAPERS, case_sensitive=False), default=PAPERS[0]),
        click.option("--fragment", is_flag=True, help="Write a body to go into your own LaTeX or HTML."),
    )(command)


def take_look(options: dict[str, Any]) -> dict[str, Any]:
    return {name: options.pop(name) for name in ("templates", "paper", "fragment")}


def output_options(command: Command) -> Command:
    return together(
        click.option("-o", "--output", type=FILE, help="Write to this file, in the format of its suffix."),
        click.option("--format", type=click.Choice(FORMATS), help="Text, unless -o says otherwise."),
        click.option("--figures", type=FILE, metavar="DIR", help="Also save each figure as SVG and TikZ."),
        look_options,
    )(command)


def given_option(command: Command) -> Command:
    help = "Give a symbol a value. May be repeated."
    return click.option("--set", "given", multiple=True, metavar="NAME=VALUE", callback=_settings, help=help)(
        command
    )


def working_options(command: Command) -> Command:
    return together(
        style_option,
        click.option("--detail", type=click.Choice(DETAILS), help="From key results to the theory too."),
        click.option("--sign", type=click.Choice(SIGNS), help="The positive sense of moments and rotations."),
        click.option("--shortcuts", metavar="LIST", help=f"all, none, or some of {','.join(SHORTCUTS)}."),
        click.option("--decimals", type=click.IntRange(0, MOST_DECIMALS), help="Decimal places to print."),
        click.option("--fractions", is_flag=True, default=None, help="Print exact fractions."),
        click.option(
            "--moment-side",
            type=click.Choice(MOMENT_SIDES),
            help="The side on which to draw bending moments.",
        ),
        click.option("--order", type=click.Choice(ORDERS), help="How joints are balanced."),
        click.option(
            "--assembly",
            type=click.Choice(ASSEMBLIES),
            help="How the stiffness method builds its matrix.",
        ),
        redundants_option,
        click.option("--form", type=click.Choice(FORMS), help="How the force method is set out."),
        click.option(
            "--deflection", multiple=True, metavar="JOINT", help="Work its movement by a unit load."
        ),
        click.option("--cycles", type=click.IntRange(1, MOST_CYCLES), help="Stop the distribution early."),
        click.option(
            "--stiffness",
            type=click.Choice(STIFFNESSES),
            help="4EI/L or I/L in moment distribution.",
        ),
    )(command)
