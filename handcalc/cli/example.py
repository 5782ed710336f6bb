import click

from handcalc.basics.examples import example_text, example_title, examples


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the examples, or print one to start from."""
    if name:
        click.echo(example_text(name), nl=False)
        return
    width = max(map(len, examples()))
    for each in examples():
        click.echo(f"{each:<{width}}  {example_title(each)}")
