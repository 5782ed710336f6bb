"""Adds to a method's working the forces and movements at the places that were asked about."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import count, takewhile

from handcalc.algebra import Expr, same
from handcalc.basics.choices import BEAM_WAYS
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.mechanics.results import Results, SectionResults
from handcalc.model import Problem
from handcalc.model.places import Largest, Location, Point, Side
from handcalc.sheet import Notation, Options, Sheet, displacement_name, value
from handcalc.sheet.phrases import sample_values
from handcalc.steps.closing.detail import at_detail
from handcalc.steps.closing.results import EngineResult
from handcalc.steps.deflections.way import Moved, Question, Target
from handcalc.steps.diagrams.step import ResultDrawings, UnaskedShape
from handcalc.steps.sections.asking import Asked
from handcalc.steps.sections.curves import FORCES, MOVEMENTS, StructureCurves
from handcalc.steps.sections.forces import Cuts, Names
from handcalc.steps.sections.largest import find_largest
from handcalc.steps.sections.readings import Readings
from handcalc.steps.sections.shape import draw_shape
from handcalc.steps.sections.wording import (
    answer_rows,
    assumed_order,
    end_in_frame,
    end_of,
    shift_name,
    two_abreast,
    whereabouts,
)
from handcalc.trace.blocks import Figure, Paragraph, Row, Table
from handcalc.trace.formula import Symbol
from handcalc.trace.placement import Detail, Placement
from handcalc.trace.steps import Step, Trace
from handcalc.trace.text import Text, listed, listed_names, text

_LETTERS = "CDEFGJKSUWXYZ"
"""Those that are not taken for a force, a length or a digit."""
_KEY = Placement(Detail.BRIEF)
_LARGEST = {Largest.MOMENT: "moment", Largest.DEFLECTION: "deflection"}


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
    working = _Working(Sheet(Notation(problem, options.style)), asked, worked, limit, estimated)
    working.work_forces()
    working.work_movements(options.detail)
    sections = {written: working.section(written) for written in asked.places}
    steps = [working.amended(step, sections) for step in worked.trace.steps]
    added = working.sheet.steps
    # In full detail the other joints' movements follow, and lean on the unit-load method's introduction.
    is_own_way = options.detail != "full" or "unit-load" in asked.ways.values()
    ordered = _without_repeats(steps, added) if is_own_way else (*steps, *added)
    trace = replace(worked.trace, steps=ordered, rules=worked.trace.rules.then(working.sheet.rules))
    return replace(worked, trace=trace, results=replace(worked.results, sections=sections))


def _without_repeats(steps: list[Step], added: tuple[Step, ...]) -> tuple[Step, ...]:
    """A sway that the method worked unasked is left to the question. Its stiffness then comes last."""
    asked = Trace("", "", added).found.keys()
    for n, step in enumerate(steps):
        if step.kind == "deflection" and Trace("", "", (step,)).found.keys() <= asked:
            following = list(takewhile(lambda each: each.kind == "displacements", steps[n + 1 :]))
            return (*steps[:n], *steps[n + 1 + len(following) :], *added, *following)
    return (*steps, *added)


class _Working:
    def __init__(
        self, sheet: Sheet, asked: Asked, worked: EngineResult, limit: Results | None, estimated: bool
    ) -> None:
        self.sheet, self.notation, self.asked, self.worked = sheet, sheet.notation, asked, worked
        self.problem, sense, self.estimated = sheet.notation.problem, sheet.notation.sense, estimated
        self.forces = StructureCurves(self.problem, worked.results, sense)
        self.movements = StructureCurves(self.problem, limit, sense) if limit else self.forces
        self.peaks = {
            written: find_largest(self.forces if place is Largest.MOMENT else self.movements, place)
            for written, place in asked.places.items()
            if isinstance(place, Largest)
        }
        self.locations = {
            written: place if isinstance(place, Location) else self.peaks[written].location
            for written, place in asked.places.items()
        }
        labels = _labels(self.problem, [location.point for location in self.locations.values()])
        self.labels = {written: labels[location.point] for written, location in self.locations.items()}
        self.cut: dict[Location, tuple[Names, Names]] = {}
        self.moved: dict[str, Moved] = {}
        self._placed: set[tuple[str, Largest | None]] = set()

    def _largest(self, written: str) -> Largest | None:
        place = self.asked.places[written]
        return place if isinstance(place, Largest) else None

    def _place(self, written: str, *, is_sought: bool = False) -> Text:
        """Says where it is, the first time. A place that `is_sought` is left for the working to find."""
        notation, location, label = self.notation, self.locations[written], self.labels[written]
        largest, where = self._largest(written), whereabouts(notation, location)
        if (label, largest) in self._placed:
            return ()
        self._placed |= {(label, largest), (label, None)}
        if largest is None:
            order = assumed_order(notation, self.forces, location.beyond)
            return (
                text(f"{label} is ", where, *((", taking ", order) if order else ()), ". ") if where else ()
            )
        peak, at = self.peaks[written], text(f"at {label}", *((", ", where) if where else ()))
        if largest is Largest.MOMENT:
            why = ", where the shear is zero" if peak.is_stationary else ""
            words = text(
                "A moment can peak only where the shear is zero or jumps, at a couple, or at a member's end. "
                "Of those on the diagram, the largest in size is ",
                at,
                f"{why}. ",
            )
        elif is_sought:
            words = ()
        else:
            words = text("The elastic curve, from the forces above, moves most ", at, ". ")
        return words

    def work_forces(self) -> None:
        trace, sheet = self.worked.trace, self.sheet
        shown = set(at_detail(trace, "normal").found)
        shown |= {self.notation.of_end("M", end).name for end in self.worked.results.end_moments}
        cuts = Cuts(sheet, self.forces, trace.found, shown, balanced=self.movements is self.forces)
        readings = Readings(cuts, self.worked.stretches)
        for written in self.asked.forces:
            location, label = self.locations[written], self.labels[written]
            if location in self.cut:
                if words := self._place(written):
                    sheet.say(_closed(words))
                continue
            if not self.cut:
                names = listed_names(dict.fromkeys(self.labels[each] for each in self.asked.forces))
                sheet.begin("section", f"Forces at {names}", self._rule(readings))
            if location.measured:
                way = readings if readings.covers(location) else cuts
                self.cut[location] = way.work(location, label, self._place(written))
                continue
            self.cut[location] = {}, {}
            ends = [f"{self.problem.label(end)}@0" for end in self.problem.ends_at(label)]
            sheet.key.say(
                self._place(written),
                f"At the joint {label}, forces belong to the members' ends: ask for ",
                " or ".join(ends[:3]),
                ".",
            )

    def _rule(self, readings: Readings) -> str:
        cut = (self.locations[w] for w in self.asked.forces if not readings.covers(self.locations[w]))
        if not any(each.measured and not self.problem.member(each.point.member).bar for each in cut):
            return ""
        return (
            "The forces on a cut are drawn in their positive senses. "
            "They balance the part that is kept: take moments about the cut, and resolve."
        )

    def work_movements(self, detail: str) -> None:
        sheet, ways = self.sheet, self.asked.ways
        redundants = tuple(each.spelling for each in self.worked.redundants)
        for number, way in enumerate(dict.fromkeys(ways.values())):
            targets = tuple(self._target(written) for written in ways if ways[written] == way)
            opening = self._limit() if number == 0 else ()
            for target in targets:
                opening += self._place(target.written, is_sought=way in BEAM_WAYS)
            first = len(sheet.steps)
            module = import_module(f"handcalc.steps.deflections.{way.replace('-', '_')}")
            self.moved |= module.work(sheet, Question(self.movements.results, targets, redundants, detail))
            if opening:
                sheet.open_with(first, _closed(opening))
        if ways:
            self._draw()

    def _target(self, written: str) -> Target:
        is_largest = self._largest(written) is Largest.DEFLECTION
        return Target(written, self.labels[written], self.locations[written].point, is_largest)

    def _limit(self) -> Text:
        if self.movements is self.forces:
            return ()
        notation, rounded, exact = (
            self.notation,
            self.forces.results.end_moments,
            self.movements.results.end_moments,
        )
        moments = [
            text(notation.of_end("M", end), " = ", notation.numbers.result(size))
            for end, size in exact.items()
            if not same(size, rounded[end])
        ]
        return text(
            "A movement magnifies the rounding of the table, so it is worked from the moments that the "
            "distribution closes on",
            *((": ", listed(moments)) if moments else ()),
            ". ",
        )

    def _draw(self) -> None:
        results, figures = self.movements.results, self.sheet.flowing()
        for name, plane in self.movements.framework.elevations.items():
            keys = {member.key for member in plane.members}
            places = {self.labels[w]: self.locations[w] for w in self.asked.ways}
            if own := {label: place for label, place in places.items() if place.beyond.member in keys}:
                drawn = ResultDrawings(partial(draw_shape, self.sheet.about(plane).notation, results, own))
                figures.draw(drawn, f"The deflected shape{name and ' of '}{name}, exaggerated.")

    def section(self, written: str) -> SectionResults:
        """What the page has worked, and the rest from the curves."""
        location = self.locations[written]
        member, at = location.measured or (None, None)
        sources = dict.fromkeys(FORCES if member else (), self.forces)
        if not self.estimated:
            is_pin = not member and self.problem.member(location.beyond.member).bar
            sources |= dict.fromkeys("xy" if is_pin else MOVEMENTS, self.movements)
        values = {part: curves.at(part, location.beyond) for part, curves in sources.items()}
        before: dict[str, Expr] = {}
        if side := location.before:
            before = {part: curves.at(part, side) for part, curves in sources.items()}
            before = {part: size for part, size in before.items() if not same(size, values[part])}
        for sizes, names in zip((values, before), self.cut.get(location, ({}, {})), strict=True):
            sizes.update({part: value(name) for part, name in names.items()})
        if moved := self.moved.get(written):
            # The end of a member in a frame has its own rotation, which need not be its joint's.
            parts = "xy" if end_in_frame(self.problem, location) else moved.parts
            values |= {part: moved.parts[part] for part in parts}
            before |= moved.before if location.before else {}
        values = ({"at": at} if member else {}) | values
        return SectionResults(member, values, before, self.labels[written], location.point.is_rounded)

    def amended(self, step: Step, sections: dict[str, SectionResults]) -> Step:
        """The answer opens with what was asked, and the deflected shape is drawn only once."""
        blocks = step.blocks
        if step.kind == "answer" and (rows := list(self._answers(sections))):
            rows += (row for table in blocks if isinstance(table, Table) for row in two_abreast(table))
            rows[-1] = replace(rows[-1], rule_below=False)
            others = (block for block in blocks if not isinstance(block, Table))
            blocks = (Table(((),) * 3, tuple(rows), "lll", placement=_KEY), *self._caveats(), *others)
        if self.asked.ways and not self.problem.is_grid:
            blocks = tuple(
                b for b in blocks if not (isinstance(b, Figure) and isinstance(b.drawings, UnaskedShape))
            )
        return replace(step, blocks=blocks)

    def _caveats(self) -> Iterator[Paragraph]:
        for peak in (peak for peak in self.peaks.values() if peak.equals):
            places = [whereabouts(self.notation, each) or text(each.point.joint) for each in peak.equals]
            yield Paragraph(text("The moment is as large in size at ", listed(places), "."), placement=_KEY)
        if not all(peak.is_general for peak in self.peaks.values()):
            words = text(
                "The largest is taken to lie where it does for ",
                sample_values(self.notation),
                "; other values may put it elsewhere.",
            )
            yield Paragraph(words, placement=_KEY)

    def _answers(self, sections: dict[str, SectionResults]) -> Iterator[Row]:
        given = []
        for written, section in sections.items():
            location, largest = self.locations[written], self._largest(written)
            found = list(self._found(written, section))
            if not found or (found, largest) in given:
                continue
            given.append((found, largest))
            where = whereabouts(self.notation, location)
            heading = text(f"Largest {_LARGEST[largest]}, at " if largest else "At ", section.label)
            heading += text(", ", where) if where else ()
            if end := end_in_frame(self.problem, location):
                heading += text(f" on {self.problem.label(end)}")
            is_upright = not self.problem.is_grid and self.problem.chord(location.beyond.member).x == 0
            *rows, last = answer_rows(self.notation, heading, found, is_upright=is_upright)
            yield from (*rows, replace(last, rule_below=True))

    def _turn(self, section: SectionResults, side: Side, size: Expr) -> Symbol:
        """The name that the working gave it: the place's, or at a hinge the member end's."""
        own, ends = (
            displacement_name(self.notation, Coordinate(section.label, "rotation", far))
            for far in ("", end_of(side).far)
        )
        found = Trace("", "", self.sheet.steps).quantities
        worked = (name for name in (own, ends) if name.name in found and same(found[name.name], size))
        return next(worked, ends if "rotation" in section.before else own)

    def _found(self, written: str, section: SectionResults) -> Iterator[list[tuple[str, Symbol]]]:
        """Each part, with both sides where it jumps. Along a beam, what is zero is left out."""
        location, notation = self.locations[written], self.notation
        beyond, before = self.cut[location] if written in self.asked.forces else ({}, {})
        if written in self.asked.ways:
            beyond = beyond | {part: shift_name(notation, section.label, part) for part in "xy"}
            if "rotation" in section.values:
                beyond["rotation"] = self._turn(section, location.beyond, section.values["rotation"])
            if "rotation" in section.before and location.before:
                before = before | {
                    "rotation": self._turn(section, location.before, section.before["rotation"])
                }
        idle = ("axial", "x") if self.forces.framework.has_only_beams else ()
        for part in (part for part in (*FORCES, *MOVEMENTS) if part in beyond and part in section.values):
            sides = [notation.valued(before[part], section.before[part])] if part in before else []
            if sides or part not in idle or section.values[part] != 0:
                yield [(part, name) for name in (*sides, notation.valued(beyond[part], section.values[part]))]


def _closed(words: Text) -> Text:
    *others, last = words
    return text(*others, last.rstrip() if isinstance(last, str) else last)


def _labels(problem: Problem, points: list[Point]) -> dict[Point, str]:
    taken = {*problem.joints, *map(str, problem.samples), *map(str, problem.given)}
    names = (f"{letter}{number or ''}" for number in count() for letter in _LETTERS)
    free = (name for name in names if name not in taken)
    return {point: point.joint or next(free) for point in dict.fromkeys(points)}
