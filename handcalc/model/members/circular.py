"""A circular arc of one section, up to a semicircle. It is worked in its angle, by `steps/circular`."""

import cmath
import math
from dataclasses import field

from handcalc.basics.records import record
from handcalc.model.members.base import Member, Ratios
from handcalc.model.members.law import Law
from handcalc.model.structure import End
from handcalc.model.vector import Vector


@record
class CircularArch(Member):
    """Its `rise` is square to its chord, and negative if it hangs below that."""

    centre: Vector = field(kw_only=True)
    has_given_radius: bool = field(default=False, kw_only=True)

    circular = True

    @property
    def extensible(self) -> bool:
        return True

    def law(self, end: End, ratios: Ratios) -> Law:
        raise NotImplementedError("the methods that use a law take straight members")

    def crown(self, chord: complex, rise: float) -> complex:
        return 1j * rise * chord / abs(chord) * math.copysign(1, chord.real)

    def point(self, chord: complex, rise: float, share: float) -> complex:
        if not 1e-12 < share < 1 - 1e-12:
            return chord * share
        centre = self._centre(chord, rise)
        across = chord.real * share - centre.real
        height = math.sqrt(max(abs(centre) ** 2 - across**2, 0))
        return centre + complex(across, math.copysign(height, rise))

    def outline(self, chord: complex, rise: float, steps: int) -> list[complex]:
        centre, sweep = self._centre(chord, rise), 4 * cmath.phase(self._to_crown(chord, rise) / chord)
        return [centre - centre * cmath.rect(1, -sweep * step / steps) for step in range(steps + 1)]

    def tangent(self, chord: complex, rise: float) -> complex:
        return self._to_crown(chord, rise) ** 2 / chord

    def _to_crown(self, chord: complex, rise: float) -> complex:
        return chord / 2 + self.crown(chord, rise)

    def _centre(self, chord: complex, rise: float) -> complex:
        return chord / 2 + self.crown(chord, rise) * (0.5 - abs(chord) ** 2 / (8 * rise**2))
