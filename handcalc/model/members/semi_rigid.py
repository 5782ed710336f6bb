"""A beam of one section, with a rotational spring between an end and its joint."""

from functools import cached_property

from handcalc.basics.records import record
from handcalc.model.members.base import Datum, Member, Ratios
from handcalc.model.members.law import Condition, Factor, Factors, Flexibility, Law, PrismaticMoments
from handcalc.model.structure import End
from handcalc.trace.formula import ONE, Formula, product, whole


class SemiRigidBeam(Member):
    """Its law is in the rotations of its joints, and in each end's fixity γ: 0 if pinned and 1 if rigid."""

    effect = "a semi-rigid end"
    effect_on_fixed_ends = "changes them, since its spring gives while the joint is locked"
    ratio_note = "fixity: 0 if pinned, 1 if rigid"

    def ratios(self, EI: Formula, L: Formula, datum: Datum) -> Ratios:
        springs = ((end, k) for end in self.ends if (k := self.spring_at(end)) is not None)
        return {end.near: 1 / (1 + 3 * EI / (datum("k_r", k) * L)) for end, k in springs}

    def ratio_name(self, key: str) -> tuple[str, End]:
        return "γ", self.ends[key == self.end]

    def law(self, end: End, ratios: Ratios) -> Law:
        near, far = (ratios.get(joint, ONE) for joint in end)
        own, other = (whole(2) if fixity == ONE else 2 / fixity for fixity in (near, far))
        return _FixityLaw(Flexibility(own, ONE, other, whole(6)), near, far)


@record
class _FixityLaw(Law):
    """The textbook's forms, with a rigid end's γ = 1 already put in."""

    near: Formula
    far: Formula

    @cached_property
    def factors(self) -> Factors:
        near, far = self.near, self.far
        both = product([fixity for fixity in (near, far) if fixity != ONE])
        together = 1 + 2 * both if ONE in (near, far) else near + far + both
        return Factors(
            near=Factor(12 * near, 4 - both),
            far=Factor(6 * both, 4 - both),
            chord=Factor(18 * near if far == ONE else 6 * near * (2 + far), 4 - both),
            sway=Factor(12 * together, 4 - both),
            simple=Factor(3 * near),
            guided=Factor(3 * both, together),
        )

    def carry_over(self, condition: Condition = "held") -> Formula:
        return self.far / 2 if condition == "held" else super().carry_over(condition)

    def fixed_end_moment(self, prismatic: PrismaticMoments) -> Formula:
        near, far = self.near, self.far
        if far == ONE:
            return 3 * near * prismatic.near / (4 - near)
        if near == ONE:
            return prismatic.near - 2 * (1 - far) * prismatic.far / (4 - far)
        return near * ((4 - far) * prismatic.near - 2 * (1 - far) * prismatic.far) / (4 - near * far)
