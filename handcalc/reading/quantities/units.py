"""The closed table of units."""

import re
from fractions import Fraction

from handcalc.basics.records import record
from handcalc.reading.quantities.dimensions import Dimension


@record
class Unit:
    """`size` is in newtons, metres and radians; that of a degree is to be multiplied by π."""

    name: str
    size: Fraction
    dimension: Dimension


def _family(dimension: Dimension, **sizes: Fraction | int) -> dict[str, Unit]:
    return {name: Unit(name, Fraction(size), dimension) for name, size in sizes.items()}


_POUND = Fraction("0.45359237") * Fraction("9.80665")
_KIP = 1000 * _POUND
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH

FORCES = _family(Dimension(1), N=1, kN=1000, MN=10**6, lb=_POUND, kip=_KIP)
LENGTHS = _family(Dimension(0, 1), mm=Fraction("0.001"), cm=Fraction("0.01"), m=1, ft=_FOOT, **{"in": _INCH})
UNITS = {
    **FORCES,
    **LENGTHS,
    **_family(Dimension(1, -1), plf=_POUND / _FOOT, klf=_KIP / _FOOT),
    **_family(Dimension(1, -2), Pa=1, kPa=1000, MPa=10**6, GPa=10**9),
    **_family(Dimension(1, -2), psi=_POUND / _INCH**2, ksi=_KIP / _INCH**2),
    **_family(Dimension(1, -2), psf=_POUND / _FOOT**2, ksf=_KIP / _FOOT**2),
    **_family(Dimension(angle=1), rad=1, mrad=Fraction("0.001"), deg=Fraction(1, 180)),
    **_family(Dimension(celsius=1), degC=1),
    **_family(Dimension(fahrenheit=1), degF=1),
}
POUNDS, KIPS = {"lb", "plf", "psf", "psi"}, {"kip", "klf", "ksf", "ksi"}
IMPERIAL = {"ft", "in", *POUNDS, *KIPS}
_OTHER_SPELLINGS = {
    "kip": "k kips",
    "lb": "lbs lbf",
    "m": "metre metres meter meters",
    "in": "inch inches",
    "ft": "foot feet",
    "rad": "radian radians",
    "deg": "° degree degrees",
    "degC": "°C",
    "degF": "°F",
}
_BY_LOWER_CASE = {
    spelling.lower(): unit
    for name, unit in UNITS.items()
    for spelling in [name, *_OTHER_SPELLINGS.get(name, "").split()]
}
# Here the letter case does matter: these are other units, a thousand million times the size or less.
_NOT_IN_THE_TABLE = re.compile(r"mN|mPa|Mm")


def units_in(word: str) -> list[Unit]:
    """The unit, or the force and length run together as in `kNm`; nothing if the word is neither."""
    if _NOT_IN_THE_TABLE.match(word):
        return []
    word = word.lower()
    if word in _BY_LOWER_CASE:
        return [_BY_LOWER_CASE[word]]
    for cut in range(1, len(word)):
        force, length = _BY_LOWER_CASE.get(word[:cut]), _BY_LOWER_CASE.get(word[cut:])
        # "km" is a kilometre to anyone who writes it, and never a kip-metre.
        if force and length and force.name in FORCES and length.name in LENGTHS and word != "km":
            return [force, length]
    return []


@record
class UnitSystem:
    """The units of bare numbers."""

    force: Unit = FORCES["kN"]
    length: Unit = LENGTHS["m"]

    def size_of(self, unit: Unit) -> Fraction:
        force, length = int(unit.dimension.force), int(unit.dimension.length)
        return unit.size / (self.force.size**force * self.length.size**length)
