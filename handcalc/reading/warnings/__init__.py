"""What is valid but was probably not meant. The problem is still solved as written."""

from handcalc.model import Problem
from handcalc.reading.context import Context
from handcalc.reading.warnings.connections import near_misses, separate_pieces
from handcalc.reading.warnings.joints import inner_hinges, rigid_truss
from handcalc.reading.warnings.sizes import unusual_sizes


def warnings_about(problem: Problem, context: Context) -> tuple[str, ...]:
    """Each says how to write the other reading."""
    found = (
        *near_misses(problem),
        *separate_pieces(problem),
        *rigid_truss(problem),
        *inner_hinges(problem, context.called_hinges),
        *context.warnings,
        *unusual_sizes(problem),
    )
    return tuple(dict.fromkeys(found))
