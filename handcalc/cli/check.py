from pathlib import Path
from typing import Any

import click

from handcalc.basics.files import write_whole
from handcalc.cli.options import (
    ANSWERS,
    METHOD,
    PROBLEM,
    combination_option,
    flag_for,
    given_option,
    output_options,
    style_option,
)
from handcalc.cli.output import Destination
from handcalc.documents.problems import read_problem
from handcalc.methods import METHOD_OPTIONS

WRONG = 1


@click.command()
@click.argument("problem", type=PROBLEM)
@click.argument("answers", type=ANSWERS, required=False)
@click.option("-m", "--method", type=METHOD, help="The method that the answers were worked by.")
@output_options
@click.option("--tolerance", metavar="SHARE", help="How near is right, such as 2% or 0.02.")
@click.option("--hint", is_flag=True, help="Name the step to look at again, and give no numbers.")
@click.option("--template", is_flag=True, help="Print an answers file with blanks.")
@flag_for(METHOD_OPTIONS["redundants"])
@style_option
@given_option
@combination_option
def check(
    problem: Path,
    answers: Path | None,
    method: str | None,
    tolerance: str | None,
    hint: bool,
    template: bool,
    given: dict[str, str],
    **options: Any,
) -> None:
    """Mark your answers to a problem, and name the slip."""
    if answers is None and not template:
        raise click.UsageError("Name an answers file. --template prints one to fill in.")
    if template:
        options["format"] = "text"
    destination = Destination(options, [problem, answers])
    loaded, method = read_problem(problem, given), destination.method(method)
    from handcalc import api

    if template or answers is None:
        from handcalc.reading.loads.combinations import combined
        from handcalc.tutor.marking.reference import Reference
        from handcalc.tutor.marking.template import answers_template

        loaded = combined(loaded, options.pop("combination"))
        blanks = answers_template(Reference(loaded, method, **options))
        if destination.output:
            write_whole(destination.output, blanks.encode())
        else:
            click.echo(blanks, nl=False)
        return
    report = api.check(loaded, answers, method, tolerance=tolerance, hint=hint, **options)
    destination.write(report)
    click.get_current_context().exit(0 if report.correct else WRONG)
