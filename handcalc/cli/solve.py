from pathlib import Path
from typing import Any

import click

from handcalc.cli.commands import SolvingCommand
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

_DEFAULT = (
    "By default, statics if the structure is determinate, and otherwise slope-deflection where it applies. "
    "JSON takes statics only if it is named, or with auto."
)


@click.command(cls=SolvingCommand)
@click.argument("problem", type=PROBLEM)
@click.option("-m", "--method", type=METHOD, help=_DEFAULT)
@output_options
@working_options
@given_option
@combination_option
def solve(problem: Path, method: str | None, given: dict[str, str], **options: Any) -> None:
    """Write the worked solution of a problem file."""
    destination = Destination(options, [problem])
    loaded = read_problem(problem, given)
    from handcalc import api

    destination.write(api.solve(loaded, destination.method(method), **options))
