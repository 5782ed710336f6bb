"""Adds to a method's working the forces and movements at the places that were asked about."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from importlib import import_module
from itertools import count

from handcalc.algebra import Expr, same
from handcalc.mechanics.results import Results, SectionResults
from handcalc.model import Problem
from handcalc.model.places import Largest, Location, Point
from handcalc.sheet import Notation, Options, Sheet
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.deflections.way import Moved, Question, Target
from handcalc.steps.sections.asking import Asked
from handcalc.steps.sections.curves import FORCES, MOVEMENTS, StructureCurves
from handcalc.steps.sections.largest import find_largest

_LETTERS = "CDEFGJKSUWXYZ"
"""Those that stand for no force, length or rigidity when they are subscripts."""


def work_places(
    problem: Problem,
    options: Options,
    asked: Asked,
    worked: EngineResult,
    limit: Results | None = None,
    *,
    estimated: bool = False,
) -> EngineResult:
    """`limit` is what a rounded table closes on. Only those forces have movements that fit the supports."""
    sheet, sense = Sheet(Notation(problem, options.style)), options.style.sense
    forces = StructureCurves(problem, worked.results, sense)
    movements = StructureCurves(problem, limit, sense) if limit else forces
    peaks = {
        written: find_largest(forces if place is Largest.MOMENT else movements, place)
        for written, place in asked.places.items()
        if isinstance(place, Largest)
    }
    locations = {w: p if isinstance(p, Location) else peaks[w].location for w, p in asked.places.items()}
    labels = _labels(problem, [location.point for location in locations.values()])
    moved: dict[str, Moved] = {}
    redundants = tuple(each.spelling for each in worked.redundants)
    for way in dict.fromkeys(asked.ways.values()):
        targets = tuple(
            Target(w, labels[point], point, asked.places[w] is Largest.DEFLECTION)
            for w in asked.ways
            if asked.ways[w] == way and (point := locations[w].point)
        )
        module = import_module(f"handcalc.steps.deflections.{way.replace('-', '_')}")
        moved |= module.work(sheet, Question(movements.results, targets, redundants, options.detail))
    sections = {
        w: _section(forces, None if estimated else movements, location, labels[location.point], moved.get(w))
        for w, location in locations.items()
    }
    trace = replace(worked.trace, steps=(*worked.trace.steps, *sheet.steps))
    return replace(worked, trace=trace, results=replace(worked.results, sections=sections))


def _labels(problem: Problem, points: list[Point]) -> dict[Point, str]:
    def free() -> Iterator[str]:
        taken = {*problem.joints, *map(str, problem.samples), *map(str, problem.given)}
        names = (f"{letter}{number or ''}" for number in count() for letter in _LETTERS)
        return (name for name in names if name not in taken)

    letters = free()
    return {point: point.joint or next(letters) for point in dict.fromkeys(points)}


def _section(
    forces: StructureCurves,
    movements: StructureCurves | None,
    location: Location,
    label: str,
    moved: Moved | None,
) -> SectionResults:
    member, at = location.measured or (None, None)
    sources: dict[str, StructureCurves] = dict.fromkeys(FORCES, forces) if member else {}
    if movements is not None:
        has_turn = member or not forces.problem.member(location.beyond.member).bar
        sources |= dict.fromkeys(MOVEMENTS if has_turn else "xy", movements)
    values = {part: curves.at(part, location.beyond) for part, curves in sources.items()}
    before: Mapping[str, Expr] = {}
    if side := location.before:
        before = {part: curves.at(part, side) for part, curves in sources.items()}
        before = {part: size for part, size in before.items() if not same(size, values[part])}
    if moved:
        values |= moved.parts
        before = {**before, **moved.before}
    values = ({"at": at} if member else {}) | values
    return SectionResults(member, values, before, label, location.point.is_rounded)
