"""The methods, in order of preference. Each is a package that exports one `Method`."""

from importlib import import_module

from handcalc.basics.method_names import method_name
from handcalc.steps.method import Method

_PACKAGES = (
    "slope_deflection",
    "moment_distribution",
    "reduced_stiffness",
    "stiffness",
    "force",
    "portal",
    "cantilever",
    "statics",
    "three_moment",
    "kani",
    "plastic",
)
METHODS: tuple[Method, ...] = tuple(import_module(f"{__name__}.{name}").METHOD for name in _PACKAGES)
SPELLINGS = {word: method for method in METHODS for word in (method.name, *method.aliases)}
AUTO = "auto"
"""Stands for the method by which a page works a problem when none is named."""
_OWN_NAMES = {word: method.name for word, method in SPELLINGS.items()}
NAMES = _OWN_NAMES | {AUTO: AUTO}
METHOD_OPTIONS = {option.name: option for method in METHODS for option in method.options}


def method_named(word: object) -> Method:
    return SPELLINGS[method_name(word, _OWN_NAMES)]


def name_of(word: object) -> str:
    """A method's name, or `auto`."""
    return method_name(word, NAMES)
