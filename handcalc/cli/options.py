"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from handcalc.basics.choices import COMMON_OPTIONS, FORMATS, PAPERS, SHORTCUTS, Option
from handcalc.methods import METHOD_OPTIONS, SPELLINGS

Command = Callable[..., Any]

FILE = click.Path(path_type=Path, readable=False)
METHOD = click.Choice(list(SPELLINGS))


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


def flag_for(option: Option) -> Callable[[Command], Command]:
    flag = f"--{option.name.replace('_', '-')}"
    if option.list_of:
        return click.option(flag, multiple=True, metavar=option.list_of, help=option.help)
    kind = click.IntRange(*option.limits) if option.limits else click.Choice(option.words)
    return click.option(flag, type=kind, help=option.help)


def take_look(options: dict[str, Any]) -> dict[str, Any]:
    return {name: options.pop(name) for name in ("templates", "paper", "fragment")}


style_option = click.option("--style", type=FILE, help="A file with your book's signs and notation.")
given_option = click.option(
    "--set",
    "given",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_settings,
    help="Give a symbol a value. May be repeated.",
)
look_options = together(
    click.option("--templates", type=FILE, metavar="DIR", help="Templates to use in place of ours."),
    click.option("--paper", type=click.Choice(PAPERS, case_sensitive=False), default=PAPERS[0]),
    click.option("--fragment", is_flag=True, help="Write a body to go into your own LaTeX or HTML."),
)
output_options = together(
    click.option("-o", "--output", type=FILE, help="Write to this file, in the format of its suffix."),
    click.option("--format", type=click.Choice(FORMATS), help="Text, unless -o says otherwise."),
    click.option("--figures", type=FILE, metavar="DIR", help="Also save each figure as SVG and TikZ."),
    look_options,
)
working_options = together(
    style_option,
    *map(flag_for, COMMON_OPTIONS.values()),
    click.option("--fractions", is_flag=True, default=None, help="Print exact fractions."),
    click.option("--shortcuts", metavar="LIST", help=f"all, none, or some of {','.join(SHORTCUTS)}."),
    *map(flag_for, METHOD_OPTIONS.values()),
)
