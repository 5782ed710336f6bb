"""Reads a drawing as a student would, from its ink alone. Points and directions are complex numbers."""

from dataclasses import dataclass
from itertools import pairwise, product

from handcalc.trace.drawing import Circle, Label, Path
from tests.support.page_reader import Phrase, number

_AT_A_JOINT = 15
"""Pixels within which a load's arrow belongs to a joint."""
_BESIDE = 90
"""Pixels within which a diagram's label belongs to a member."""


def cross(first, second):
    return (first.conjugate() * second).imag


def unit(run):
    return run / abs(run)


def positions(problem):
    places = {name: joint.position for name, joint in problem.joints.items()}
    return {name: complex(number(at.x), number(at.y)) for name, at in places.items()}


def _distance(point, line):
    def to_piece(start, stop):
        share = min(1, max(0, ((point - start) / (stop - start)).real))
        return abs(point - start - share * (stop - start))

    return min(to_piece(*piece) for piece in pairwise(line))


@dataclass(frozen=True)
class Arrow:
    shaft: tuple[complex, ...]
    tip: complex
    light: bool

    @property
    def way(self):
        return unit(self.tip - self.shaft[0])

    @property
    def turn(self):
        """1 if it curls anticlockwise, −1 if clockwise, and 0 if it is straight."""
        if len(self.shaft) == 2:
            return 0
        first, second, third = self.shaft[:3]
        return 1 if cross(second - first, third - second) > 0 else -1

    @property
    def middle(self):
        return sum(self.shaft) / len(self.shaft)


class Picture:
    """With `joints`, it finds where the structure is drawn. That must be to one scale."""

    def __init__(self, drawing, joints=None):
        self._shapes = drawing.shapes
        if joints:
            self.scale, self.joints = self._locate(joints)

    def _paths(self, ink):
        paths = (shape for shape in self._shapes if isinstance(shape, Path) and shape.ink == ink)
        return [(path, tuple(complex(*point) for point in path.points)) for path in paths]

    def lines(self, ink):
        return [points for path, points in self._paths(ink) if path.fill == "none"]

    def washes(self, ink):
        return [points for path, points in self._paths(ink) if path.fill == "tint"]

    def circles(self, ink):
        return [complex(*s.centre) for s in self._shapes if isinstance(s, Circle) and s.ink == ink]

    def rings(self, ink):
        """The circles that are not solid dots."""
        circles = (shape for shape in self._shapes if isinstance(shape, Circle) and shape.ink == ink)
        return [complex(*circle.centre) for circle in circles if circle.fill != "solid"]

    def labels(self, ink):
        labels = (shape for shape in self._shapes if isinstance(shape, Label) and shape.ink == ink)
        return [(Phrase(label.text), complex(*label.centre)) for label in labels]

    def arrows(self, ink):
        return [
            Arrow(shaft, head[0], stem.width < 1)
            for (stem, shaft), (path, head) in pairwise(self._paths(ink))
            if path.fill == "solid" and len(head) == 3
        ]

    def _locate(self, joints):
        """Where lines end at every joint. Of several such places, the members have the boldest lines."""
        strokes = [*self._paths("structure"), *self._paths("faint")]
        strokes = sorted((s for s in strokes if s[0].fill == "none"), key=lambda stroke: stroke[0].width)
        ends = {line[i]: path.width for path, line in strokes for i in (0, -1)}
        first, *_, last = joints.values()
        fits = []
        for start, stop in product(ends, ends):
            scale = (stop - start) / (last - first)
            if scale.real > 0 and abs(scale.imag) < 1e-6:
                drawn = {name: start + (at - first) * scale for name, at in joints.items()}
                widths = [
                    max((width for end, width in ends.items() if abs(at - end) < 0.01), default=0)
                    for at in drawn.values()
                ]
                if all(widths):
                    fits.append((sum(widths), scale.real, drawn))
        assert fits, "the structure is not drawn to scale"
        return max(fits, key=lambda fit: fit[:2])[1:]

    def joint_near(self, point):
        return min(self.joints, key=lambda name: abs(self.joints[name] - point))

    def is_beside(self, point, member):
        return _distance(point, (self.joints[member.start], self.joints[member.end])) < _BESIDE

    def labelled(self, ink, arrows, wanted=lambda words: True):
        """Each arrow with its label, the closest pair first."""
        labels = [label for label in self.labels(ink) if wanted(label[0])]
        assert len(labels) == len(arrows), "each arrow has one label"
        gaps = [
            (_distance(at, (*arrow.shaft, arrow.tip)), i, j)
            for i, arrow in enumerate(arrows)
            for j, (_, at) in enumerate(labels)
        ]
        chosen = {}
        for _, i, j in sorted(gaps):
            if i not in chosen and j not in chosen.values():
                chosen[i] = j
        return [(arrows[i], labels[j][0]) for i, j in chosen.items()]

    def actions(self, ink):
        """Each force or couple as (point in pixels, force, anticlockwise couple in kN·m)."""
        arrows = [arrow for arrow in self.arrows(ink) if not arrow.light]
        straight, curved = [a for a in arrows if not a.turn], [a for a in arrows if a.turn]
        found = [
            (self._point_of(arrow, ink), arrow.way * label.value(), 0)
            for arrow, label in self.labelled(ink, straight, lambda words: words.endswith("kN"))
        ]
        found += [
            (arrow.middle, 0j, arrow.turn * label.value())
            for arrow, label in self.labelled(ink, curved, lambda words: words.endswith("kN·m"))
        ]
        return found + [force for band in self.washes(ink) for force in self._spread(band, ink)]

    def _point_of(self, arrow, ink):
        ends = (arrow.shaft[0], arrow.tip)
        joint = min(self.joints.values(), key=lambda at: _distance(at, ends))
        return joint if ink == "reaction" or _distance(joint, ends) < _AT_A_JOINT else arrow.tip

    def intensities(self):
        """Each end of each band of load: how high it is drawn, and the nearest label's number."""
        labels = [label for label in self.labels("load") if label[0].endswith("kN/m")]
        return [
            (abs(top - foot), min(labels, key=lambda label: abs(label[1] - top))[0].value())
            for start, stop, over_stop, over_start in self.washes("load")
            for foot, top in ((start, over_start), (stop, over_stop))
        ]

    def _spread(self, band, ink):
        """A band of load is two triangles, each as high as the label at its end."""
        start, stop, over_stop, over_start = band
        labels = [label for label in self.labels(ink) if label[0].endswith("kN/m")]
        centre = sum(band) / 4
        way = min((a for a in self.arrows(ink) if a.light), key=lambda a: abs(a.middle - centre)).way
        uniform = abs((over_start - start) - (over_stop - stop)) < 0.01
        for foot, top, other in ((start, over_start, stop), (stop, over_stop, start)):
            if abs(top - foot) > 0.01:
                beside = (over_start + over_stop) / 2 if uniform else top
                label, _ = min(labels, key=lambda label: abs(label[1] - beside))
                yield foot + (other - foot) / 3, way * label.value() * abs(other - foot) / self.scale / 2, 0

    def resultant(self, *inks):
        """The force and the moment about the first joint, and the sums of their parts' sizes."""
        origin = next(iter(self.joints.values()))
        actions = [action for ink in inks for action in self.actions(ink)]
        forces = [force for _, force, _ in actions]
        moments = [cross((at - origin) / self.scale, force) + couple for at, force, couple in actions]
        return sum(forces), sum(moments), sum(map(abs, forces)), sum(map(abs, moments))

    def ordinates(self, member):
        """A diagram on one member: (point, distance along it, pixels to the left of its direction)."""
        start, stop = self.joints[member.start], self.joints[member.end]
        rise = 0 if member.rise is None else number(member.rise) * self.scale
        for wash in self.washes("result"):
            if abs(wash[-1] - start) < 0.01 and any(abs(point - stop) < 0.01 for point in wash):
                outline = next(line for line in self.lines("result") if line == wash[: len(line)])
                shares = [(point - start) / (stop - start) for point in outline]
                length = abs(stop - start)
                return [
                    (point, s.real * length / self.scale, s.imag * length - 4 * rise * s.real * (1 - s.real))
                    for point, s in zip(outline, shares, strict=True)
                ]
        return []

    def moved(self, member):
        """The line of a member after it has moved."""
        start, stop = self.joints[member.start], self.joints[member.end]
        return min(self.lines("result"), key=lambda line: abs(line[0] - start) + abs(line[-1] - stop))
