"""Mechanisms: the independent ones, their combinations, and the work done in each."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property

from handcalc.algebra import (
    Expr,
    Linear,
    Pow,
    S,
    add_up,
    combine,
    eliminate,
    estimate,
    rounded,
    tidy,
)
from handcalc.mechanics.statics.forces import couples_of, handedness, joint_loading, loading_of
from handcalc.methods.plastic.sections import Frame, Section, capacity
from handcalc.model import End, Member, Vector
from handcalc.model.loads import Load, MemberLoad
from handcalc.model.vector import ORIGIN


class Kind(Enum):
    BEAM = "Beam"
    SWAY = "Sway"
    GABLE = "Gable"
    OVERHANG = "Cantilever"
    JOINT = "Joint"
    COMBINED = "Combined"


@dataclass(frozen=True, eq=False)
class Mechanism:
    """Every movement is a multiple of one small angle. Joints turn anticlockwise."""

    frame: Frame
    kind: Kind
    shifts: Mapping[str, Vector] = field(default_factory=dict)
    turns: Mapping[str, Expr] = field(default_factory=dict)
    kinks: Mapping[Section, Expr] = field(default_factory=dict)
    """The rotations of the hinges within members."""
    places: Mapping[Section, Expr] = field(default_factory=dict)
    """Of the hinges that roam."""
    trial: Mapping[Expr, Expr] = field(default_factory=dict)
    """A value for each place that is still an unknown."""
    parts: Mapping[int, Expr] = field(default_factory=dict)
    """How much of each independent mechanism it holds."""

    def estimate(self, value: Expr) -> float:
        return estimate(value.xreplace(self.trial), self.frame.problem.samples)

    def size(self, value: Expr) -> Expr:
        return tidy(-value) if self.estimate(value) < 0 else value

    def place(self, section: Section) -> Expr:
        return self.places.get(section, section.at)

    def shift(self, joint: str) -> Vector:
        return self.shifts.get(joint, ORIGIN)

    def chord_turn(self, member: Member) -> Expr:
        apart = self.shift(member.end) - self.shift(member.start)
        return tidy(self.frame.problem.along(member.key).cross(apart) / member.length) if apart else S.Zero

    def kinks_in(self, member: Member) -> list[tuple[Section, Expr]]:
        return [(section, kink) for section, kink in self.kinks.items() if section.member == member]

    def end_turn(self, end: End) -> Expr:
        problem = self.frame.problem
        member = problem.member(end)
        back = member.length if end == member.key else S.Zero
        bent = add_up(kink * (self.place(section) - back) for section, kink in self.kinks_in(member))
        return tidy(self.chord_turn(member) + handedness(problem, member) * bent / member.length)

    def movement(self, member: Member, at: Expr) -> Vector:
        share, sag = tidy(at / member.length), S.Zero
        for section, kink in self.kinks_in(member):
            near, far = sorted((at, self.place(section)), key=self.estimate)
            sag += kink * near * (member.length - far) / member.length
        on_chord = self.shift(member.start) * (1 - share) + self.shift(member.end) * share
        moved: Vector = on_chord - self.frame.problem.across(member.key) * sag
        return moved

    @cached_property
    def hinges(self) -> dict[Section, Expr]:
        """Each with its rotation."""
        frame, found = self.frame, dict(self.kinks)
        for end, section in frame.ends.items():
            leader = frame.follows.get(end.near)
            joint = self.end_turn(leader) if leader else self.turns.get(end.near, S.Zero)
            found[section] = tidy(frame.sagging(end) * (joint - self.end_turn(end)))
        return {section: found[section] for section in sorted(found, key=frame.order) if found[section] != 0}

    @cached_property
    def works(self) -> list[tuple[Load, Expr]]:
        """Of each load that does any."""
        loads = (load for load in self.frame.problem.loads if not load.terms.is_imposed)
        return [(load, work) for load in loads if (work := self._work_of(load)) != 0]

    def _work_of(self, load: Load) -> Expr:
        problem, couple = self.frame.problem, add_up(couples_of([load]))
        if not isinstance(load, MemberLoad):
            joint = str(load.site)
            forces = (force for force in joint_loading(problem, joint).forces if force.size.load is load)
            pushed = {force.size.value * force.direction.dot(self.shift(joint)) for force in forces}
            return add_up([*pushed, couple * self.turns.get(joint, S.Zero)])
        member = problem.member(load.member)
        works = [couple * self.chord_turn(member)]
        for force in loading_of(problem, [load]).forces:
            near, far = (force.direction.dot(self.shift(joint)) for joint in member.key)
            works.append(force.size.value * (near + (far - near) * force.at / member.length))
        for section, kink in self.kinks_in(member):
            works.append(kink * self.frame.free_moment(section, self.place(section), [load]))
        return add_up(works)

    @cached_property
    def work(self) -> Expr:
        return add_up(work for _, work in self.works)

    @cached_property
    def absorbed(self) -> Expr:
        return add_up(capacity(section.member) * self.size(turn) for section, turn in self.hinges.items())

    @property
    def load_factor(self) -> Expr:
        absorbed, work = self.absorbed, self.work
        if self.trial:
            # An unknown beside a surd in a denominator would take minutes to cancel.
            roots = {
                root: rounded(root, 16) for root in (*absorbed.atoms(Pow), *work.atoms(Pow)) if root.is_number
            }
            absorbed, work = absorbed.xreplace(roots), work.xreplace(roots)
        return tidy(absorbed / work)

    @property
    def roaming(self) -> dict[Expr, Section]:
        """The unknowns, each with the hinge that it places."""
        return {x: section for section, at in self.places.items() for x in self.trial if at.has(x)}

    def driven(self) -> "Mechanism":
        """Moving the way that the loads push it."""
        return self.times(S.NegativeOne) if self.estimate(self.work) < 0 else self

    def times(self, scale: Expr) -> "Mechanism":
        return replace(combined([self], {0: scale}), kind=self.kind, parts=_scaled(self.parts, scale))

    def placed(self, values: Mapping[Expr, Expr]) -> "Mechanism":
        """With values for the places that were unknown."""

        def put(value: Expr) -> Expr:
            return tidy(value.xreplace(values))

        return Mechanism(
            self.frame,
            self.kind,
            {joint: Vector(put(shift.x), put(shift.y)) for joint, shift in self.shifts.items()},
            {joint: put(turn) for joint, turn in self.turns.items()},
            {section: put(kink) for section, kink in self.kinks.items()},
            {section: put(at) for section, at in self.places.items()},
            parts={number: put(count) for number, count in self.parts.items()},
        )


def _scaled(parts: Mapping[int, Expr], scale: Expr) -> dict[int, Expr]:
    return {number: tidy(count * scale) for number, count in parts.items()}


def combined(independent: Sequence[Mechanism], parts: Mapping[int, Expr]) -> Mechanism:
    used = [(count, independent[number]) for number, count in parts.items()]
    shifts: dict[str, Vector] = {}
    for count, each in used:
        for joint, shift in each.shifts.items():
            shifts[joint] = shifts.get(joint, ORIGIN) + shift * count
    return Mechanism(
        independent[0].frame,
        Kind.COMBINED,
        shifts,
        combine((count, Linear(each.turns)) for count, each in used).terms,
        combine((count, Linear(each.kinks)) for count, each in used).terms,
        {section: at for _, each in used for section, at in each.places.items()},
        {name: at for _, each in used for name, at in each.trial.items()},
        dict(sorted(parts.items())),
    )


def with_hinges(independent: Sequence[Mechanism], hinges: Collection[Section]) -> Mechanism | None:
    """The combination in which every other hinge closes, if there is just one."""
    closed = dict.fromkeys(
        section for each in independent for section in each.hinges if section not in hinges
    )
    rows = [
        Linear({n: each.hinges[section] for n, each in enumerate(independent) if section in each.hinges})
        for section in closed
    ]
    keys = sorted(range(len(independent)), key=lambda n: not independent[n].shifts)
    found = eliminate(rows, keys).null_vectors()
    return combined(independent, found[0]).driven() if len(found) == 1 else None


def beam_mechanism(frame: Frame, section: Section, at: Expr, trial: Expr | None = None) -> Mechanism:
    """The part before the hinge turns through the unit angle. With a `trial` place, `at` is an unknown."""
    length, tried = section.member.length, {}
    if trial is not None:
        tried, at = {at: tidy(trial / frame.per_plan(section))}, at * frame.per_plan(section)
    kinks = {section: S.One if at == length else tidy(length / (length - at))}
    return Mechanism(frame, Kind.BEAM, kinks=kinks, places={section: at}, trial=tried).driven()


def joint_mechanisms(frame: Frame) -> list[Mechanism]:
    return [Mechanism(frame, Kind.JOINT, turns={joint: S.One}).driven() for joint in frame.turning]


def sway_mechanisms(frame: Frame) -> list[Mechanism]:
    """One for each chord that can turn while those to its left do not: a storey, or a gable, at a time."""
    problem = frame.problem

    def along(joint: str, way: Vector) -> Linear[object]:
        return Linear({(joint, axis): share for axis, share in enumerate((way.x, way.y)) if share != 0})

    def leftmost(member: Member) -> list[tuple[float, float]]:
        return sorted(problem.position(joint).estimate(problem.samples) for joint in member.key)

    rows = [along(joint, way) for joint, support in problem.supports.items() for way in support.holds]
    for member in problem.members:
        chord = problem.chord(member.key)
        square = chord.turned_left() * (1 / chord.dot(chord))
        rows.append(along(member.end, chord) - along(member.start, chord))
        rows.append(along(member.end, square) - along(member.start, square) - Linear({member: S.One}))
    keys = [*sorted(problem.members, key=leftmost), *((j, axis) for j in problem.joints for axis in (0, 1))]
    solved, found = eliminate(rows, keys), []
    for key, mode in zip(solved.free, solved.null_vectors(), strict=True):
        if isinstance(key, Member):
            moved = {j: Vector(mode.get((j, 0), S.Zero), mode.get((j, 1), S.Zero)) for j in problem.joints}
            shifts = {joint: shift for joint, shift in moved.items() if shift}
            found.append(Mechanism(frame, _kind(frame, key, shifts), shifts).driven())
    return found


def _kind(frame: Frame, member: Member, shifts: Mapping[str, Vector]) -> Kind:
    problem, chord = frame.problem, frame.problem.chord(member.key)
    if all(map(frame.is_tip, shifts)):
        return Kind.OVERHANG
    if all(shift.x == 0 for shift in shifts.values()):
        return Kind.BEAM
    is_rafter = chord.x != 0 and chord.y != 0 and not problem.supports.keys() & set(member.key)
    return Kind.GABLE if is_rafter else Kind.SWAY


def pairs(independent: Sequence[Mechanism]) -> Iterator[Mechanism]:
    """Each sway with so much of one other mechanism that a hinge closes, and the joints turned to suit."""
    for first, sway in enumerate(independent):
        for second, other in enumerate(independent):
            if sway.kind is not Kind.SWAY or first == second or other.work == 0:
                continue
            shared = (section for section in sway.hinges if section in other.hinges)
            counts = [tidy(-sway.hinges[section] / other.hinges[section]) for section in shared]
            for count in dict.fromkeys(counts):
                if sway.estimate(count) > 0 and (other.kind is not Kind.SWAY or first < second):
                    yield _with_joints_turned(independent, {first: S.One, second: count})


def _with_joints_turned(independent: Sequence[Mechanism], parts: dict[int, Expr]) -> Mechanism:
    start = combined(independent, parts)
    for number, joint in enumerate(independent):
        if joint.kind is Kind.JOINT and joint.work == 0:
            closing = {s: tidy(-start.hinges.get(s, S.Zero) / turn) for s, turn in joint.hinges.items()}
            costs = {
                count: sum(
                    abs(start.estimate(capacity(s.member) * (count - own))) for s, own in closing.items()
                )
                for count in (S.Zero, *closing.values())
            }
            if (best := min(costs, key=costs.__getitem__)) != 0:
                parts[number] = best
    return combined(independent, parts)
