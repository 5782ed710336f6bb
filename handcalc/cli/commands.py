"""Finds the command in what was typed, and reports its refusal."""

import io
import os
import sys
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path

import click

from handcalc.basics.choices import SUFFIXES
from handcalc.basics.errors import HandcalcError
from handcalc.basics.examples import examples
from handcalc.basics.method_names import letters_of
from handcalc.cli.file_names import files_called, problem_hint
from handcalc.methods import METHODS, SPELLINGS, method_named

REFUSED = 2
_USUAL = "solve"
_OTHER_NAMES = {"examples": "example", "list": "example", "run": "solve", "version": "--version"}
_MOST_WORDS_OF_A_METHOD = 5


class Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        for stream in (sys.stdout, sys.stderr):
            # A pipe or a file would otherwise get the system's code page, which has no θ.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        return super().parse_args(ctx, self._with_command(ctx, _methods_joined(args)) if args else args)

    def _with_command(self, ctx: click.Context, args: list[str]) -> list[str]:
        first, *rest = args
        own_flags = [flag for option in self.get_params(ctx) for flag in option.opts]
        if first in (*self.commands, *own_flags, "--"):
            return args
        if files_called(first) or first in examples():
            return [_USUAL, *args]
        if first.startswith("-"):
            # Options may come before the command, as well as before the problem.
            named = next((i for i, word in enumerate(args) if word in self.commands), 0)
            if named and args[named - 1] not in self._flags_with_values():
                return [args[named], *args[:named], *args[named + 1 :]]
            return [_USUAL, *args]
        if command := self.command_called(first) or _OTHER_NAMES.get(first):
            return [command, *rest]
        if Path(first).suffix or os.sep in first or os.path.exists(first):
            return [_USUAL, *args]
        hint = _method_hint(first) or self.hint(first) or problem_hint(first)
        hint = hint or "'handcalc example' lists the examples."
        raise click.UsageError(f"There is no command, file or example called {first!r}. {hint}", ctx)

    def _flags_with_values(self) -> set[str]:
        options = (option for command in self.commands.values() for option in command.params)
        return {flag for each in options if not getattr(each, "is_flag", True) for flag in each.opts}

    def command_called(self, word: str) -> str | None:
        name = _OTHER_NAMES.get(word.lower(), word.lower())
        return name if name in self.commands else None

    def hint(self, word: str) -> str:
        near = get_close_matches(word[:40].lower(), self.commands, n=1, cutoff=0.75)
        return f"Did you mean {near[0]}?" if near else ""

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except HandcalcError as refusal:
            click.echo(str(refusal), err=True)
            ctx.exit(REFUSED)


def _method_hint(word: str) -> str:
    if word.lower() in ("method", "methods"):
        return f"The methods are listed by 'handcalc help solve': {', '.join(each.name for each in METHODS)}."
    return f"For that method, write 'handcalc PROBLEM -m {word}'." if _is_method(word) else ""


def _is_method(word: str) -> bool:
    return letters_of(word) in map(letters_of, SPELLINGS)


class SolvingCommand(click.Command):
    """A word left over is most likely a method or an output file that lacks its flag."""

    allow_extra_args = True

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        extra = super().parse_args(ctx, args)
        if extra and not ctx.resilient_parsing:
            words = " ".join(extra)
            hints = (_flag_hint(word) for word in ([words] if _is_method(words) else extra))
            ctx.fail(" ".join([f"Got unexpected extra argument ({words}).", *filter(None, hints)]))
        return extra


def _flag_hint(word: str) -> str:
    suffix = Path(word).suffix.lower()
    # A problem may be JSON too, and must not be offered for overwriting.
    if suffix in SUFFIXES and not (suffix == ".json" and os.path.exists(word)):
        return f"To write to that file, put -o before it: -o {word}"
    with suppress(HandcalcError):
        return f"To choose that method, put -m before it: -m {method_named(word).name}"
    return ""


def _methods_joined(args: list[str]) -> list[str]:
    """`-m moment distribution` needs no quotes."""
    joined = list(args)
    for start in reversed([i + 1 for i, word in enumerate(args) if word in ("-m", "--method")]):
        for end in range(start + _MOST_WORDS_OF_A_METHOD, start + 1, -1):
            words = joined[start:end]
            plain = all(word[:1].isalpha() and not files_called(word) for word in words[1:])
            if words and _is_method(" ".join(words)) and plain:
                joined[start:end] = [" ".join(words)]
                break
    return joined


@click.command("help")
@click.argument("command", required=False)
@click.pass_context
def help_command(ctx: click.Context, command: str | None) -> None:
    """Show this page, or the options of one command."""
    top = ctx.find_root()
    group = top.command
    assert isinstance(group, Commands)
    if command is None:
        click.echo(top.get_help())
    elif name := group.command_called(command):
        click.echo(click.Context(group.commands[name], top, name).get_help())
    else:
        mend = _method_hint(command) or group.hint(command) or f"Choose from: {', '.join(group.commands)}."
        raise HandcalcError(f"There is no command called {command!r}.", mend)
