"""Stops algebra that has grown past what anyone could read, before it grows past what can be computed."""

from handcalc.basics.errors import HandcalcError

TERMS = 100
"""Above or below the line of one value, in lowest terms."""
TERMS_ON_THE_WAY = 1000
TERMS_OF_A_SOLUTION = 600
"""Of all the unknowns of one system together, where they have a sum below the line."""
EFFORT = 30_000_000
"""Of one method on one problem, as `effort` counts it: about ten ordinary cold solves."""
EFFORT_OF_A_SHORT_VALUE = 5000
"""So little goes uncounted, since a large structure has many short values and no swell."""
FACTORED_TERMS = 40
"""A longer polynomial only has its common factor taken out."""


class Swell(HandcalcError):
    pass


def require_at_most(terms: int, limit: int) -> None:
    if terms > limit:
        raise Swell(
            "With these symbols, the algebra swells past anything that could be read.",
            "Give values to some of them, the lengths first: use 'given:' or --set L=6.",
        )
