from pathlib import Path
from typing import Any

import click

from handcalc.cli.options import (
    METHOD,
    PROBLEM,
    combination_option,
    given_option,
    output_options,
    working_options,
)
from handcalc.cli.output import Destination
from handcalc.documents.problems import read_problem


@click.command()
@click.argument("problem", type=PROBLEM)
@click.argument("more", nargs=-1, type=METHOD, metavar="")
@click.option("-m", "--method", "methods", type=METHOD, multiple=True, help="Only these. May be repeated.")
@output_options
@working_options
@given_option
@combination_option
def compare(
    problem: Path, more: tuple[str, ...], methods: tuple[str, ...], given: dict[str, str], **options: Any
) -> None:
    """Work a problem by every method that applies, side by side."""
    destination = Destination(options, [problem])
    loaded = read_problem(problem, given)
    from handcalc import api

    destination.write(api.compare(loaded, methods + more or None, **options))
