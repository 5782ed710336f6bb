"""Positions along a member or a run of members, measured from the joint that a load names first."""

import re
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from handcalc.algebra import Expr, Rational, S, same, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.basics.records import record
from handcalc.model import End, Member, Problem, Vector
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import scalar_of
from handcalc.reading.document.spelling import lookup, suggestion
from handcalc.reading.document.tree import Node, Scalar, quoted
from handcalc.reading.loads.runs import Legs, stations_along
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.sampling.orders import Orders
from handcalc.reading.sampling.sizes import aim_at

_MIDDLE = ("midspan", "mid", "middle", "centre", "center", "midpoint", "midheight", "midlength")
_SHARES = dict.fromkeys(_MIDDLE, S.Half) | {"start": S.Zero, "end": S.One}
_FREE_END = dict.fromkeys(("free end", "tip", "free tip", "free"), True)
_MOST_ROUNDING = Rational(1, 1000)
"""Of the length."""
_DUST = 1e-20
"""What is left of a difference between lengths that were rounded to 30 digits."""
_PLAIN_WORD = re.compile(r"[A-Za-z][a-z]{2}[a-z -]*")
_SPAN_LETTER = re.compile(r"(?<![A-Za-z_])[Ll](?!\w)")
_NUMBER = re.compile(r"(?<![\w.^])(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


@record
class Walk:
    """A member, or a run of them, as a load names it: from `end.near` to `end.far`."""

    legs: Legs
    problem: Problem
    context: Context

    @property
    def end(self) -> End:
        return End(self.legs[0].near, self.legs[-1].far)

    @property
    def members(self) -> list[Member]:
        return [self.problem.member(leg) for leg in self.legs]

    @cached_property
    def member(self) -> Member:
        """A run is taken for one member until its load is shared out."""
        first = self.problem.member(self.legs[0])
        if len(self.legs) == 1:
            return first
        return replace(first, start=self.end.near, end=self.end.far, length=self.stations[-1])

    @cached_property
    def stations(self) -> list[Expr]:
        """How far along each of its joints is."""
        return stations_along(self.legs, self.problem, self.context)

    @cached_property
    def chord(self) -> Vector:
        return self.problem.position(self.end.far) - self.problem.position(self.end.near)

    @property
    def along(self) -> Vector:
        unit: Vector = self.chord * (1 / self.member.length)
        return unit

    def distance(self, node: Node, key: str) -> Expr:
        """From the joint written first."""
        written = scalar_of(node, f"'{key}'")
        try:
            distance = self.context.value(written, LENGTH, f"'{key}'")
        except HandcalcError:
            # Only now, so that a symbol of the same name wins.
            if (place := self._place_named(written)) is None:
                raise
            return place
        self._warn_of_a_namesake(written, key, distance)
        orders, length = self.context.orders, self.member.length
        if not self.context.exact and distance.is_positive and same(distance**2, self.chord.dot(self.chord)):
            return length  # the far end, though the length was rounded
        for name in orders.unsampled(distance):
            aim_at(name, 0.3 * orders.size(length), orders)
        if (station := self._station_meant(written, key, distance)) is not None:
            return station
        if orders.allows(S.Zero, distance, or_equal=True) and orders.allows(distance, length, or_equal=True):
            self._warn_of_a_sloping_chord(written, key, distance)
            return distance
        typed, name = quoted(f"{key}: {written.text}"), self.problem.label(self.end)
        if self.problem.hanging_cable:
            cause = f"{typed} is off the cable {name}, whose span is {self._amount(length, 10)}."
            raise node.refusal(cause, f"Measure it in plan, from {self.end.near}.")
        cause = f"{typed} is off the member {name}, whose length is {self._amount(length, 10)}."
        raise node.refusal(cause, f"Measure it along the member, from {self.end.near}.")

    @cached_property
    def _joints(self) -> dict[str, Expr]:
        return dict(zip((self.end.near, *(leg.far for leg in self.legs)), self.stations, strict=True))

    def _warn_of_a_namesake(self, written: Scalar, key: str, distance: Expr) -> None:
        """As with `from: A` where A is also an area."""
        name = written.text
        if name in self.context.symbol_table.names and self._joints.get(name, distance) != distance:
            self.context.warnings.append(
                f"'{key}: {name}' is read as the symbol {name}. "
                f"For the joint {name}, write '{key}: {_as_typed(self._joints[name])}'."
            )

    def _place_named(self, word: Scalar) -> Expr | None:
        if word.text in self._joints:
            return self._joints[word.text]
        if word.text in self.problem.joints:
            cause = f"The joint {word.text} is not on {self.problem.label(self.end)}."
            raise word.refusal(cause, f"Give a distance from {self.end.near}.")
        if lookup(word.text, _FREE_END) and (free := [joint for joint in self.end if self._is_free(joint)]):
            if len(free) > 1:
                cause = f"Both ends of {self.problem.label(self.end)} are free."
                raise word.refusal(cause, f"Write {free[0]} or {free[1]} for {quoted(word.text)}.")
            return self._joints[free[0]]
        if (letter := _SPAN_LETTER.search(word.text)) and letter[0] not in self.context.symbol_table.names:
            name, length = self.problem.label(self.end), self._amount(self.member.length, 7)
            raise word.refusal(
                f"{quoted(word.text)} is not a position, since no {letter[0]} is declared.",
                f"Write 'midspan', 'end' or a distance from {self.end.near}: {name} is {length} long. "
                f"To use {letter[0]}, put it under 'given' or 'symbols'.",
            )
        is_level_arch = self.member.rise is not None and self.chord.y == 0
        shares = _SHARES | ({"crown": S.Half} if is_level_arch else {})
        if (share := lookup(word.text, shares)) is not None:
            return self._without_dust(tidy(share * self.member.length))
        if _PLAIN_WORD.fullmatch(word.text) and word.text not in self.context.symbol_table.names:
            mend = f"Give a distance from {self.end.near}, 'midspan' or 'end', or list it under 'symbols'."
            raise word.refusal(
                f"{quoted(word.text)} is not a position.", suggestion(word.text, shares) + mend
            )
        return None

    def _is_free(self, joint: str) -> bool:
        support = self.problem.support(joint)
        is_held = support.holds or support.holds_rotation or any((support.kx, support.ky, support.kr))
        return not is_held and len(self.problem.ends_at(joint)) == 1

    def _without_dust(self, distance: Expr) -> Expr:
        for station in () if self.context.exact else self.stations[1:]:
            if (gap := tidy(distance / station - 1)).is_number and abs(gap) < _DUST:
                return station
        return distance

    def _station_meant(self, written: Scalar, key: str, distance: Expr) -> Expr | None:
        """The far end if rounding alone passes it, or an inner joint whose distance no digits can give."""
        if (clean := self._without_dust(distance)) != distance:
            return clean
        length = self.member.length
        for leg, station in zip(self.legs, self.stations[1:], strict=True):
            gap = tidy((distance - station) / length)
            if not gap.is_number or gap == 0 or abs(gap) > _MOST_ROUNDING:
                continue
            could_be_typed = station.is_Rational and 10**12 % station.q == 0
            if (gap > 0 if station == length else not could_be_typed) and self._rounds(station, written):
                typed, exact = quoted(f"{key}: {written.text}"), self._amount(station, 7)
                on = f"{typed} on {self.problem.label(self.end)}"
                self.context.notes.append((f"The position {on} is taken to be at {leg.far}, {exact} along.",))
                return station
        return None

    def _rounds(self, exact: Expr, written: Scalar) -> bool:
        """Whether it is within half a unit of the last digit that was typed."""
        if not (numbers := list(_NUMBER.finditer(written.text))):
            return False
        last, typed = numbers[-1], Decimal(numbers[-1][0])
        half = Decimal(5).scaleb(int(typed.as_tuple().exponent) - 1)
        before, after = written.text[: last.start()], written.text[last.end() :]
        bounds = [f"{before}{max(typed + step, Decimal(0)):f}{after}" for step in (-half, half)]
        try:
            values = [self.context.symbol_table.quantity(replace(written, text=b), "").value for b in bounds]
        except HandcalcError:
            return False
        gaps = [tidy(value / exact - 1) for value in values]
        return all(gap.is_number for gap in gaps) and bool(gaps[0] * gaps[1] <= 0)

    def _warn_of_a_sloping_chord(self, written: Scalar, key: str, distance: Expr) -> None:
        if self.member.rise is None or self.chord.x == 0 or self.chord.y == 0:
            return
        orders, length = self.context.orders, self.member.length
        span = self.chord.x if orders.size(self.chord.x) > 0 else -self.chord.x
        in_plan, meant = tidy(distance * span / length), tidy(distance * length / span)
        # Whoever writes a root has measured along the chord, and a distance past the span is not in plan.
        if distance == 0 or re.search("sqrt|√", written.text) or orders.size(tidy(distance / span)) > 1:
            return
        typed, near = quoted(f"{key}: {written.text}"), self.end.near
        mend = "end" if same(meant, length) else _as_typed(meant)
        about = f" (about {orders.size(meant):.4g})" if meant.is_number and not meant.is_Rational else ""
        self.context.warnings.append(
            f"{typed} on the arch {self.problem.label(self.end)} is {self._amount(distance, 4)} from {near} "
            f"along its sloping chord, which is {self._amount(in_plan, 4)} in plan. "
            f"For {self._amount(distance, 4)} in plan, write '{key}: {mend}'{about}."
        )

    def _amount(self, length: Expr, figures: int) -> str:
        if not length.is_number:
            return _as_typed(length)
        return f"{self.context.orders.size(length):.{figures}g} {self.problem.units.length}"


def _as_typed(value: Expr) -> str:
    if value.is_Rational:
        return f"{float(value):.7g}"
    return str(value).replace("**", "^")


def settle_positions(problem: Problem, orders: Orders) -> None:
    """A diagram meets a member's loads one after another, so their order must be known."""
    for member in problem.members:
        positions = [at for load in problem.loads_on(member) for at in load.terms.positions]
        inner = [at for at in dict.fromkeys(positions) if at not in (0, member.length)]
        # Parting two positions that the samples put together can disturb the rest, hence the second pass.
        for _ in range(2):
            for first, second in pairwise(sorted(inner, key=orders.size)):
                orders.settle(first, second)
