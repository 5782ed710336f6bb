"""Moduli and sections whose unit was probably left off, or that only some members were given."""

from collections.abc import Iterator, Mapping
from math import log10

from handcalc.algebra import symbol
from handcalc.model import Problem
from handcalc.reading.context import Context
from handcalc.reading.quantities.arithmetic import Quantity
from handcalc.reading.quantities.units import UnitSystem
from handcalc.trace.text import listed_names

MOST_TOY = 20
"""Exercises set E, I and A to small numbers that stand for no material."""
_LEAST_MODULUS = 2e9
"""In pascals. Timber has five times as much, and 29000 kip/ft² has less."""
_ROUND_SIZES = (0.1, 1e4)
"""Outside these, an I or an A was taken from a real section."""
_MOST_NAMED = 4

Sizes = Mapping[str, Quantity]


def unlikely_sections(problem: Problem, context: Context) -> Iterator[str]:
    """One warning for each of E, I and A at most, since one slip is usually made throughout."""
    system, shared = context.symbol_table.system, context.symbol_table.section_given
    longest = max((float(each.length) for each in problem.members if each.length.is_number), default=None)
    found: dict[str, str] = {}
    for end, own in ({None: shared} | context.section_sizes).items():
        sizes = {name: size for name, size in (shared | own).items() if size.value.is_number}
        whose = {name: f" of {problem.label(end)}" if end and name in own else "" for name in "EIA"}
        if _is_too_soft(sizes, system):
            usual = "29000 ksi" if system.length.name in ("ft", "in") else "200 GPa"
            found.setdefault(
                "E",
                f"The E{whose['E']} has no unit, so it is read in {system.force.name}/{system.length.name}², "
                "which is far softer than any building material. For another unit, write it, as in "
                f"'E: {usual}'.",
            )
        for name, power, raised in (("I", 4, "⁴"), ("A", 2, "²")):
            if longest and _is_too_large(name, sizes, longest, system):
                small = "in" if system.length.name in ("ft", "in") else "mm"
                found.setdefault(
                    name,
                    f"The {name}{whose[name]} has no unit, so it is read in {system.length.name}{raised}, "
                    "which is very large for this structure. For another unit, write it after the number, "
                    f"as in '{name}: {float(sizes[name].value):g} {small}^{power}'.",
                )
    yield from found.values()


def _bare(name: str, sizes: Sizes) -> float | None:
    return float(sizes[name].value) if name in sizes and not sizes[name].dimension else None


def _is_toy_modulus(modulus: float) -> bool:
    return modulus <= MOST_TOY or log10(modulus).is_integer()


def _is_too_soft(sizes: Sizes, system: UnitSystem) -> bool:
    modulus = _bare("E", sizes)
    if modulus is None or modulus * system.force.size / system.length.size**2 >= _LEAST_MODULUS:
        return False
    others = [size for name, size in sizes.items() if name != "E"]
    if any(size.dimension for size in others):
        return True
    # With a 1 for either factor, the other is the rigidity itself.
    if modulus == 1 or all(size.value == 1 for size in others):
        return False
    least, most = _ROUND_SIZES
    return not (_is_toy_modulus(modulus) and all(least <= float(size.value) <= most for size in others))


def _is_too_large(name: str, sizes: Sizes, longest: float, system: UnitSystem) -> bool:
    """Judged by the side of a solid square that has this I or A."""
    size, modulus = _bare(name, sizes), _bare("E", sizes)
    if size is None or size <= MOST_TOY or modulus == 1:
        return False
    side: float = (12 * size) ** 0.25 if name == "I" else size**0.5
    is_relative = "E" not in sizes or (modulus is not None and _is_toy_modulus(modulus) and modulus < 1e6)
    if is_relative:
        return size > _ROUND_SIZES[1] and side > longest
    return side > longest or (side > longest / 10 and side * system.length.size > 1)


def partly_given_rigidities(problem: Problem) -> Iterator[str]:
    for name, rigidities in (
        ("EI", {member.key: member.flexural_rigidity for member in problem.members}),
        ("EA", {member.key: member.axial_rigidity for member in problem.members if member.bar}),
    ):
        symbols = {end: size.free_symbols for end, size in rigidities.items() if size is not None}
        left = [problem.label(end) for end, names in symbols.items() if names == {symbol(name)}]
        valued = [problem.label(end) for end, names in symbols.items() if names <= {symbol("E")}]
        if left and valued:
            names = listed_names(left if len(left) <= _MOST_NAMED else [*left[: _MOST_NAMED - 1], "others"])
            yield (
                f"The section of {valued[0]} has a value, but {name} stays a symbol for {names}, so the "
                f"answers may mix the two. Give every member a value, or write E and {name[1]} at the top "
                "of the file for those that have none."
            )
