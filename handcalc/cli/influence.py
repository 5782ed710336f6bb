from pathlib import Path
from typing import Any

import click

from handcalc.basics.choices import COMMON_OPTIONS
from handcalc.cli.options import (
    PROBLEM,
    combination_option,
    flag_for,
    given_option,
    output_options,
    style_option,
    together,
)
from handcalc.cli.output import Destination
from handcalc.documents.problems import read_problem


@click.command()
@click.argument("problem", type=PROBLEM)
@click.argument("quantity")
@click.option(
    "--at", multiple=True, metavar="PLACE", help="The section: B, AB@2.5, or B- for just left of B."
)
@click.option("--load-at", multiple=True, metavar="PLACE", help="Give the ordinate there. May be repeated.")
@click.option("--path", metavar="A,B,C", help="The joints that the load travels along.")
@output_options
@together(style_option, *map(flag_for, COMMON_OPTIONS.values()))
@click.option("--fractions", is_flag=True, default=None, help="Print exact fractions.")
@given_option
@combination_option
def influence(problem: Path, quantity: str, given: dict[str, str], **options: Any) -> None:
    """Work an influence line, and the worst places of moving loads.

    QUANTITY is a reaction or a bar's force (R_B, H_A, M_A, N_GH), or moment or shear with --at.
    With no --at, moment and shear give the envelope of the file's moving loads.
    """
    destination = Destination(options, [problem])
    loaded = read_problem(problem, given)
    from handcalc import api

    destination.write(api.influence(loaded, quantity, **options))
