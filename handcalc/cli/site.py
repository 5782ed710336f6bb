from pathlib import Path

import click

from handcalc.cli.options import FILE, PROBLEM


@click.command()
@click.argument("problems", type=PROBLEM, nargs=-1, metavar="[PROBLEM]...")
@click.option("-o", "--output", type=FILE, required=True, metavar="DIR", help="The folder to write into.")
@click.option(
    "--pyodide",
    metavar="FOLDER|URL",
    help="The Python runtime: a folder to copy in, or an address. By default, Pyodide's public CDN.",
)
@click.option("--hide-solutions", is_flag=True, help="Open the problems in checking. This is no secrecy.")
def site(problems: tuple[Path, ...], output: Path, pyodide: str | None, hide_solutions: bool) -> None:
    """Write the workbench as static files, for any web host.

    The problems are its menu, and it opens at the first. With none, it has the examples.
    """
    from handcalc.web.site.building import build_site
    from handcalc.web.site.runtime import CDN

    is_compiled = build_site(output, problems, CDN if pyodide is None else pyodide, hide_solutions)
    click.echo(f"The site is in {output}. Copy that folder to a web host.")
    if not is_compiled:
        click.echo("A first visit starts sooner if you build with --pyodide FOLDER, and Node.js can run it.")
