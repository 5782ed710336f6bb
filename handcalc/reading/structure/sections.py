"""A member's rigidities."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from handcalc.algebra import Expr, oo
from handcalc.model import End, Member
from handcalc.model.members import Bar, ParabolicArch, PrismaticBeam, RigidMember, ShearFlexibleBeam
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, fields_of, flag_of, keys, scalar_of
from handcalc.reading.document.spelling import folded
from handcalc.reading.document.tree import Node, Scalar, Table, quoted
from handcalc.reading.quantities.dimensions import AXIAL_RIGIDITY, FLEXURAL_RIGIDITY, LENGTH, SHEAR_RIGIDITY
from handcalc.reading.quantities.tokens import Token

_KEYS = keys(("EI", "GA", "EA", "cable", "rise", "tie", "hinge", "GJ"), hinges="hinge")
_MOST_MULTIPLE = 20
_MOST_CONTRAST = 200


class Section(NamedTuple):
    flexural: Expr | None = None
    shear: Expr | None = None
    axial: Expr | None = None
    cable: bool = False
    rise: Expr | None = None
    tie: Expr | None = None
    torsional: Expr | None = None

    @property
    def kind(self) -> type[Member]:
        if self.flexural is None:
            return RigidMember if self.axial is None else Bar
        if self.rise is not None:
            return ParabolicArch
        return PrismaticBeam if self.shear is None else ShearFlexibleBeam


def section_fields(node: Node) -> Fields:
    return fields_of(node, _KEYS, "a member", "{EI: 2EI}")


def read_section(node: Node, end: End, context: Context) -> Section:
    if isinstance(node, Table):
        return _from_fields(section_fields(node), node, end, context)
    scalar = scalar_of(node, f"the member {end}")
    if folded(scalar.text) == "rigid":
        return Section()
    return _from_fields({_rigidity_meant(scalar, context): scalar}, node, end, context)


def check_multiples(members: Sequence[Member], written: Sequence[Node]) -> None:
    """In `{AB: 2, BC: EI}` the 2 is surely 2EI, and not 2 kN·m²."""
    pairs = zip(members, written, strict=True)
    bending = [(m, m.flexural_rigidity, node) for m, node in pairs if m.flexural_rigidity is not None]
    sizes = [size for _, size, _ in bending]
    largest = oo if any(size.free_symbols for size in sizes) else max(sizes, default=0)
    for member, size, node in bending:
        if not (isinstance(node, Scalar) and re.fullmatch(r"[\d./]+", node.text)):
            continue
        if size <= _MOST_MULTIPLE and largest > _MOST_CONTRAST * size:
            cause = f"The rigidity {quoted(node.text)} of {member.key} could be a number or a multiple of EI."
            raise node.refusal(cause, f"Write {node.text}*EI, or add its unit, such as kN m^2.")


def _rigidity_meant(node: Scalar, context: Context) -> str:
    """`2EA` is a bar and anything else bends, but a mixture is not guessed at."""
    names = _names(context.symbol_table.tokens(node, also=["I"]))
    areas = {name for name in names if name.startswith(("EA", "AE")) or name.rstrip("_0123456789") == "A"}
    moduli = {name for name in names if name.rstrip("_0123456789") == "E"}
    if not areas and not any(name.startswith("GA") for name in names):
        return "EI"
    if names == areas | moduli and (moduli or all("E" in name for name in areas)):
        return "EA"
    mend = "Name each one, as in {EI: 2EI, GA: 5e5} or {EA: 4e5}."
    raise node.refusal(f"It is not clear which rigidity {quoted(node.text)} is.", mend)


def _names(tokens: list[Token]) -> set[str]:
    return {token.text for token in tokens if token.kind == "symbol"}


def _from_fields(fields: Fields, node: Node, end: End, context: Context) -> Section:
    if "rise" in fields and ("EI" not in fields or fields.keys() & {"EA", "GA"}):
        cause = f"The arch {end} must have an EI, and only its bending is counted."
        raise node.refusal(cause, "Write {EI: EI, rise: 4}. A bar between its ends is 'tie: 4e5'.")
    if "tie" in fields and "rise" not in fields:
        raise node.refusal(f"The member {end} has a tie, but is no arch.", "Give it a 'rise'.")
    if "hinge" in fields and "rise" not in fields:
        mend = "Give it a 'rise', or put a joint at the hinge and list that joint under 'hinges'."
        raise node.refusal(f"The member {end} has a hinge, but is no arch.", mend)
    cable = "cable" in fields and flag_of(fields["cable"], "'cable'")
    if cable and ("EI" in fields or "EA" not in fields):
        raise node.refusal(f"The cable {end} must have EA and no EI.", "Write {EA: 4e5, cable: true}.")
    if "EI" not in fields and ("GA" in fields or "EA" not in fields):
        raise node.refusal(f"The member {end} has no EI.", "Add it, as in {EI: EI, GA: 5e5}.")
    flexural = _flexural(fields["EI"], f"the EI of {end}", context) if "EI" in fields else None
    if "GJ" in fields and context.symbol_table.quantity(fields["GJ"], f"the GJ of {end}").value == 0:
        del fields["GJ"]
    shear, axial, rise, tie, torsional = (
        context.positive(fields[key], kind, f"the {key} of {end}") if key in fields else None
        for key, kind in (
            ("GA", SHEAR_RIGIDITY),
            ("EA", AXIAL_RIGIDITY),
            ("rise", LENGTH),
            ("tie", AXIAL_RIGIDITY),
            ("GJ", FLEXURAL_RIGIDITY),
        )
    )
    return Section(flexural, shear, axial, cable, rise, tie, torsional)


def _flexural(node: Node, what: str, context: Context) -> Expr:
    """Textbooks mark a member 2I and leave the modulus understood."""
    scalar = scalar_of(node, what)
    tokens = context.symbol_table.tokens(scalar, also=["I"])
    has_modulus = any(name.startswith("E") for name in _names(tokens))
    has_units = any(token.kind == "unit" for token in tokens)
    if not (has_modulus or has_units):
        tokens = [Token("symbol", "EI") if token == Token("symbol", "I") else token for token in tokens]
    elif "I" in _names(tokens) - context.symbol_table.names:
        raise node.refusal(f"I has no value in {quoted(scalar.text)}.", "Give I, or write a multiple of EI.")
    value = context.accept(context.symbol_table.evaluate(scalar, tokens), node, FLEXURAL_RIGIDITY, what)
    return context.require_positive(value, node, what)
