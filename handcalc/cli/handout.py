import sys
from pathlib import Path
from typing import Any

import click

from handcalc.basics.choices import MOST_VARIANTS
from handcalc.cli.options import (
    FILE,
    METHOD,
    PROBLEM,
    FormatChoice,
    combination_option,
    given_option,
    look_options,
    take_look,
    working_options,
)
from handcalc.cli.output import warn


def _show_progress(done: int, count: int) -> None:
    if sys.stderr.isatty():
        click.echo(f"\r{done} of {count} variants", err=True, nl=done == count)
    elif count >= 10 and done * 10 // count > (done - 1) * 10 // count:
        click.echo(f"{done} of {count} variants", err=True)


@click.command()
@click.argument("problems", type=PROBLEM, nargs=-1, required=True)
@click.option("-o", "--output", type=FILE, required=True, metavar="DIR", help="The folder to write into.")
@click.option(
    "--format", type=FormatChoice(["html", "latex", "pdf", "text"]), default="html", show_default=True
)
@click.option("-m", "--method", type=METHOD, help="For each problem whose file names none.")
@click.option("--title", default="", help="The heading of each sheet.")
@click.option("--course", default="", help="A line under the heading.")
@click.option(
    "--filled",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="Leave the worksheet's first N steps worked.",
)
@click.option(
    "--variants", type=click.IntRange(1, MOST_VARIANTS), metavar="N", help="Draw numbers for N students."
)
@click.option("--seed", type=int, default=0, help="The same seed draws the same numbers.")
@click.option("--decimal-comma", is_flag=True, help="Write key.csv with semicolons and decimal commas.")
@look_options
@working_options
@given_option
@combination_option
def handout(
    problems: tuple[Path, ...],
    output: Path,
    variants: int | None,
    seed: int,
    given: dict[str, str],
    combination: str | None,
    **options: Any,
) -> None:
    """Write questions, a worksheet and solutions."""
    from handcalc.tutor.handouts import write_handouts
    from handcalc.tutor.handouts.sheets import Settings

    if options["decimal_comma"] and not variants:
        raise click.UsageError("--decimal-comma is for key.csv, which is written only with --variants.")
    names = ("format", "method", "title", "course", "filled", "decimal_comma")
    of_sheets = {name: options.pop(name) for name in names}
    settings = Settings(**of_sheets, look=take_look(options), options=options)
    written = write_handouts(
        problems, output, settings, given, variants, seed, _show_progress, warn, combination
    )
    click.echo(f"Wrote {len(written)} files in {output}.", err=True)
    ours = {path.parent for path in written}
    if variants and (stale := sorted(p.name for p in output.iterdir() if p.name.isdigit() and p not in ours)):
        click.echo(
            f"Older folders, which key.csv does not cover, were left as they were: {', '.join(stale)}.",
            err=True,
        )
