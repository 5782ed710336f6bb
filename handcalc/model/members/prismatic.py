"""A straight beam of one section, which deforms in bending and, if it has an EA, along its length."""

from handcalc.model.members.base import Member, Ratios
from handcalc.model.members.law import PRISMATIC, Law
from handcalc.model.structure import End


class PrismaticBeam(Member):
    uniform = prismatic = True

    def law(self, end: End, ratios: Ratios) -> Law:
        return PRISMATIC
