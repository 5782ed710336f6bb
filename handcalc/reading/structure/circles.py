"""The key `shape: circular`: an arc's centre, the points on it, and its member."""

from collections.abc import Iterator, Mapping
from dataclasses import fields as fields_of_record

from handcalc.algebra import Expr, S, rounded, sqrt, square_root, tidy
from handcalc.model import End, Joint, Member, Vector
from handcalc.model.members.circular import CircularArch
from handcalc.reading.context import Context
from handcalc.reading.document.shapes import Fields
from handcalc.reading.quantities.dimensions import LENGTH
from handcalc.reading.structure.layout import NEAR

_QUARTER = (sqrt(2) - 1) / 2
"""The rise of a quarter circle, over its chord. No digits can give it."""
_MOST_ROUNDING = 0.002


class Circle:
    """That of an arch as it was written."""

    def __init__(self, arch: End, fields: Fields, joints: Mapping[str, Joint], context: Context) -> None:
        self.given = given = "radius" if "radius" in fields else "rise"
        self.context, self.start, node = context, joints[arch.near].position, fields[given]
        self.chord = chord = joints[arch.far].position - self.start
        self.rise = context.value(node, LENGTH, f"the {given} of {arch}")
        if self.rise == 0 or not chord:
            raise node.refusal(
                f"The arc {arch} has no {given}.", "Give it one, or make it a straight member."
            )
        length = context.length_of(chord)
        ratio = tidy(self.rise / length)
        if not ratio.is_number:
            cause = f"The angles of the arc {arch} depend on the values of its symbols."
            raise node.refusal(cause, f"Write its {given} as a multiple of its span, or give values.")
        if given == "radius":
            if (square := tidy(self.rise**2 / chord.dot(chord) - S.One / 4)) < 0:
                cause = f"The radius of the arc {arch} is less than half of its chord."
                raise node.refusal(cause, "Check the radius, and the positions of its ends.")
            ratio = tidy(ratio - sqrt(square) * (1 if ratio > 0 else -1))
            self.rise = tidy(ratio * length)
        elif chord.x**2 == chord.y**2 and 0 < abs(tidy(abs(ratio) / _QUARTER - 1)) < _MOST_ROUNDING:
            ratio = _QUARTER if ratio > 0 else -_QUARTER
            self.rise = tidy(ratio * length)
            if (
                note := ("A rise within 0.2% of a quarter circle's is taken to be exactly that.",)
            ) not in context.notes:
                context.notes.append(note)
        if abs(ratio) > S.Half:
            cause = f"The arc {arch} is more than a semicircle: its rise is over half of its chord."
            raise node.refusal(cause, "Check the rise, or write it as two arcs.")
        upward = chord.turned_left() * (-1 if context.orders.size(chord.x) < 0 else 1)
        self.centre = self.start + chord * S.Half + upward * tidy(ratio / 2 - 1 / (8 * ratio))
        self.side = 1 if ratio > 0 else -1
        self.square = (self.start - self.centre).dot(self.start - self.centre)

    def point_at(self, share: Expr) -> Vector:
        """Plumb with that share of the chord."""
        across = tidy(self.start.x + self.chord.x * share - self.centre.x)
        height = square_root(tidy(self.square - across**2), self.context.orders.samples)
        point: Vector = self.centre + Vector(across, self.side * height)
        return point

    def joints_on(self, joints: Mapping[str, Joint]) -> Iterator[tuple[str, Expr]]:
        """Each with its share of the span."""
        size = self.context.orders.size
        for name, joint in joints.items():
            offset, radius = joint.position - self.start, joint.position - self.centre
            share, miss = tidy(offset.x / self.chord.x), tidy(radius.dot(radius) / self.square - 1)
            if share.is_number and miss.is_number and NEAR < size(share) < 1 - NEAR:
                is_on_its_side = self.side * size(offset.y - self.chord.y * share) > 0
                if is_on_its_side and abs(size(miss)) <= 4 * NEAR:
                    yield name, share

    def member(self, plain: Member, *, is_piece: bool) -> CircularArch:
        """A piece's own rise is only drawn, so it is rounded."""
        own = {each.name: getattr(plain, each.name) for each in fields_of_record(Member)}
        own["rise"] = self.rise
        if is_piece:
            radii = tidy(self.square / plain.length**2)
            share = rounded(radii**S.Half - abs(radii - S.One / 4) ** S.Half)
            own["rise"] = tidy(self.side * share * plain.length)
        return CircularArch(**own, centre=self.centre, has_given_radius=self.given == "radius")
