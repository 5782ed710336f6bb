"""A beam of one section that deforms in shear as well as in bending."""

from functools import cached_property

from handcalc.basics.records import record
from handcalc.model.members.base import Datum, Member, Ratios
from handcalc.model.members.law import Factor, Factors, Flexibility, Law, PrismaticMoments
from handcalc.model.structure import End
from handcalc.trace.formula import ONE, Formula, whole


class ShearFlexibleBeam(Member):
    uniform = True
    effect = "shear deformation"
    effect_on_fixed_ends = "takes the same amount from each"

    def ratios(self, EI: Formula, L: Formula, datum: Datum) -> Ratios:
        return {"β": 12 * EI / (datum("GA", self.shear_rigidity) * L**2)}

    def law(self, end: End, ratios: Ratios) -> Law:
        beta = ratios["β"]
        flexibility = Flexibility(near=4 + beta, cross=2 - beta, far=4 + beta, divisor=whole(12))
        return _TextbookLaw(flexibility, beta)


@record
class _TextbookLaw(Law):
    beta: Formula

    @cached_property
    def factors(self) -> Factors:
        beta = self.beta
        return Factors(
            near=Factor(4 + beta, 1 + beta),
            far=Factor(2 - beta, 1 + beta),
            chord=Factor(whole(6), 1 + beta),
            sway=Factor(whole(12), 1 + beta),
            simple=Factor(whole(12), 4 + beta),
            guided=Factor(ONE),
        )

    def fixed_end_moment(self, prismatic: PrismaticMoments) -> Formula:
        return prismatic.near - self.beta * prismatic.unbalance / (2 * (1 + self.beta))
