"""A uniform, triangular or trapezoidal load."""

from dataclasses import replace
from typing import Self

from handcalc.algebra import Expr, S, same, tidy
from handcalc.basics.records import record
from handcalc.model.loads.base import DistributedLoad, MemberLoad
from handcalc.model.loads.fixed_ends import Entry, Span, by_integral
from handcalc.model.loads.terms import Profile, Terms
from handcalc.model.loads.wording import Wording
from handcalc.trace.formula import Formula, Symbol, signed, total
from handcalc.trace.text import Text, text


@record
class LinearLoad(DistributedLoad):
    """Runs linearly from `first` at `start` to `last` at `stop`."""

    first: Expr
    last: Expr

    size_fields = ("first", "last")

    @property
    def profile(self) -> Profile:
        slope = tidy((self.last - self.first) / (self.stop - self.start))
        return Profile(self.start, self.stop, (self.first, slope), zero=self.start)

    def words(self, say: Wording) -> Text:
        unit, (near, far) = say.problem.units.intensity, self.member
        if self.first == self.last:
            size = say.directed(self.first, unit, self.direction)
            return text("A uniform load of ", size, self.where(say, f" on {say.label(self.member)}"))
        sizes = text(say.amount(self.first, unit), " to ", say.amount(self.last, unit))
        what = text("A load that varies from ", sizes, ", ", say.way(self.direction), ",")
        return text(what, self.where(say, f" from {near} to {far}"))

    def mirrored(self, length: Expr) -> Self:
        start, stop = tidy(length - self.stop), tidy(length - self.start)
        return replace(self, first=self.last, last=self.first, start=start, stop=stop)

    def cut_at(self, position: Expr, length: Expr) -> Self:
        return replace(self, stop=position, last=self.profile.at(position))

    def joined_with(self, other: MemberLoad, length: Expr) -> MemberLoad | None:
        rises_to_middle = self.first == self.start == 0 and same(2 * self.stop, length)
        if not rises_to_middle or other != self.mirrored(length):
            return None
        return _Peak(self.member, self.direction, self.start, self.stop, self.projected, S.Zero, self.last)

    def fixed_end_moments(self, span: Span) -> Entry:
        if self.first == self.last:
            return self._uniform(span)
        marks = self.member if self.first != 0 and self.last != 0 else ("", "")
        heights = {
            side: span.intensity(size, self.direction, self.projected, marks[side])
            for side, size in enumerate((self.first, self.last))
            if size != 0
        }
        return _triangles(span, heights) if self.covers(span.length) else self._part_of_span(span, heights)

    def _uniform(self, span: Span) -> Entry:
        sign, w = span.intensity(self.last, self.direction, self.projected)
        L, reach = span.symbol, tidy(self.stop - self.start)
        if self.covers(span.length):
            return Entry(sign, "a uniform load", w * L**2 / 12, w * L**2 / 12)
        if self.start != 0 and not same(self.stop, span.length):
            return by_integral(span, sign, "a uniform load on part of the span", w, self.start, self.stop)
        if same(2 * reach, span.length):
            case, loaded, bare = "a uniform load on half of the span", 11 * w * L**2 / 192, 5 * w * L**2 / 192
        else:
            case, a = "a uniform load that reaches one end", span.distance("a", reach, self.start)
            loaded = w * a**2 * (6 * L**2 - 8 * a * L + 3 * a**2) / (12 * L**2)
            bare = w * a**3 * (4 * L - 3 * a) / (12 * L**2)
        return Entry(sign, case, loaded, bare) if self.start == 0 else Entry(sign, case, bare, loaded)

    def _part_of_span(self, span: Span, heights: dict[int, tuple[int, Symbol]]) -> Entry:
        x, a, b = span.variable, span.datum("a", self.start), span.datum("b", self.stop)
        arms = (b - x, x - a if self.start != 0 else x)
        sign, _ = next(iter(heights.values()))
        terms = (signed(sign * own_sign, w * arms[side]) for side, (own_sign, w) in heights.items())
        intensity = total(terms) / (b - a if self.start != 0 else b)
        return by_integral(span, sign, "a varying load on part of the span", intensity, self.start, self.stop)


def _triangles(span: Span, heights: dict[int, tuple[int, Symbol]]) -> Entry:
    """Over the whole span: a triangle for each end, 0 or 1, at which it has a height, given with its sign."""

    def moment(*divisors: int) -> Formula:
        return total(signed(sign, w * span.symbol**2 / divisors[side]) for side, (sign, w) in heights.items())

    case = "a trapezoidal load, taken as two triangles" if len(heights) == 2 else "a triangular load"
    return Entry(1, case, moment(20, 30), moment(30, 20))


class _Peak(LinearLoad):
    """A load that rises to mid-span, together with its mirror image."""

    @property
    def terms(self) -> Terms:
        halves = (self.profile, self.mirrored(2 * self.stop).profile)
        return Terms(self.direction, profiles=halves, projected=self.projected)

    def fixed_end_moments(self, span: Span) -> Entry:
        sign, w = span.intensity(self.last, self.direction, self.projected)
        moment = 5 * w * span.symbol**2 / 96
        return Entry(sign, "a triangular load with its peak at mid-span", moment, moment)
