"""Dimensions, and the kinds of quantity that a problem holds."""

from fractions import Fraction

from handcalc.basics.records import record

Power = Fraction | int


@record
class Dimension:
    """The two temperature scales are never converted, since a bare `alpha` could be in either."""

    force: Power = 0
    length: Power = 0
    angle: Power = 0
    celsius: Power = 0
    fahrenheit: Power = 0

    @property
    def powers(self) -> tuple[Power, ...]:
        return self.force, self.length, self.angle, self.celsius, self.fahrenheit

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(ours + theirs for ours, theirs in zip(self.powers, other.powers, strict=True)))

    def __pow__(self, exponent: Power) -> "Dimension":
        return Dimension(*(power * exponent for power in self.powers))

    def __bool__(self) -> bool:
        return any(self.powers)

    def __str__(self) -> str:
        parts = list(zip(("force", "length", "angle", "°C", "°F"), self.powers, strict=True))
        above = "·".join(name if power == 1 else f"{name}^{power}" for name, power in parts if power > 0)
        below = "".join(
            f"/{name}" if power == -1 else f"/{name}^{-power}" for name, power in parts if power < 0
        )
        return (above or "1") + below


@record
class Kind:
    name: str
    example: str
    dimensions: tuple[Dimension, ...]


LENGTH = Kind("a length", "m or ft", (Dimension(0, 1),))
DEPTH = Kind("a depth", "mm or in", (Dimension(0, 1),))
MOVEMENT = Kind("a movement", "mm or in", (Dimension(0, 1),))
FORCE = Kind("a force", "kN or kip", (Dimension(1),))
INTENSITY = Kind("a force per length", "kN/m or kip/ft", (Dimension(1, -1),))
MOMENT = Kind("a moment", "kN*m or kip*ft", (Dimension(1, 1),))
ANGLE = Kind("an angle", "deg or rad", (Dimension(angle=1),))
FLEXURAL_RIGIDITY = Kind("a flexural rigidity", "kN*m^2 or kip*in^2", (Dimension(1, 2),))
AXIAL_RIGIDITY = Kind("an axial rigidity", "kN or kip", (Dimension(1),))
SHEAR_RIGIDITY = Kind("a shear rigidity", "kN or kip", (Dimension(1),))
SPRING = Kind("a spring's stiffness", "kN/m or kip/in", (Dimension(1, -1),))
ROTATIONAL_SPRING = Kind("a moment per radian", "kN*m/rad", (Dimension(1, 1, -1), Dimension(1, 1)))
TEMPERATURE = Kind("a temperature change", "degC or degF", (Dimension(celsius=1), Dimension(fahrenheit=1)))
EXPANSION = Kind("a strain per degree", "/degC or /degF", (Dimension(celsius=-1), Dimension(fahrenheit=-1)))
MODULUS = Kind("a modulus", "GPa or ksi", (Dimension(1, -2),))
AREA = Kind("an area", "mm^2 or in^2", (Dimension(0, 2),))
SECOND_MOMENT = Kind("a second moment of area", "mm^4 or in^4", (Dimension(0, 4),))
