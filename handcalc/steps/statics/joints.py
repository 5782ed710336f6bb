"""Each joint as a free body: axial forces and reactions from the end shears and moments."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, repeat

from handcalc.algebra import Expr, S, tidy
from handcalc.figures.free_bodies.joint_forces import draw_joint_forces
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate, rigid_ends
from handcalc.mechanics.statics.forces import (
    is_loaded_along,
    joint_loading,
    lever_shares,
    member_loading,
    whole_loading,
)
from handcalc.model import RIGHT, UP, End, Problem, Vector
from handcalc.sheet import Notation, Sheet, not_zero, value
from handcalc.sheet.kinds import structure_kind
from handcalc.sheet.rules import load_shares, multiples_of
from handcalc.steps.closing.requested_results import restrains
from handcalc.steps.solving.relations import Compatibility, Relation, Solver
from handcalc.steps.statics.cells import worked_out
from handcalc.steps.statics.sloping_joints import sides_of_slope, slopes, sloping_joints
from handcalc.trace.formula import ONE, Formula, Symbol, total
from handcalc.trace.rules import Term
from handcalc.trace.text import Text, joined, listed_names, text

_MOST_JOINTS_DRAWN = 3


def multiples(notation: Notation, counted: Iterable[tuple[Expr, Symbol]]) -> list[Formula]:
    """Each quantity times its count, without the terms that are zero."""
    return [notation.times(count, name) for count, name in counted if count != 0 and name.value != 0]


def _couples(
    sheet: Sheet, joint: str, axis: Vector, moments: Mapping[End, Symbol], axial: Mapping[End, Symbol]
) -> Iterator[tuple[Expr, Symbol]]:
    problem = sheet.notation.problem
    for end in rigid_ends(problem, joint):
        for component, own_axis in sheet.framework.end_axes(end).items():
            couple = moments[end] if component is Component.ROTATION else axial[problem.member(end).key]
            yield own_axis.dot(axis), couple


def couples_at(
    sheet: Sheet, joint: str, axis: Vector, moments: Mapping[End, Symbol], axial: Mapping[End, Symbol]
) -> list[Formula]:
    """The members' end moments and torques at a joint, less the couples applied to it."""
    notation, problem = sheet.notation, sheet.notation.problem
    terms = multiples(notation, _couples(sheet, joint, axis, moments, axial))
    applied = joint_loading(problem, joint).moments(problem.position(joint), notation.sense.opposite)
    return [*terms, *notation.load_terms(applied)]


@dataclass(eq=False, repr=False)
class Joints:
    sheet: Sheet
    moments: Mapping[End, Symbol]
    shears: Mapping[End, Symbol]
    springs: Mapping[Coordinate, Symbol]
    """What each spring does to its joint."""
    tensions: dict[End, Symbol] = field(default_factory=dict)
    """In a grid, the torques."""
    used: set[tuple[str, Vector]] = field(default_factory=set)
    """The joints and directions whose balance has given an axial force."""

    def __post_init__(self) -> None:
        self.notation, self.problem = self.sheet.notation, self.sheet.notation.problem
        self.framework = self.sheet.framework

    def _elevation(self, end: End) -> Problem:
        return self.framework.elevation(self.problem.member(end))

    def _axial_key(self, end: End) -> End:
        """One name serves both ends of a member that has no load along it."""
        member = self.problem.member(end)
        return end if is_loaded_along(self._elevation(end), member) else member.key

    def _pulls(self, joint: str, way: Vector) -> dict[End, Expr]:
        counts = {end: self._elevation(end).along(end).dot(way) for end in self.problem.ends_at(joint)}
        return {self._axial_key(end): count for end, count in counts.items() if count != 0}

    def _shears_and_loads(self, joint: str, way: Vector) -> list[Formula]:
        ends = self.problem.ends_at(joint)
        counts = [(-self._elevation(end).across(end).dot(way), self.shears[end]) for end in ends]
        shears = multiples(self.notation, counts)
        return [*shears, *self.notation.load_terms(joint_loading(self.problem, joint).components(way))]

    def _known_forces(self, joint: str, way: Vector) -> list[Formula]:
        shares = {Coordinate(joint, "x"): way.x, Coordinate(joint, "y"): way.y}
        pushes = [(share, self.springs[key]) for key, share in shares.items() if key in self.springs]
        return [*self._shears_and_loads(joint, way), *multiples(self.notation, pushes)]

    def _force_terms(self, joint: str, way: Vector, *, springs: bool) -> list[Term]:
        """The shears and loads on a joint, for a rule."""
        ends = self.problem.ends_at(joint)
        counts = [(-self._elevation(end).across(end).dot(way), self.shears[end]) for end in ends]
        shares = {Coordinate(joint, "x"): way.x, Coordinate(joint, "y"): way.y}
        pushes = [
            (share, self.springs[key]) for key, share in shares.items() if springs and key in self.springs
        ]
        loads = load_shares(joint_loading(self.problem, joint).components(way))
        return [*multiples_of(counts, "shear"), *loads, *multiples_of(pushes, "spring")]

    def _reaction_terms(self, joint: str, part: str) -> list[Term]:
        """`left_over`, for a rule."""
        problem = self.problem
        if (axis := self.framework.support_axes(joint).get(part)) is None:
            way = RIGHT if part == "x" else UP
            pulls = ((count, self.tensions[key]) for key, count in self._pulls(joint, way).items())
            terms = [*self._force_terms(joint, way, springs=False), *multiples_of(pulls, "axial")]
            return [term.times(S.NegativeOne) for term in terms]
        couples = _couples(self.sheet, joint, axis, self.moments, self.tensions)
        applied = joint_loading(problem, joint).moments(problem.position(joint), self.notation.sense.opposite)
        return [*multiples_of(couples, "end-moment"), *load_shares(applied)]

    @property
    def axial_forces(self) -> dict[End, Symbol]:
        ends = (end for member in self.problem.members for end in member.ends)
        return {end: self.tensions[self._axial_key(end)] for end in ends}

    def _free_ways(self) -> Iterator[tuple[str, Vector, str]]:
        """Each direction in which no support holds a joint, and the name of its equation."""
        # A free tip comes first, so that rounding elsewhere cannot put a force into an overhang.
        for joint in sorted(self.problem.joints, key=lambda joint: len(self.problem.ends_at(joint)) > 1):
            holds = self.problem.support(joint).holds
            sliding = [{UP: RIGHT, RIGHT: UP}.get(way, way.turned_left()) for way in holds]
            for way in {0: [RIGHT, UP], 1: sliding, 2: []}[len(holds)]:
                note = {RIGHT: "horizontal forces", UP: "vertical forces"}.get(way, "forces along the slope")
                yield joint, way, f"{note} at {joint}"

    def _use(self, joint: str, way: Vector) -> list[Formula]:
        self.used.add((joint, way))
        return self._known_forces(joint, way)

    def spare_equations(self) -> Iterator[tuple[Vector, str, list[Formula]]]:
        """The forces on a joint in each free direction that gave no axial force. They add up to zero."""
        problem, twists = self.problem, structure_kind(self.problem).twists
        for joint, way, note in self._free_ways():
            first, *others = problem.ends_at(joint)
            is_tip = not others and joint not in problem.supports and not problem.member(first).bar
            if (joint, way) not in self.used and not is_tip and not (twists and way != UP):
                pulls = [(count, self.tensions[key]) for key, count in self._pulls(joint, way).items()]
                yield way, note, [*multiples(self.notation, pulls), *self._known_forces(joint, way)]

    def _relations(self) -> Iterator[Relation[End]]:
        for member in self.problem.members:
            along = member_loading(self.problem, member).components(self.problem.along(member.key))
            if along:
                terms = {member.key.other: S.One, member.key: S.NegativeOne}
                note = f"along {self.problem.label(member.key)}"
                yield Relation(
                    terms, partial(self.notation.load_terms, along), note, partial(load_shares, along)
                )
        for joint, way, note in self._free_ways():
            in_full = partial(self._force_terms, joint, way, springs=True)
            yield Relation(self._pulls(joint, way), partial(self._use, joint, way), note, in_full)

    def _equally_stiff(self, state: Mapping[End, Expr]) -> Relation[End]:
        """Forces in balance by themselves do no work on the members' stretch, which is ∫N dx/EA."""
        terms, rest = {}, []
        for key, share in state.items():
            member = self.problem.member(key)
            if key == member.key:
                terms[key] = tidy(share * member.length)
                along = self.problem.along(key)
                for force in member_loading(self.problem, member).forces:
                    term = force.times(-share * force.direction.dot(along) * (member.length - force.at))
                    rest += [self.notation.load_term(term)] if term.multiplier != 0 else []
        return Relation(terms, lambda: rest, "equal EA")

    def nothing_along_beam(self) -> bool:
        supports = self.problem.supports.values()
        return (
            self.problem.is_beam
            and not whole_loading(self.problem).components(RIGHT)
            and all(way in (RIGHT, UP) for support in supports for way in support.holds)
            and all(force.value == 0 for key, force in self.springs.items() if key.direction == "x")
            and all(force.value == 0 for force in self.tensions.values())
        )

    def take_mean_tensions(self, means: Mapping[End, Symbol]) -> None:
        """A load along a member reaches its ends by the lever rule."""
        notation = self.notation
        for key, mean in means.items():
            self.tensions[key] = mean
            if is_loaded_along(self._elevation(key), self.problem.member(key)):
                terms = notation.load_terms(lever_shares(self.problem, key, self.problem.along(key)))
                formula = total([mean, *terms])
                self.tensions[key] = self.sheet.work(notation.of_end("N", key), formula, notation.units.force)

    def explain(self) -> None:
        if structure_kind(self.problem).twists or self.nothing_along_beam():
            loaded = any(joint_loading(self.problem, joint).forces for joint in self.problem.supports)
            also = ", and any load on its joint" if loaded else ""
            self.sheet.say(f"A support carries the end shears beside it{also}.")
            return
        unknown = any(not m.bar and m.rise is None and m.axial_rigidity is None for m in self.problem.members)
        found = "the axial forces, tension positive, and then the reactions" if unknown else "its reactions"
        joint = "joint" if unknown else "supported joint"
        reverse = "" if self.problem.is_truss else "A member’s end forces act in reverse on its joints. "
        words = text(f"{reverse}The balance of each {joint} gives {found}.", self._slopes())
        cuts = sloping_joints(self.notation, self.springs)
        cuts = {name: cut for name, cut in cuts.items() if unknown or name in self.problem.supports}
        if not cuts:
            self.sheet.say(words)
            return
        shown = dict(islice(cuts.items(), _MOST_JOINTS_DRAWN))
        prose, figure = self.sheet.columns() if len(shown) < _MOST_JOINTS_DRAWN else (self.sheet, self.sheet)
        prose.say(words)
        drawings = draw_joint_forces(self.problem, shown, self.notation.numbers)
        how = "every bar drawn in tension" if self.problem.is_truss else "the moments left out"
        figure.draw(drawings, f"The forces at {listed_names(shown)}, with {how}.")

    def _slopes(self) -> Text:
        """The cosines by which the forces of sloping members are resolved."""
        notation, problem = self.notation, self.problem
        framed = {joint for member in problem.members if not member.bar for joint in member.key}
        alike: dict[tuple[Formula, ...], list[str]] = {}
        for member in problem.members:
            if slopes(problem, member.key) and set(member.key) & {*framed, *problem.supports}:
                alike.setdefault(sides_of_slope(notation, member.key), []).append(problem.label(member.key))
        parts = []
        for (run, rise, length), names in alike.items():
            cosine, sine = self._ratio(run / length), self._ratio(rise / length)
            parts.append(text("cosine ", cosine, " and sine ", sine, f" for {listed_names(names)}"))
        return text(" The acute angle to the horizontal has ", joined("; ", parts), ".") if parts else ()

    def _ratio(self, ratio: Formula) -> Formula:
        """With the form 1/2.6 too, where the lines that follow divide by that."""
        multiplier = self.notation.times(self.sheet.value_of(ratio), ONE)
        _, line = worked_out(self.sheet, ratio, multiplier)
        return line

    def work_axial_forces(self) -> dict[End, Symbol]:
        notation = self.notation
        ends = [end for member in self.problem.members for end in member.ends]
        names = {key: notation.of_end("N", key) for key in map(self._axial_key, ends)}
        zeros = {key: notation.valued(name, S.Zero) for key, name in names.items()}
        if structure_kind(self.problem).twists:
            self.tensions = zeros | self.tensions
        elif self.nothing_along_beam():
            self.sheet.extra.say(
                "Nothing acts along the beam, so it has no axial force and no horizontal reaction."
            )
            self.tensions = zeros
        elif any(key not in self.tensions for key in names):
            alike = Compatibility(
                "Axially rigid members share it as members of equal EA would.", self._equally_stiff
            )
            solver = Solver(self.sheet, names, lambda _: notation.units.force, dict(self.tensions), alike)
            self.tensions = solver.solve(list(self._relations()))
        return self.axial_forces

    def work_reactions(
        self, terms_of: Callable[[str, str], list[Formula]], *, explained: bool = False
    ) -> dict[str, dict[str, Symbol]]:
        """`terms_of` gives what adds up to one part of a reaction. If `explained`, it needs no symbols."""
        notation, units = self.notation, self.notation.units
        reactions: dict[str, dict[str, Symbol]] = {joint: {} for joint in self.problem.supports}
        resolved = terms_of == self.left_over and not self.framework.has_only_beams
        for (joint, support), sheet in zip(self.problem.supports.items(), self._places(), strict=False):
            notes = self._couple_notes(joint)
            for part, letter in self.framework.reaction_letters.items():
                name = notation.name(letter, joint)
                if not restrains(support, part) or (part == "x" and self.nothing_along_beam()):
                    reactions[joint][part] = notation.valued(name, S.Zero)
                    continue
                unit = units.moment if part in notes else units.force
                terms, note = terms_of(joint, part), notes.get(part, "")
                if resolved and terms[1:] and part not in notes:
                    note = f"{'horizontal' if part == 'x' else 'vertical'} forces at {joint}"
                sheet.rule(name, self._reaction_terms, joint, part)
                reactions[joint][part] = sheet.work(name, total(terms), unit, note, repeats=explained)
        self._say_if_held_down(reactions)
        self._work_contact_forces()
        return reactions

    def _places(self) -> Iterator[Sheet]:
        """Where each support's lines go. A frame's stay together, in a column if they are short."""
        problem = self.problem
        if self.framework.has_only_beams or problem.is_truss or not problem.is_plain:
            yield from repeat(self.sheet.flowing())
        ends = [problem.ends_at(joint) for joint in problem.supports]
        short = not self.notation.symbolic and all(len(e) == 1 and not slopes(problem, e[0]) for e in ends)
        while True:
            yield from self.sheet.columns() if short else [self.sheet]

    def _say_if_held_down(self, reactions: Mapping[str, Mapping[str, Symbol]]) -> None:
        """In symbols, only where that is so for any values."""
        pulling = [joint for joint, parts in reactions.items() if value(parts["y"]).is_negative]
        if pulling and self.problem.is_beam:
            supports = "supports" if pulling[1:] else "support"
            self.sheet.say(
                f"A negative reaction acts downward: the {supports} at {listed_names(pulling)} "
                "must hold the beam down."
            )

    def left_over(self, joint: str, part: str) -> list[Formula]:
        """What the support must supply to balance its joint."""
        if axis := self.framework.support_axes(joint).get(part):
            return couples_at(self.sheet, joint, axis, self.moments, self.tensions)
        way = RIGHT if part == "x" else UP
        pulls = ((count, self.tensions[key]) for key, count in self._pulls(joint, way).items())
        return [-term for term in (*self._shears_and_loads(joint, way), *multiples(self.notation, pulls))]

    def _couple_notes(self, joint: str) -> dict[str, str]:
        """Where a support has two couples, each is told by the joint's first member."""
        if len(self.framework.views) == 1:
            return {"moment": ""}
        first = self.problem.label(self.problem.member(self.problem.ends_at(joint)[0]).key)
        return {"moment": f"in the plane of {first}", "torque": f"about {first}"}

    def _work_contact_forces(self) -> None:
        notation, elevations = self.notation, self.framework.elevations
        sheet = self.sheet.extra
        for joint in self.problem.joints:
            meeting = {name: beam for name, beam in elevations.items() if joint in beam.joints}
            if len(meeting) == 1 or joint in self.problem.supports:
                continue
            sheet.say(f"Joint {joint} pushes on each beam with the sum of that beam's end shears there.")
            for name, beam in meeting.items():
                pressing = total(-shear for shear in not_zero(self.shears[e] for e in beam.ends_at(joint)))
                note = f"downward on {name} at {joint}"
                sheet.work(notation.name("P", f"{joint},{name}"), pressing, notation.units.force, note)
