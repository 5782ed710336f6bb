"""The command line: a thin door onto the same functions that other programs call."""

import click

from handcalc.cli.check import check
from handcalc.cli.commands import Commands, help_command
from handcalc.cli.compare import compare
from handcalc.cli.derive import derive
from handcalc.cli.example import example
from handcalc.cli.handout import handout
from handcalc.cli.influence import influence
from handcalc.cli.serve import serve
from handcalc.cli.site import site
from handcalc.cli.solve import solve


@click.group(
    cls=Commands,
    commands=[solve, compare, influence, check, handout, derive, example, serve, site, help_command],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(None, "-V", "--version", package_name="handcalc")
def main() -> None:
    """Worked solutions by the classical hand methods of structural analysis.

    \b
    With no command, a problem file or an example is solved:
      handcalc beam.yaml -o beam.html
      handcalc overhang-beam -m moment-distribution
      handcalc simple-beam --at 2.5 --deflection max-deflection
    """
