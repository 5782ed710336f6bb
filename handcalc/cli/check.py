import os
import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from handcalc.basics.errors import Place
from handcalc.basics.files import write_whole
from handcalc.cli.file_names import file_called
from handcalc.cli.options import (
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

if TYPE_CHECKING:
    from handcalc.reading.answers import Answers

WRONG = 1
_INPUT = "standard input"


def _file_among(words: tuple[str, ...]) -> Path | None:
    if not words or words == ("-",) or ("=" in "".join(words) and not os.path.exists(words[0])):
        return None
    if len(words) > 1:
        raise click.UsageError("Give one file, or answers such as M_BA=45 RA=22.5.")
    return file_called(words[0])


def _typed(words: tuple[str, ...]) -> "Answers":
    """From the command line, where each answer is a line, or else from standard input."""
    from handcalc.reading import limits
    from handcalc.reading.answers import answers_in
    from handcalc.reading.document.decoding import decode

    if words and words != ("-",):
        return answers_in("".join(f"\n{w}" if re.match(r"[^=]+[=:]", w) else f" {w}" for w in words).strip())
    is_piped = sys.stdin is not None and (bool(words) or not sys.stdin.isatty())
    content = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if is_piped else b""
    if not content and not words:
        raise click.UsageError(
            "Name an answers file, or give answers such as M_BA=45. --template prints a file to fill in."
        )
    return answers_in(decode(content, Place(_INPUT)), _INPUT)


@click.command()
@click.argument("problem", type=PROBLEM)
@click.argument("answers", nargs=-1)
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
    answers: tuple[str, ...],
    method: str | None,
    tolerance: str | None,
    hint: bool,
    template: bool,
    given: dict[str, str],
    **options: Any,
) -> None:
    """Mark your working or your answers, and find the first line that is wrong.

    ANSWERS is a file, or - for standard input, or values such as M_BA=45 RA=22.5.
    """
    file = _file_among(answers)
    if template:
        options["format"] = "text"
    destination = Destination(options, [problem, file])
    loaded, method = read_problem(problem, given), destination.method(method)
    from handcalc import api

    if template:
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
    report = api.check(loaded, file or _typed(answers), method, tolerance=tolerance, hint=hint, **options)
    destination.write(report)
    click.get_current_context().exit(0 if report.correct else WRONG)
