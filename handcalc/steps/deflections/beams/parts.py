"""The M/EI diagram by parts, and the tables of their areas and centroids."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, pairwise

from handcalc.algebra import Expr, S, tidy
from handcalc.basics.records import record
from handcalc.figures.curvature import Spandrel, draw_parts
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.sheet import value
from handcalc.steps.deflections.beams.plan import Place, Run
from handcalc.steps.deflections.beams.terms import Term, beyond, written
from handcalc.steps.deflections.beams.working import Working
from handcalc.trace.blocks import Table, row
from handcalc.trace.drawing import Drawing
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ZERO, Bracket, Formula, Symbol, on_one_line, signed, total
from handcalc.trace.symbols import named
from handcalc.trace.text import Words, listed, sentence, text

_SHAPES = ("rectangle", "triangle", "parabola", "cubic")


@record
class Part:
    """One term of the moment over EI. It runs from the joint `start` and is tallest at `stop`."""

    number: int
    term: Term
    start: str
    stop: str
    rigidity: Expr | None
    """None for a curvature from temperature, which is the term itself."""


@record
class Area:
    size: Symbol
    arm: Formula
    """From its centroid to the place that it was tabulated for."""


class Parts:
    """Of every run. Each run is worked outward from its reference joint."""

    def __init__(self, working: Working) -> None:
        self.working, self.beam, self.notation = working, working.beam, working.notation
        self.references = {run: self._reference(run) for run in working.plan.runs}
        self._numbers = count(1)
        self._parts = {run: list(self._cut_up(run)) for run in working.plan.runs}
        self._areas: dict[tuple[Part, Expr], Symbol] = {}
        self._tables: dict[tuple[Run, Expr], list[Area]] = {}

    def _reference(self, run: Run) -> str:
        """Where the slope is known, or else the support beside the places."""
        first, other = run.conditions
        if other.turns or all(place.at >= self.beam.at[other.joint] for place in run.places):
            return other.joint
        return first.joint

    def far_condition(self, run: Run) -> Coordinate | None:
        """The known deflection that is not at the reference."""
        return next((key for key in run.conditions if key.joint != self.references[run]), None)

    def _cut_up(self, run: Run) -> Iterator[Part]:
        """It starts afresh at a support and at a change of section."""
        beam, reference = self.beam, self.references[run]
        changes = [
            after.near
            for before, after in pairwise(beam.spans(run.start, run.stop))
            if after.near in beam.problem.supports
            or (beam.rigidity(before), beam.bow(before)) != (beam.rigidity(after), beam.bow(after))
        ]
        for left, right in pairwise([run.start, *changes, run.stop]):
            outward = (left, right) if beam.at[left] >= beam.at[reference] else (right, left)
            # Parts that a place cuts short keep their shapes only if they grow towards it.
            is_cut = any(beam.at[left] < place.at < beam.at[right] for place in run.places)
            ways = [outward] if is_cut else [outward, outward[::-1]]
            start, stop = min(ways, key=lambda way: (len(beam.moment(*way)), not beam.is_outer(way[0])))
            span = beam.spans(left, right)[0]
            if (rigidity := beam.rigidity(span)) is not None:
                for term in beam.moment(start, stop):
                    yield Part(next(self._numbers), term, start, stop, rigidity)
            if beam.bow(span) != 0:
                yield Part(next(self._numbers), Term(beam.bow(span), S.Zero, 0), start, stop, None)

    def explain(self) -> None:
        """How the parts were made, and the rule for their areas."""
        beam, parts = self.beam, [part for own in self._parts.values() for part in own]
        if not parts:
            return
        sources = dict.fromkeys((part.start, part.stop) for part in parts if part.rigidity is not None)
        taken = listed([f"from {start} to {stop}" for start, stop in sources])
        cut = any(p.term.name and p.term.at == 0 and not beam.is_outer(p.start) for p in parts)
        words = text()
        if sources:
            words = text("Each part is the moment of one force, couple or load, taken ", taken)
            words += text(", starting with the moment and shear at a cut" * cut, ". ")
        if any(part.term.power > 1 and part.term.at != 0 for part in parts):
            words += text(
                "A distributed load runs on, so where it changes or stops the difference is added. "
            )
        b, h, n = map(named, "bhn")
        rule = "A part of degree {n}, base {b} and height {h} has the area {area}, "
        rule += "with its centroid {arm} from its tall end."
        self.working.sheet.say(words, sentence(rule, area=b * h / (n + 1), arm=b / (n + 2)))
        for part in parts:
            if part.rigidity is None:
                self.working.bow(beam.spans(part.start, part.stop)[0])

    def drawing(self) -> Drawing:
        beam, numbers, shapes = self.beam, self.notation.numbers, []
        stops: dict[float, Expr] = {}
        for run, parts in self._parts.items():
            stops |= {beam.at[joint]: beam.x[joint] for joint in (run.start, run.stop)}
            for part in parts:
                thin = tidy(beam.x[part.start] + beam.heading(part.start, part.stop) * part.term.at)
                height = tidy(
                    part.term.derivative(0, beam.distance(part.start, part.stop)) / (part.rigidity or 1)
                )
                ends = beam.problem.estimate(thin), beam.at[part.stop]
                words = self.notation.over_rigidity(height)
                shapes.append(
                    Spandrel(part.number, *ends, beam.problem.estimate(height), part.term.power, words)
                )
                stops |= dict(zip(ends, (thin, beam.x[part.stop]), strict=True))
        gaps = [(a, b, numbers.datum(tidy(stops[b] - stops[a]))) for a, b in pairwise(sorted(stops))]
        return draw_parts(shapes, gaps, self.letters(), self.width())

    def letters(self) -> dict[str, float]:
        """The ends of the runs, their supports, and the places that have names."""
        beam, found = self.beam, dict[str, float]()
        for run in self._parts:
            joints = (run.start, run.stop, *(key.joint for key in run.conditions))
            found |= {joint: beam.at[joint] for joint in joints}
            found |= {place.label: place.at for place in run.places if place.x is not None}
        return found

    @property
    def are_drawn(self) -> bool:
        return any(self._parts.values())

    def _reached(self, run: Run, at: float) -> Iterator[tuple[Part, bool]]:
        """The parts between the reference and a place, and whether each is whole."""
        beam, margin = self.beam, self.working.plan.margin
        low, high = sorted((beam.at[self.references[run]], at))
        for part in self._parts[run]:
            heading = beam.heading(part.start, part.stop)
            thin = beam.at[part.start] + heading * beam.problem.estimate(part.term.at)
            left, right = sorted((thin, beam.at[part.stop]))
            if min(right, high) - max(left, low) > margin:
                yield part, low - margin <= left and right <= high + margin

    def areas(self, run: Run, place: Place, *intro: Words) -> list[Area]:
        """Between the reference and the place. They are tabulated, after the `intro`, the first time."""
        if (run, place.x) in self._tables:
            return self._tables[run, place.x]
        areas, rows = [], []
        for part, is_whole in self._reached(run, place.at):
            area, cells = self._row(part, is_whole, place)
            areas.append(area)
            rows.append(cells)
        self._tables[run, place.x] = areas
        if rows:
            self.working.sheet.say(*intro)
            far = self.far_condition(run)
            has_arms = (far and far.joint == place.joint) or not all(
                key.turns for key in self.working.wanted(run, place)
            )
            head: list[Words] = ["Part", "Shape and height", "Area", f"Arm about {self.name_of(place)}"]
            kept = [n for n in range(4 if has_arms else 3) if any(cells[n] for cells in rows)]
            heading, *body = (row(*(cells[n] for n in kept)) for cells in (head, *rows))
            if len(kept) > 2:  # otherwise it only repeats areas
                self.working.sheet.add(Table(heading.cells, tuple(body), "l" * len(kept)))
        return areas

    def name_of(self, place: Place) -> str:
        return place.label if place.is_asked or place.joint else "the peak"

    def _row(self, part: Part, is_whole: bool, place: Place) -> tuple[Area, list[Words]]:
        sheet, beam, notation, datum = (
            self.working.sheet,
            self.beam,
            self.notation,
            self.working.length,
        )
        heading, n = beam.heading(part.start, part.stop), part.term.power
        assert place.x is not None
        tall = beam.x[part.stop] if is_whole else place.x
        base = tidy(heading * (tall - beam.x[part.start]) - part.term.at)
        write, cells = self.working.over_rigidity, list[Words]()
        if (part, base) in self._areas:
            size = self._areas[part, base]
            cells += [size, "", write(value(size))]
        else:
            subscript = str(part.number) + ("" if is_whole else f",{place.label}")
            formula, filled = (self._written(part, datum(base), named=named) for named in (True, False))
            height, height_line = sheet.work_inline(
                notation.name("h", subscript), formula, named=False, filled=filled, write=write
            )
            area = Bracket(on_one_line(datum(base))) * height / (n + 1)
            size, line = sheet.work_inline(
                notation.name("A", subscript), area, named=False, write=write, repeats=True
            )
            self._areas[part, base] = size
            shape = _SHAPES[n] if n < len(_SHAPES) else f"degree {n}"
            cells += [size, text(f"{shape}: ", height_line), line]
        gap = tidy(heading * (place.x - tall))
        sign = -1 if notation.is_negative(gap) else 1
        inward = datum(base) / (n + 2) if base.is_number else datum(tidy(base / (n + 2)))
        arm = total([datum(sign * gap), signed(sign, inward)])
        name = notation.name("d", f"{part.number},{place.label}")
        found, line = sheet.work_inline(name, arm, named=False, write=datum)
        return Area(size, datum(value(found))), [*cells, line]

    def _written(self, part: Part, base: Formula, *, named: bool = False, power: int = 0) -> Formula:
        term = replace(part.term, power=part.term.power + power)
        if part.rigidity is None:
            bow = self.working.bow(self.beam.spans(part.start, part.stop)[0])
            return written(self.notation, replace(term, name=bow), base, named=named)
        return written(
            self.notation, term, base, named=named, under=self.notation.rigidity_text(part.rigidity)
        )

    def level(self, run: Run, place: Place, slope: Formula, *why: Words) -> Place | None:
        """Finds where the areas from the reference cancel its `slope`, which is positive anticlockwise."""
        beam, notation, reference = self.beam, self.notation, self.references[run]
        heading = 1 if place.at > beam.at[reference] else -1
        start = heading * evaluate(slope)
        terms, growing, passed = [Term(start, S.Zero, 0)], [], []
        for part, is_whole in self._reached(run, place.at):
            flexibility, term = 1 / (part.rigidity or S.One), part.term.integrated()
            if (is_whole and abs(beam.at[part.stop] - place.at) > self.working.plan.margin) or (
                beam.heading(part.start, part.stop) != heading
            ):
                length = beam.distance(part.start, part.stop)
                terms.append(Term(flexibility * term.derivative(0, length), S.Zero, 0))
                passed.append(self._written(part, notation.numbers.datum(tidy(length - term.at)), power=1))
            else:
                at = tidy(beam.distance(reference, part.start) + term.at)
                terms.append(Term(flexibility * term.size, at, term.power))
                growing.append((part, at))
        found = self.working.level_place(run, place, reference, heading, terms)
        if found is None:
            return None
        level, x = found
        areas = (self._written(part, beyond(notation, x, at, Bracket), power=1) for part, at in growing)
        self.working.sheet.say(*why, ". With ", x, f" from {reference}:")
        self.working.state_root(total([notation.over_rigidity(tidy(start)), *passed, *areas]), x)
        return level

    def moments(self, areas: list[Area]) -> list[Formula]:
        return [area.size * Bracket(on_one_line(area.arm)) for area in areas]

    def along(self, slope: Formula, run: Run, x: Expr) -> Formula:
        """What a slope at the reference adds to the height at x."""
        distance = tidy(x - self.beam.x[self.references[run]])
        if distance == 0 or evaluate(slope) == 0:
            return ZERO
        sign = -1 if self.notation.is_negative(distance) else 1
        return signed(sign, slope * Bracket(on_one_line(self.working.length(sign * distance))))

    def heading(self, run: Run, place: Place) -> int:
        return 1 if place.at >= self.beam.at[self.references[run]] else -1

    def width(self) -> float:
        """Of a figure, in pixels. Two of one run stand side by side."""
        return 230.0 if len(self._parts) == 1 and sum(map(len, self._parts.values())) <= 4 else 500.0
