"""Chooses the lengths of beam that a person would work to reach the places asked for."""

from dataclasses import dataclass, field, replace

from handcalc.algebra import Expr, tidy
from handcalc.basics.records import record
from handcalc.mechanics.kinematics.movements import Coordinate
from handcalc.model import End
from handcalc.steps.deflections.beams.beam import Beam
from handcalc.steps.deflections.beams.sketch import Segment, Sketch, pairs_of, segments_of
from handcalc.steps.deflections.beams.supports import holds_up
from handcalc.steps.deflections.way import Target

CLOSE = 1e-7
"""Of the beam's length."""
_WORTH_COMPARING = 0.25
"""Another level point that moves by less than this share of the greatest deflection is plainly no rival."""


@record
class Place:
    label: str
    at: float
    x: Expr | None
    """None for a level point that the working has yet to find."""
    joint: str = ""
    is_asked: bool = False
    """Its rotation is wanted too."""
    is_level: bool = False


@dataclass(eq=False)
class Run:
    """A length of one segment, the two known movements that place it, and the places to be worked in it."""

    segment: Segment
    start: str
    stop: str
    conditions: tuple[Coordinate, Coordinate]
    places: list[Place] = field(default_factory=list)


class Plan:
    def __init__(self, beam: Beam, targets: tuple[Target, ...]) -> None:
        self.beam, self.segments = beam, segments_of(beam)
        self.sketch = Sketch(beam, self.segments)
        self.margin = CLOSE * (beam.at[beam.joints[-1]] - beam.at[beam.joints[0]])
        self.places = {target.written: self._place(target) for target in targets}
        self.rivals: list[Place] = []
        """Where else near the greatest deflection it might have been."""
        self.searched: list[str] = []
        """The joints of the length in which those were sought."""
        for target in targets:
            if target.is_largest:
                self.places[target.written] = self._with_rivals(self.places[target.written])
        # A place that is asked for twice is worked once, as a level point if it is one.
        asked = sorted(self.places.values(), key=lambda place: not place.is_level)
        wanted, self.runs = [*asked, *self.rivals], list[Run]()
        for segment in reversed(self.segments):
            runs = self._runs(segment, [place for place in wanted if self._needs(segment, place)])
            hinges = (key.joint for run in runs for key in run.conditions if not key.turns)
            wanted += [self.joint(joint) for joint in hinges if not holds_up(beam, joint)]
            self.runs[:0] = runs

    def joint(self, joint: str) -> Place:
        return Place(joint, self.beam.at[joint], self.beam.x[joint], joint)

    def _place(self, target: Target) -> Place:
        beam, point = self.beam, target.point
        x = beam.problem.plan_x(point.member, point.at)
        joint = point.joint or next((name for name in point.member if tidy(beam.x[name] - x) == 0), "")
        if joint:
            return replace(self.joint(joint), is_asked=True)
        return Place(target.label, beam.problem.estimate(x), x, is_asked=True)

    def segments_at(self, place: Place) -> list[Segment]:
        """From left to right. A hinge has two."""
        found = (each for each in self.segments if self._is_in(each, place))
        return sorted(found, key=lambda segment: self.beam.at[segment.joints[0]])

    def _is_in(self, segment: Segment, place: Place) -> bool:
        return self.beam.at[segment.joints[0]] <= place.at <= self.beam.at[segment.joints[-1]]

    def _needs(self, segment: Segment, place: Place) -> bool:
        if not self._is_in(segment, place):
            return False
        needs_rotation = place.is_asked and Coordinate(place.joint, "rotation") not in segment.known
        return needs_rotation or Coordinate(place.joint, "y") not in segment.known

    def _runs(self, segment: Segment, places: list[Place]) -> list[Run]:
        """Runs that overlap are one, which keeps the conditions of the longer."""
        at = self.beam.at
        runs: list[Run] = []
        for run in sorted((self._run_to(segment, p) for p in places), key=lambda r: at[r.start] - at[r.stop]):
            for other in runs:
                shared = min(at[run.stop], at[other.stop]) - max(at[run.start], at[other.start])
                if shared > 0:
                    other.start = min(run.start, other.start, key=at.__getitem__)
                    other.stop = max(run.stop, other.stop, key=at.__getitem__)
                    other.places += run.places
                    break
            else:
                runs.append(run)
        for run in runs:
            run.places = [place for place in dict.fromkeys(places) if place in run.places]
        return sorted(runs, key=lambda run: at[run.start])

    def _run_to(self, segment: Segment, place: Place) -> Run:
        """The shortest, from supports alone if it can be, and from one fixed end rather than two supports."""
        beam, at = self.beam, self.beam.at
        before = [joint for joint in segment.joints if at[joint] <= place.at][-1]
        after = next(joint for joint in segment.joints if at[joint] >= place.at)

        def run(pair: tuple[Coordinate, Coordinate]) -> Run:
            joints = sorted([before, after, *(key.joint for key in pair)], key=at.__getitem__)
            return Run(segment, joints[0], joints[-1], pair, [place])

        def effort(each: Run) -> tuple[bool, float, bool, bool]:
            first, other = each.conditions
            hangs = any(not (key.turns or holds_up(beam, key.joint)) for key in each.conditions)
            return hangs, at[each.stop] - at[each.start], first.joint != other.joint, other.turns

        return min(map(run, pairs_of(segment)), key=effort)

    def _with_rivals(self, largest: Place) -> Place:
        """Looks in its own span and any overhang of that, and says whether it is itself a level point."""
        beam, sketch = self.beam, self.sketch
        segment = next(each for each in self.segments if self._is_in(each, largest))
        own = self._run_to(segment, largest)
        held = [joint for joint in segment.joints if holds_up(beam, joint)]
        before = [joint for joint in held if beam.at[joint] <= beam.at[own.start]]
        after = [joint for joint in held if beam.at[joint] >= beam.at[own.stop]]
        start = before[-1] if len(before) > 1 else segment.joints[0]
        stop = after[0] if len(after) > 1 else segment.joints[-1]
        self.searched = beam.between(start, stop)
        size = abs(sketch.y(segment, largest.at))
        for at in sketch.level_points(segment, start, stop):
            joint = next((name for name in self.searched if abs(beam.at[name] - at) < self.margin), "")
            if abs(at - largest.at) < 1e3 * self.margin:
                largest = replace(largest, is_level=Coordinate(joint, "rotation") not in segment.known)
            elif abs(sketch.y(segment, at)) > _WORTH_COMPARING * size:
                self.rivals.append(self.joint(joint) if joint else self._level_point(at))
        for joint in (start, stop):
            is_loose = not holds_up(beam, joint) or abs(sketch.y(segment, beam.at[joint])) > size / 4
            if is_loose and joint != largest.joint:
                self.rivals.append(self.joint(joint))
        return largest

    def _level_point(self, at: float) -> Place:
        label = self.beam.problem.label(self.span_at(at))
        count = sum(rival.label.partition(",")[0] == label for rival in self.rivals)
        return Place(f"{label},{count + 1}" if count else label, at, None, is_level=True)

    def span_at(self, at: float) -> End:
        beam = self.beam
        return next(span for span in beam.spans(beam.joints[0], beam.joints[-1]) if beam.at[span.far] >= at)
