"""How each quantity of a working follows from earlier ones, as an engine records it.

`sheet.work` records its own formula. A line that prints numbers, or leaves out a term that is zero, gives its
rule with `sheet.rule`, and anything else with `sheet.record`. Both take a function, which only a check calls.
`rulebook.py` turns the record into floats, and `reworking.py` runs it again.
"""

from collections.abc import Callable, Iterable
from dataclasses import field, replace
from functools import partial
from typing import TYPE_CHECKING, Literal

from handcalc.algebra import Expr, Samples
from handcalc.basics.records import record
from handcalc.trace.formula import Formula, Number, Product, Symbol

if TYPE_CHECKING:
    from handcalc.trace.steps import StepKind

ConditionKind = Literal["joint", "storey", "compatibility", "statics"]
"""`storey` is the balance that goes with any translation, by a cut or by virtual work."""

Role = Literal[
    "",
    "load",  # a force, or its moment or fixed-end moment
    "couple",  # an applied couple
    "movement",  # a settlement or other given movement
    "spring",
    "end-moment",
    "fixed-end",
    "carried",  # what the release of the far end carries over
    "near",  # the rotation of this end
    "far",
    "chord",
    "shear",
    "axial",
]


@record
class Calculation:
    """What no formula says, such as the largest moment along a span: a function of the names' values."""

    names: tuple[Symbol, ...]
    function: Callable[..., float]


@record
class Term:
    """One of the things that a rule adds up, which a reworking can scale, reverse or leave out."""

    formula: Formula | Calculation
    role: Role = ""
    load: object = None
    """The load that it comes from. On a part of the structure it may be a copy of the problem's own."""
    arm: Expr | None = None
    """In the moment of a force, the lever arm, with the sign that makes the term force × arm."""
    uses: tuple[str, ...] = ()
    """The rules that it names. A `Rulebook` fills this in."""

    def times(self, count: Expr) -> "Term":
        assert isinstance(self.formula, Formula)
        return replace(self, formula=scaled(count, self.formula))


@record
class Rule:
    """A named quantity as a sum of terms or, if it is a `condition`, a sum that equals zero."""

    name: str
    terms: tuple[Term, ...]
    symbol: Symbol | None = None
    """How the quantity is written, with its value if that was known. A condition has none."""
    place: str = ""
    """A member (`B-C`, from its first joint), a joint or `all`. A `Rulebook` reads it off the symbol."""
    end: str = ""
    """`C-B` for a quantity at the end C of that member. A `Rulebook` reads it off the symbol."""
    condition: ConditionKind | None = None
    kind: "StepKind" = "problem"
    """Of the step that it belongs to. A `Rulebook` fills this in."""
    through: tuple[str, ...] = ()
    """The shears that a storey's equation adds up on the page, where its terms are their end moments.

    A form that replaces one changes the equation by as much. A plain number is a later result, and does not.
    """

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for term in self.terms for name in term.uses))


@record
class System:
    """Conditions that are solved together. Each goes with the unknown in the same position."""

    unknowns: tuple[Symbol, ...]
    conditions: tuple[str, ...]
    of_statics: bool = False
    """It finds forces once the method's own unknowns are known."""
    places: tuple[str, ...] = ()
    """Of the unknowns, where their names do not say."""


@record
class Column:
    """Of a distribution. Its numbers are rules, given here by name."""

    joint: str
    label: str
    """Its heading on our page."""
    kind: Literal["end", "spring", "overhang", "couple"]
    start: str
    """A couple starts as the moment with which it enters its joint's sum, which is its reverse."""
    total: Symbol | None = None
    """What the column finds. None where statics gave the moment, so that it stays as it starts."""
    end: str = ""
    """`C-B`, for a member or an overhang."""
    group: str = ""
    """Columns of one group add up to zero: the joint, or the end at a hinge. Empty at a fixed support."""
    factor: str = ""
    """Its distribution factor, if it takes a share."""
    far: int | None = None
    """The column that it carries over to, by the factor `carry`."""
    carry: str = ""


@record
class Distribution:
    case: str
    """Empty for the only table. Otherwise `held`, and `sway` or `sway1`, `sway2` and so on."""
    columns: tuple[Column, ...]


Node = Rule | System | Distribution


@record
class Line:
    """What `sheet.work` wrote. It gives way to any rule that is recorded under the same name."""

    found: Symbol
    formula: Formula


Entry = tuple["StepKind", Line | Callable[[], Iterable[Node]]]


@record
class Rules:
    """The record of one working."""

    entries: tuple[Entry, ...] = ()
    samples: Samples = field(default_factory=dict)
    locate: Callable[[Symbol], tuple[str, str]] = lambda _: ("all", "")
    """A symbol's place and end."""
    rigidity: Callable[[], Expr] | None = None
    """The EI of EIθ."""
    last: tuple[Entry, ...] = ()
    """These follow all the entries, even those that are added afterwards."""

    def then(self, later: "Rules") -> "Rules":
        """With more working, which may find a name again. The earlier rule stays, since others rest on it."""
        found = {entry.found.name for _, entry in self.entries if isinstance(entry, Line)}

        def fresh(build: Callable[[], Iterable[Node]]) -> list[Node]:
            return [node for node in build() if not (isinstance(node, Rule) and node.name in found)]

        added = [
            (kind, each if isinstance(each, Line) else partial(fresh, each)) for kind, each in later.entries
        ]
        return replace(self, entries=(*self.entries, *added))


def rule(name: Symbol, terms: Iterable[Term | Formula], place: str = "") -> Rule:
    return Rule(name.name, _terms(terms), name, place)


def condition(kind: ConditionKind, place: str, terms: Iterable[Term | Formula], which: str = "") -> Rule:
    """It is named `joint:B`, or `storey:B:x` where `which` tells several at one place apart."""
    return Rule(":".join(filter(None, (kind, place, which))), _terms(terms), None, place, condition=kind)


def constant(value: Expr) -> Formula:
    """Any value, of either sign, for a formula that is never printed."""
    return Number(value)


def scaled(count: Expr, formula: Formula) -> Formula:
    """Any multiple, for a formula that is never printed."""
    return Product((Number(count), formula))


def _terms(terms: Iterable[Term | Formula]) -> tuple[Term, ...]:
    return tuple(term if isinstance(term, Term) else Term(term) for term in terms)
