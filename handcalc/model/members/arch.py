"""A parabolic arch. Its EI grows as the secant of its slope, so on a simple span it turns as a beam does."""

from handcalc.algebra import Expr
from handcalc.model.members.prismatic import PrismaticBeam


class ParabolicArch(PrismaticBeam):
    @property
    def extensible(self) -> bool:
        return True

    def height(self, at: Expr) -> Expr:
        assert self.rise is not None
        return 4 * self.rise * at * (self.length - at) / self.length**2
