from contextlib import closing
from pathlib import Path

import click

from handcalc.cli.options import PROBLEM


@click.command()
@click.argument("problem", type=PROBLEM, required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8737, show_default=True, help="Or the next free one."
)
@click.option("--no-browser", is_flag=True, help="Print the address, and do not open it.")
def serve(problem: Path | None, port: int, no_browser: bool) -> None:
    """Open the workbench in a browser, on this machine alone."""
    from handcalc.reading.document.decoding import read_text
    from handcalc.web.server import HOST, server_for
    from handcalc.web.workers import Workers

    opening = {"name": problem.name, "text": read_text(problem)} if problem else None
    with closing(Workers()) as workers:
        server = server_for(workers, port, opening)
        address = f"http://{HOST}:{server.port}/"
        busy = f"Port {port} is busy. " if port not in (0, server.port) else ""
        click.echo(f"{busy}The workbench is at {address} and Ctrl+C stops it.")
        if not no_browser:
            import webbrowser

            webbrowser.open(address)
        server.serve_forever()
