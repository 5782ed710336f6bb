"""What the readers of a problem's parts share."""

from dataclasses import dataclass, field

from handcalc.algebra import Expr, S, count_roots, factors, rounded, square_root, tidy
from handcalc.model import End, Vector
from handcalc.reading import limits
from handcalc.reading.document.shapes import Fields, scalar_of
from handcalc.reading.document.tree import Node, Scalar, quoted
from handcalc.reading.faults import Faults
from handcalc.reading.quantities.arithmetic import Quantity
from handcalc.reading.quantities.dimensions import Kind
from handcalc.reading.quantities.symbol_table import SymbolTable, check_dimension
from handcalc.reading.sampling.orders import Orders
from handcalc.reading.sampling.sizes import Reading
from handcalc.trace.text import Text


@dataclass(eq=False, repr=False)
class Joining:
    """A joint that may be meant to lie on a member is joined to it only to save a file from refusal."""

    is_eager: bool = False
    is_possible: bool = False
    """Set by a reading that is not eager, where an eager one might differ."""
    moved: dict[str, End] = field(default_factory=dict)
    """The joints that were moved onto a member."""


@dataclass(eq=False, repr=False)
class Context:
    symbol_table: SymbolTable
    orders: Orders = field(default_factory=Orders)
    readings: list[Reading] = field(default_factory=list)
    geometry: set[Expr] = field(default_factory=set)
    """The coordinates, lengths and directions kept exact so far."""
    exact: bool = True
    is_grid: bool = False
    is_truss: bool = False
    names_its_units: bool = False
    properties: Fields = field(default_factory=dict)
    """E, I, A and their like, from the top of the file."""
    section_notes: dict[Text, list[End]] = field(default_factory=dict)
    """How a rigidity was got, with the members that have it."""
    section_sizes: dict[End, dict[str, Quantity]] = field(default_factory=dict)
    """Each member's own E, I, A, b and h."""
    sharers: dict[str, list[End]] = field(default_factory=dict)
    """The members whose I, or whose A, is that at the top of the file."""
    bare_numbers: list[tuple[str, Expr, Kind]] = field(default_factory=list)
    """What was typed with no unit, and what it was read as."""
    depths: dict[End | None, Expr] = field(default_factory=dict)
    """Of each rectangular section. That at the top of the file belongs to no one member."""
    pieces: dict[End, tuple[End, ...]] = field(default_factory=dict)
    """For each member that was split as it was read: its parts, in order from the joint written first."""
    called_hinges: set[str] = field(default_factory=set)
    """The supports that were written as `hinge`, which may have meant an internal one."""
    crowns: dict[End, str] = field(default_factory=dict)
    """For each arch that was written with a hinge: the joint there."""
    rises: dict[End, Expr] = field(default_factory=dict)
    """Of each arch that was split."""
    added_joints: set[str] = field(default_factory=set)
    """The crowns that the file does not list among its joints."""
    joining: Joining = field(default_factory=Joining)
    faults: Faults = field(default_factory=Faults)
    notes: list[Text] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def value(self, node: Node, kind: Kind, what: str) -> Expr:
        return self.accept(self.symbol_table.quantity(node, what), node, kind, what)

    def accept(self, quantity: Quantity, node: Node, kind: Kind, what: str) -> Expr:
        check_dimension(quantity, kind, node, what)
        self.readings.append((quantity.value, kind))
        if quantity.value.is_number and not quantity.dimension and isinstance(node, Scalar):
            self.bare_numbers.append((self.symbol_table.typed_for(node), quantity.value, kind))
        return quantity.value

    def positive(self, node: Node, kind: Kind, what: str) -> Expr:
        return self.require_positive(self.value(node, kind, what), node, what)

    def require_positive(self, value: Expr, node: Node, what: str) -> Expr:
        if not self.orders.allows(S.Zero, value):
            written = quoted(scalar_of(node, what).text)
            raise node.refusal(
                f"{written} cannot be {what}, which must be greater than zero.", "Check its value."
            )
        return value

    def length_of(self, vector: Vector) -> Expr:
        """The exact length. Taking L − a rather than a − L out of the root is an assumption."""
        square = vector.dot(vector)
        for part, power in factors(square)[1]:
            if part.free_symbols and abs(power) > 1:
                self.orders.settle(S.Zero, part)
        return square_root(square, self.orders.samples)

    def kept_or_rounded(self, lengths: list[Expr], most_roots: int = limits.EXACT_ROOTS) -> list[Expr]:
        if count_roots({*self.geometry, *lengths}) <= most_roots:
            self.geometry.update(lengths)
            return lengths
        shortened = [_without_numeric_roots(length) for length in lengths]
        self.exact &= shortened == lengths
        return shortened


def _without_numeric_roots(length: Expr) -> Expr:
    number, rest = length.as_independent(*length.free_symbols, as_Add=False)
    if length.is_number:
        number, rest = length, S.One
    return length if number.is_Rational else tidy(rounded(number) * rest)
