"""Reads a problem from a file, from text or from a mapping."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from handcalc.errors import HandcalcError
from handcalc.reading.document.decoding import read_text
from handcalc.reading.document.from_data import tree_from_data
from handcalc.reading.document.from_text import tree_from_text
from handcalc.reading.document.tree import Node
from handcalc.reading.header import PROSE_KEYS, read_header

if TYPE_CHECKING:
    from handcalc.model.problem import Problem

Given = Mapping[str, object] | None


def read_problem(source: str | os.PathLike[str] | Mapping[Any, Any], given: Given = None) -> "Problem":
    """A string is a path. `given` adds to the problem's own `given`, or overrides it."""
    if isinstance(source, Mapping):
        return _read(tree_from_data(source), given)
    if not isinstance(source, str | os.PathLike):
        cause = f"A problem cannot be read from a value of the type {type(source).__name__}."
        raise HandcalcError(cause, "Pass the path of a file, or a dictionary.")
    return read_problem_text(read_text(source), os.fsdecode(source), given)


def read_problem_text(text: str, name: str | None = None, given: Given = None) -> "Problem":
    """`name` is the file that a refusal names."""
    return _read(tree_from_text(text, name, PROSE_KEYS), given)


def _read(root: Node, given: Given) -> "Problem":
    fields = read_header(root)
    # Imported late, so that a slip in the file's layout is refused without waiting for SymPy.
    from handcalc.reading.assembly import assemble

    return assemble(fields, tree_from_data(given), root.place)
