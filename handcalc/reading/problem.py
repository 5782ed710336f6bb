"""Reads a problem from a file, from text or from a mapping."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING

from handcalc.basics.errors import HandcalcError
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.sources import Source, tree_of
from handcalc.reading.document.tree import Node
from handcalc.reading.faults import Faults
from handcalc.reading.header import PROSE_KEYS, read_header_past_faults

if TYPE_CHECKING:
    from handcalc.model import Problem

Given = Mapping[str, object] | None
Methods = Mapping[str, str] | None
"""The spellings that the key `method` takes, each with the name that it stands for."""
Stands = Callable[["Problem"], bool] | None
"""Whether a structure is stable, which the reader cannot tell by itself."""


def read_problem(
    source: Source, given: Given = None, methods: Methods = None, stands: Stands = None
) -> "Problem":
    """A string is a path. `given` adds to the problem's own `given`, or overrides it."""
    return _read(tree_of(source, "A problem", PROSE_KEYS), given, methods, stands)


def read_problem_text(
    text: str, name: str | None = None, given: Given = None, methods: Methods = None, stands: Stands = None
) -> "Problem":
    """`name` is the file that a refusal names."""
    return _read(tree_from_text(text, name, PROSE_KEYS), given, methods, stands)


def _read(root: Node, given: Given, methods: Methods, stands: Stands) -> "Problem":
    faults = Faults()
    fields = read_header_past_faults(root, faults)
    # Imported late, so that a slip in the file's syntax is refused without waiting for SymPy.
    from handcalc.reading.assembly import assemble
    from handcalc.reading.context import Joining

    def read(joining: Joining) -> "Problem":
        return assemble(fields, tree_from_data(given), root.place, methods or {}, joining, faults.copy())

    # A joint that just misses a member is joined to it only if the file would otherwise be refused.
    wary = Joining()
    try:
        problem = read(wary)
    except HandcalcError:
        if not wary.is_possible:
            raise
        return read(Joining(is_eager=True))
    if wary.is_possible and stands and not stands(problem):
        with suppress(HandcalcError):
            return read(Joining(is_eager=True))
    return problem
