"""The real forces of a structure, and those that a probe causes in its primary structure."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from handcalc.algebra import Expr, S, add_up, tidy
from handcalc.mechanics.results import Results
from handcalc.mechanics.statics.arches import push_before
from handcalc.mechanics.statics.curves import Piece, tension_pieces
from handcalc.mechanics.statics.forces import handedness, lever_shares, member_loading, sum_of
from handcalc.mechanics.statics.free_body import bending_between
from handcalc.model import RIGHT, UP, End, Member, Problem
from handcalc.model.loads import MemberLoad
from handcalc.sheet.precision import without_dust
from handcalc.steps.deflections.energy.probes import Probe
from handcalc.steps.primary.redundants import Primary, State
from handcalc.steps.primary.structure import Action, Structure


@dataclass(frozen=True, eq=False)
class Forces:
    """A state, with any loads within members that it carries besides the problem's own."""

    structure: Structure
    state: State
    added: tuple[MemberLoad, ...] = ()

    def __add__(self, other: "Forces") -> "Forces":
        actions = {**self.state.forces, **other.state.forces}
        sums = {action: add_up([self.state[action], other.state[action]]) for action in actions}
        state = State(sums, self.state.loaded or other.state.loaded)
        return Forces(self.structure, state, self.added + other.added)

    @cached_property
    def _by_end(self) -> dict[tuple[str, End | None], Expr]:
        return {(action.kind, action.end): size for action, size in self.state.forces.items()}

    def _of(self, kind: str, end: End) -> Expr:
        return self._by_end.get((kind, end), S.Zero)

    def plane(self, member: Member) -> Problem:
        """The member's elevation, under the loads of this state."""
        plane = self.structure.framework.elevation(member)
        plane = plane if self.state.loaded else plane.unloaded
        own = [load for load in self.added if load.member == member.key]
        return replace(plane, loads=(*plane.loads, *own)) if own else plane

    def moments(self, member: Member) -> list[Piece]:
        """Sagging is positive."""
        first, last = (self.structure.notation.sense.convert(self._of("moment", end)) for end in member.ends)
        return bending_between(self.plane(member), member, first, last, self._of("axial", member.key))

    def tensions(self, member: Member) -> list[Piece]:
        plane = self.plane(member)
        at_start = add_up([self._of("axial", member.key), _reaching_start(plane, member)])
        return tension_pieces(plane, member, at_start)


def _reaching_start(problem: Problem, member: Member) -> Expr:
    """How much more than the mean tension there is at a member's start."""
    return sum_of(lever_shares(problem, member.key, problem.along(member.key)))


def _net(problem: Problem, parts: list[Expr]) -> Expr:
    if problem.exact:
        return add_up(parts)
    return without_dust(add_up(parts), sum(abs(problem.estimate(part)) for part in parts), problem.samples)


def forces_under(primary: Primary, probe: Probe, size: Expr = S.One) -> Forces:
    problem, travel, forces = primary.structure.problem, probe.travel.terms, {}
    for action, form in primary.forms.items():
        parts = [size * share * form[key] for key, share in travel.items() if key in form.terms]
        if (force := _net(problem, parts)) != 0:
            forces[action] = force
    return Forces(primary.structure, State(forces), probe.member_loads(size))


def real_forces(structure: Structure, results: Results) -> Forces:
    """Those in members and springs are read from the results, and the joints' balance gives the rest."""
    problem, forces = structure.problem, dict[Action, Expr]()
    pushes = {key: [load] for key, load in structure.loads.items()}
    last = {"contact": 1, "hold": 2, "clamp": 2}
    for action in sorted(structure.actions, key=lambda action: last.get(action.kind, 0)):
        shares = action.movement.terms
        if action.kind in last:
            # A beam's own rise has no other contact force, and a joint's reactions are square to each other.
            own = {key: n for key, n in shares.items() if key.far or action.kind != "contact"}
            left = _net(problem, [n * push for key, n in own.items() for push in pushes[key]])
            forces[action] = tidy(left / add_up(n**2 for n in own.values()))
        else:
            forces[action] = _given(structure, results, action)
        for key, share in shares.items():
            pushes[key].append(-share * forces[action])
    return Forces(structure, State({a: size for a, size in forces.items() if size != 0}, loaded=True))


def _given(structure: Structure, results: Results, action: Action) -> Expr:
    problem = structure.problem
    if action.end is None:
        return _spring_force(structure, results, action)
    if action.kind != "axial":
        tables: Mapping[str, Mapping[End, Expr]] = {
            "moment": results.end_moments,
            "torque": results.torques,
            "tie": results.ties,
        }
        return tables[action.kind][action.end]
    member = problem.member(action.end)
    return _net(problem, [_along_chord(structure, results, member), -_reaching_start(problem, member)])


def _along_chord(structure: Structure, results: Results, member: Member) -> Expr:
    """The tension at a member's start. An arch's results follow its curve, so its thrust has to say."""
    problem, key = structure.problem, member.key
    if key not in results.arches:
        return tidy(results.axial_forces[key] - results.ties.get(key, 0))
    hand, ends = handedness(problem, member), add_up(results.end_moments[end] for end in member.ends)
    loads = sum_of(member_loading(problem, member).moments(problem.position(member.end)))
    shear = tidy(hand * (loads + structure.notation.sense.convert(ends)) / member.length)
    without_tension = push_before(problem, member, shear, S.Zero, S.Zero)
    return tidy((without_tension - hand * results.arches[key].thrust) / problem.along(key).x)


def _spring_force(structure: Structure, results: Results, action: Action) -> Expr:
    [key] = action.movement.terms
    if key.turns or all(way in (RIGHT, UP) for way in structure.problem.support(key.joint).holds):
        return results.reactions[key.joint]["moment" if key.turns else key.direction]
    # Beside a sloping roller, the reaction does not say how much of it is the spring's.
    [spring] = (each for each in structure.framework.released.springs if each.coordinate == key)
    return tidy(spring.stiffness * (spring.ground - results.displacements[key.joint][key.direction]))
