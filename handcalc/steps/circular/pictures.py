"""A circular arc with its centre and its angle, its primary structure, and its bending moment diagram."""

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import replace

from handcalc.algebra import S
from handcalc.drawing import COMPASS, Canvas, around, beside, unit
from handcalc.drawing.arrows import arrowhead
from handcalc.drawing.concentrated import Station
from handcalc.drawing.labels import fanned
from handcalc.figures.parts.layout import lay_out
from handcalc.figures.parts.loads import joint_stations
from handcalc.figures.parts.members import draw_hinges, draw_members, name_joints
from handcalc.figures.parts.supports import draw_supports
from handcalc.figures.parts.view import View, estimated
from handcalc.mechanics.circular.chain import Chain, Restraint, Stretch
from handcalc.mechanics.circular.legs import Arc, Leg
from handcalc.mechanics.circular.series import Series
from handcalc.model import RIGHT, UP, Problem, Sense
from handcalc.trace.drawing import Drawings
from handcalc.trace.formula import Formula

_STEPS = 24
_DEEPEST = 34.0


def _on_canvas(view: View, leg: Leg, point: complex) -> complex:
    scale = abs(view.step(leg.member))
    return view.points[leg.end.near] + (point - estimated(view.problem, leg.start.point)) * scale


def _point(view: View, leg: Leg, t: float) -> complex:
    x, y = (part.sampled(view.problem.samples)(t) for part in (leg.x, leg.y))
    return _on_canvas(view, leg, complex(x, y))


def draw_geometry(
    chain: Chain,
    angle: Formula,
    radii: Mapping[Leg, Formula],
    names: Mapping[Restraint, Formula],
    sense: Sense,
) -> Drawings:
    """The supports give way to their reactions, each drawn positive."""
    problem = chain.problem

    def paint(canvas: Canvas, view: View) -> None:
        draw_members(canvas, view, ticked=view.joints)
        stations = joint_stations(canvas, view, {joint: [] for joint in view.joints})
        for leg, radius in radii.items():
            assert isinstance(leg, Arc) and leg.centre is not None
            centre = _on_canvas(view, leg, estimated(problem, leg.centre))
            stop = [each for each in chain.legs if isinstance(each, Arc) and each.first is leg][-1].stop
            first, last = (problem.estimate(each.angle.size) for each in (leg.start, stop))
            t = min(0.6 * last, 0.9) if first <= 0 < last else (first + last) / 2
            zero, tip = _point(view, leg, 0), _point(view, leg, t)
            canvas.path([centre, zero], "dimension", 0.6, dashed=True)
            canvas.path([centre, tip], "dimension", 0.8)
            canvas.circle(centre, 1.6, "dimension", 0.5, "solid")
            canvas.circle(tip, 2.2, "result", 0.5, "solid")
            turns = [
                unit(zero - centre) * cmath.rect(1, leg.turn * t * n / _STEPS) for n in range(_STEPS + 1)
            ]
            canvas.path([centre + 30 * way for way in turns], "result", 0.8)
            arrowhead(canvas, centre + 30 * turns[-1], unit(turns[-1] - turns[-3]), "result", 5)
            canvas.label(angle, fanned(centre + 30 * turns[_STEPS // 2], turns[_STEPS // 2]), "result")
            canvas.label(
                radius, beside(centre, tip, (turns[-1] * 1j * leg.turn, -turns[-1] * 1j)), "dimension"
            )
            if len(radii) == 1:
                canvas.label("O", around(centre, (-1j, *COMPASS)), "dimension")
        for restraint, name in names.items():
            if not restraint.tie:
                _draw_force(problem, stations, restraint, name, sense)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})

    return lay_out(problem, paint, "The arc with its centre, its radius and the angle to a section.")


def draw_primary(chain: Chain, redundants: Mapping[Restraint, Formula], sense: Sense) -> Drawings:
    """With each redundant in place of what gave it."""
    supports, members = dict(chain.problem.supports), list(chain.problem.members)
    for key in redundants:
        if key.tie:
            members.remove(key.tie)
            members += [] if key.tie.bar else [replace(key.tie, tie=None)]
            continue
        own, way = supports[key.place], key.actions[0].direction
        own = replace(own, holds=tuple(each for each in own.holds if each != way))
        own = replace(own, kx=S.Zero if way == RIGHT else own.kx, ky=S.Zero if way == UP else own.ky)
        supports[key.place] = own if way else replace(own, holds_rotation=False, kr=S.Zero)
    kept = {joint: s for joint, s in supports.items() if s.holds or s.holds_rotation or s.kx or s.ky or s.kr}
    problem = replace(chain.problem, supports=kept, members=tuple(members), loads=())

    def paint(canvas: Canvas, view: View) -> None:
        taken = draw_supports(canvas, view)
        draw_members(canvas, view)
        stations = joint_stations(canvas, view, taken)
        for key, name in redundants.items():
            _draw_force(problem, stations, key, name, sense)
        draw_hinges(canvas, view)
        name_joints(canvas, view, {joint: station.taken for joint, station in stations.items()})

    return lay_out(problem, paint, "The primary structure, with the redundants acting on it.")


def _draw_force(
    problem: Problem, stations: Mapping[str, Station], key: Restraint, name: Formula, sense: Sense
) -> None:
    for joint, action in zip(key.tie.key if key.tie else [key.place], key.actions, strict=True):
        if action.direction:
            stations[joint].force(estimated(problem, action.direction), name, "reaction", pull=bool(key.tie))
        else:
            stations[joint].couple(sense is Sense.ANTICLOCKWISE, name, "reaction")


def draw_moments(
    chain: Chain,
    moments: Mapping[Stretch, Series],
    marks: Sequence[tuple[Stretch, float, Formula]],
    side: int,
) -> Drawings:
    """Square to the curve: on the side in tension if `side` is 1."""
    problem = chain.problem
    curves = {stretch: moment.sampled(problem.samples) for stretch, moment in moments.items()}

    def steps(stretch: Stretch) -> list[float]:
        first, last = (problem.estimate(each.angle.size) for each in stretch[1:])
        return [first + (last - first) * step / _STEPS for step in range(_STEPS + 1)]

    largest = max(abs(curve(t)) for stretch, curve in curves.items() for t in steps(stretch))

    def paint(canvas: Canvas, view: View) -> None:
        def ordinate(stretch: Stretch, t: float) -> tuple[complex, complex]:
            foot = _point(view, stretch.leg, t)
            inward = -1j * int(chain.hand) * unit(_point(view, stretch.leg, t + 1e-6) - foot)
            return foot, foot + inward * side * _DEEPEST * curves[stretch](t) / largest

        for stretch in curves:
            feet, tips = zip(*(ordinate(stretch, t) for t in steps(stretch)), strict=True)
            canvas.path([*feet, *reversed(tips)], "result", 0, fill="tint")
            canvas.path([feet[0], *tips, feet[-1]], "result", 1.1)
        taken = draw_supports(canvas, view, "faint")
        draw_members(canvas, view, weight=0.6)
        draw_hinges(canvas, view)
        for stretch, t, words in marks:
            foot, tip = ordinate(stretch, t)
            canvas.path([foot, tip], "result", 0.5)
            canvas.label(words, fanned(tip, unit(tip - foot)), "result")
        name_joints(canvas, view, taken)

    return lay_out(problem, paint, "The bending moment diagram, drawn square to the curve.")
