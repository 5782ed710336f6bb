"""Worked solutions by the classical hand methods of structural analysis."""

from importlib import import_module
from typing import TYPE_CHECKING

from handcalc.basics.errors import HandcalcError

if TYPE_CHECKING:
    from handcalc.api import check, compare, influence, load, solve
    from handcalc.documents.solution import Solution
    from handcalc.tutor.comparison import Comparison
    from handcalc.tutor.influence.document import Influence
    from handcalc.tutor.marking import Report

__all__ = [
    "Comparison",
    "HandcalcError",
    "Influence",
    "Report",
    "Solution",
    "check",
    "compare",
    "influence",
    "load",
    "solve",
]

_HOMES = {
    "Report": "tutor.marking",
    "check": "api",
    "Comparison": "tutor.comparison",
    "compare": "api",
    "Influence": "tutor.influence.document",
    "influence": "api",
    "Solution": "documents.solution",
    "load": "api",
    "solve": "api",
}


def __getattr__(name: str) -> object:
    """SymPy is slow to import, so it waits until something needs it."""
    if name not in _HOMES:
        raise AttributeError(f"module 'handcalc' has no attribute {name!r}")
    return getattr(import_module(f"handcalc.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
