from typing import Any

import click

from handcalc.basics.choices import TOPICS, chosen
from handcalc.cli.options import output_options
from handcalc.cli.output import Destination


@click.command(epilog="\b\nTopics:\n" + "\n".join(f"  {topic}" for topic in TOPICS))
@click.argument("topic", required=False)
@output_options
def derive(topic: str | None, **options: Any) -> None:
    """Write a short derivation for a handout, or list the topics."""
    if topic is None:
        click.echo("\n".join(f"{name:<20}{title}" for name, title in TOPICS.items()))
        return
    destination, topic = Destination(options), chosen(topic, TOPICS, "topic")
    from handcalc.tutor.derivations import Derivation

    destination.write(Derivation(topic))
