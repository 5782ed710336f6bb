"""What is valid but was probably not meant. The problem is still solved as written."""

from handcalc.model import Problem
from handcalc.reading.context import Context
from handcalc.reading.warnings.bare_numbers import bare_among_imperial, dashed_lengths
from handcalc.reading.warnings.connections import near_misses, separate_pieces
from handcalc.reading.warnings.joints import inner_hinges, rigid_truss
from handcalc.reading.warnings.sections import partly_given_rigidities, unlikely_sections
from handcalc.reading.warnings.sizes import unusual_sizes


def warnings_about(problem: Problem, context: Context) -> tuple[str, ...]:
    """Each says how to write the other reading."""
    found = (
        *near_misses(problem),
        *separate_pieces(problem),
        *rigid_truss(problem),
        *inner_hinges(problem, context.called_hinges),
        *bare_among_imperial(context),
        *dashed_lengths(context),
        *context.warnings,
        *unlikely_sections(problem, context),
        *partly_given_rigidities(problem),
        *unusual_sizes(problem),
    )
    return tuple(dict.fromkeys(found))
