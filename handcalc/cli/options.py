"""Options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from handcalc.basics.choices import (
    COMMON_OPTIONS,
    FORMATS,
    PAPERS,
    PLACE_OPTIONS,
    SHORTCUTS,
    SUFFIXES,
    Option,
)
from handcalc.cli.file_names import problem_called
from handcalc.methods import AUTO, METHOD_OPTIONS, METHODS, name_of

Command = Callable[..., Any]


class _FoundFile(click.Path):
    def __init__(self, find: Callable[[str], Path]) -> None:
        super().__init__()
        self._find = find

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return self._find(str(value))


class _Method(click.Choice[str]):
    """The help lists the names alone."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return name_of(value)


class FormatChoice(click.Choice[str]):
    """A format also goes by its suffix, such as `tex`."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        word = str(value).lower().removeprefix(".")
        return super().convert(SUFFIXES.get(f".{word}", word), param, ctx)


FILE = click.Path(path_type=Path, readable=False)
PROBLEM = _FoundFile(problem_called)
METHOD = _Method([*(method.name for method in METHODS), AUTO])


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
    if option.aliases:
        return click.option(flag, metavar=f"[{'|'.join(option.words)}]", help=option.help)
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
combination_option = click.option(
    "--combination", metavar="NAME", help="One of the file's load combinations. The first, by default."
)
look_options = together(
    click.option("--templates", type=FILE, metavar="DIR", help="Templates to use in place of ours."),
    click.option("--paper", type=click.Choice(PAPERS, case_sensitive=False), default=PAPERS[0]),
    click.option("--fragment", is_flag=True, help="Write a body to go into your own LaTeX or HTML."),
)
output_options = together(
    click.option("-o", "--output", type=FILE, help="Write to this file, in the format of its suffix."),
    click.option("--format", type=FormatChoice(FORMATS), help="Text, unless -o says otherwise."),
    click.option("--figures", type=FILE, metavar="DIR", help="Also save each figure as SVG and TikZ."),
    look_options,
)
working_options = together(
    style_option,
    *map(flag_for, COMMON_OPTIONS.values()),
    click.option("--fractions", is_flag=True, default=None, help="Print exact fractions."),
    click.option("--shortcuts", metavar="LIST", help=f"all, none, or some of {','.join(SHORTCUTS)}."),
    *map(flag_for, METHOD_OPTIONS.values()),
    *map(flag_for, PLACE_OPTIONS.values()),
)
