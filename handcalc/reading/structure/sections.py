"""A member's rigidities."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from handcalc.algebra import Expr, oo
from handcalc.model import End, Member
from handcalc.model.members import Bar, ParabolicArch, PrismaticBeam, RigidMember, ShearFlexibleBeam
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields, fields_of, flag_of, keys, scalar_of
from handcalc.reading.document.spelling import choose, folded
from handcalc.reading.document.tree import Node, Scalar, Table, quoted
from handcalc.reading.header import PROPERTY_KEYS
from handcalc.reading.quantities.dimensions import (
    AREA,
    AXIAL_RIGIDITY,
    FLEXURAL_RIGIDITY,
    LENGTH,
    SECOND_MOMENT,
    SHEAR_RIGIDITY,
)
from handcalc.reading.quantities.tokens import Token
from handcalc.reading.structure.properties import rigidities_of

_KEYS = PROPERTY_KEYS | keys(("GA", "cable", "rise", "tie", "hinge", "GJ"), hinges="hinge", height="h", d="h")
_KEYS |= keys(("haunch", "shape", "radius"), haunches="haunch")
_SAG_KEYS = keys(("sag", "sag_at"))
_CABLE_MEND = "Write {EA: 4e5, cable: true}. One that hangs under its loads is {cable: true, sag: 20}."
_KEYS |= keys(("Mp",), plasticmoment="Mp")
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
    fields = fields_of(node, _KEYS | _SAG_KEYS, "a member", "{EI: 2EI}")
    if "radius" in fields and "rise" in fields:
        raise fields["radius"].refusal("An arc is given both a radius and a rise.", "Keep one of them.")
    if "radius" in fields and not is_circular(fields):
        raise fields["radius"].refusal(
            "Only a circular arc has a radius.", "Write 'shape: circular' with it."
        )
    return fields


def is_circular(fields: Fields) -> bool:
    shapes = dict.fromkeys(("circular", "circle", "semicircular", "segmental"), True)
    shapes |= dict.fromkeys(("parabolic", "parabola"), False)
    return "shape" in fields and choose(scalar_of(fields["shape"], "'shape'"), shapes, "a shape of arch")


def read_section(node: Node, end: End, is_bar: bool, context: Context) -> Section:
    if isinstance(node, Table):
        fields = section_fields(node)
        if "radius" in fields:  # its circle gives it a rise
            fields = fields | {"rise": fields["radius"]}
        if fields.keys() & {"sag", "sag_at"}:
            return Section(cable=True)  # hanging_cables.py reads the rest, which needs its joints
    elif folded((scalar := scalar_of(node, f"the member {end}")).text) != "rigid":
        fields = {_property_meant(scalar, is_bar, context): scalar}
    elif is_bar and not context.is_truss:
        raise node.refusal(
            f"The bar {end} is rigid.", "List it under 'members', and its ends under 'hinges'."
        )
    else:
        return Section()
    if is_bar:
        fields = _of_a_bar(fields, node, end, context)
    section = _from_fields(fields, rigidities_of(fields, node, end, is_bar, context), node, end, context)
    for factor, rigidity in (("I", section.flexural), ("A", section.axial)):
        if rigidity is not None and _takes_from_the_top(factor, fields):
            context.sharers.setdefault(factor, []).append(end)
    return section


def _takes_from_the_top(factor: str, fields: Fields) -> bool:
    own = [fields[key] for key in (f"E{factor}", factor, "b", "h") if key in fields]
    return all(isinstance(node, Scalar) and node.text in (f"E{factor}", factor) for node in own)


def _of_a_bar(fields: Fields, node: Node, end: End, context: Context) -> Fields:
    """A table of sections gives I along with A, and a bar has no use for it."""
    if "haunch" in fields:
        raise node.refusal(f"The bar {end} has a haunch, but does not bend.", "Take the haunch out.")
    has_area = fields.keys() & {"EA", "A", "b", "h"}
    bending = sorted(fields.keys() & {"EI", "I", "GA", "GJ", "rise"})
    if bending and (not has_area or "rise" in bending):
        why = "in a truss" if context.is_truss else "under 'bars'"
        other = "take out 'kind: truss'" if context.is_truss else "list it under 'members'"
        cause = f"{end} is {why}, where members do not bend, but it is given its {bending[0]}."
        raise node.refusal(
            cause, f"For a pin-ended bar, write {end.near}-{end.far}: EA. If it bends, {other}."
        )
    kept = {key: value for key, value in fields.items() if key not in bending}
    return kept if has_area or "E" in fields else kept | {"EA": Scalar(node.place, "EA")}


def check_multiples(members: Sequence[Member], written: Sequence[Node], context: Context) -> None:
    """In `{AB: 2, BC: EI}` the 2 is surely 2EI, and not 2 kN·m²."""
    for name, unit in (("EI", "kN m^2"), ("EA", "kN")):
        own = [
            (member, size, node)
            for member, node in zip(members, written, strict=True)
            if member.bar == (name == "EA")
            and (size := member.axial_rigidity if member.bar else member.flexural_rigidity) is not None
        ]
        sizes = [size for _, size, _ in own]
        is_named = context.properties.keys() & {name, name[1], "b"} or any(
            size.free_symbols for size in sizes
        )
        largest = oo if is_named else max(sizes, default=0)
        for member, size, node in own:
            is_bare = isinstance(node, Scalar) and re.fullmatch(r"[\d./]+", node.text)
            if is_bare and size <= _MOST_MULTIPLE and largest > _MOST_CONTRAST * size:
                typed = scalar_of(node, name).text
                cause = (
                    f"The rigidity {quoted(typed)} of {member.key} could be a number or a multiple of {name}."
                )
                raise node.refusal(cause, f"Write {typed}*{name}, or add its unit, such as {unit}.")


def _property_meant(node: Scalar, is_bar: bool, context: Context) -> str:
    """`2EA` is a bar and anything else bends, but a mixture is not guessed at."""
    if re.fullmatch(r"[\d.*/ ]*Mp[\d./ ]*", node.text):
        raise node.refusal(
            f"{quoted(node.text)} stands where a rigidity should.", f"Write {{Mp: {node.text}}}."
        )
    tokens = context.symbol_table.tokens(node, also="IA" if is_bar else "I")
    names = _names(tokens)
    if not names:
        dimension = context.symbol_table.evaluate(node, tokens).dimension
        if dimension in AREA.dimensions and is_bar:
            return "A"
        if dimension in SECOND_MOMENT.dimensions and "E" in context.symbol_table.names:
            return "I"
    if is_bar and not any(name.startswith(("EI", "GA")) or name == "I" for name in names):
        return "A" if names == {"A"} and all(token.kind != "unit" for token in tokens) else "EA"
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


def _from_fields(fields: Fields, found: dict[str, Expr], node: Node, end: End, context: Context) -> Section:
    """`found` has the rigidities that were got from E."""
    is_understood = (
        "Mp" in fields
        or "haunch" in fields
        or "rise" in fields
        or context.properties.keys() & {"EI", "I", "b"}
    )
    if is_understood and not (found or fields.keys() & {"EI", "EA"}):
        fields = fields | {"EI": Scalar(node.place, "EI")}
    has = fields.keys() | found.keys()
    if "rise" in fields and ("EI" not in has or has & {"EA", "GA"}):
        cause = f"The arch {end} must have an EI, and only its bending is counted."
        raise node.refusal(cause, "Write {EI: EI, rise: 4}. A bar between its ends is 'tie: 4e5'.")
    if "tie" in fields and "rise" not in fields:
        raise node.refusal(f"The member {end} has a tie, but is no arch.", "Give it a 'rise'.")
    if "shape" in fields and "rise" not in fields:
        raise node.refusal(f"The member {end} has a shape, but is no arch.", "Give it a 'rise'.")
    if is_circular(fields):  # its rise may be negative, and is read with its circle
        fields = fields | {"rise": Scalar(node.place, "1 m")}
    if "hinge" in fields and "rise" not in fields:
        mend = "Give it a 'rise', or put a joint at the hinge and list that joint under 'hinges'."
        raise node.refusal(f"The member {end} has a hinge, but is no arch.", mend)
    cable = "cable" in fields and flag_of(fields["cable"], "'cable'")
    if cable and ("EI" in has or "EA" not in has):
        raise node.refusal(f"The cable {end} must have EA and no EI.", _CABLE_MEND)
    if "EI" not in has and ("GA" in fields or "EA" not in has):
        raise node.refusal(f"The member {end} has no EI.", "Add it, as in {EI: EI, GA: 5e5}.")
    flexural = _flexural(fields["EI"], f"the EI of {end}", context) if "EI" in fields else found.get("EI")
    if "GJ" in fields and context.symbol_table.quantity(fields["GJ"], f"the GJ of {end}").value == 0:
        del fields["GJ"]
    shear, axial, rise, tie, torsional = (
        context.positive(fields[key], kind, f"the {key} of {end}") if key in fields else found.get(key)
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
