"""The unknown forces of a structure: at its supports, between its crossing beams and in its members."""

from collections import defaultdict
from collections.abc import Iterator

from handcalc.algebra import S, unknown
from handcalc.mechanics.kinematics.framework import Component, Framework, Restraint
from handcalc.mechanics.kinematics.imposed import free_elongation
from handcalc.mechanics.kinematics.movements import Coordinate, Movement, Spring
from handcalc.mechanics.statics.balances import work_of_loads
from handcalc.mechanics.statics.forces import Term, is_loaded_along, lever_shares, sum_of
from handcalc.model import DOWN, RIGHT, UP, End, Member, Problem
from handcalc.sheet import Notation
from handcalc.sheet.kinds import structure_kind
from handcalc.steps.primary.structure import Action, Structure
from handcalc.steps.primary.work_terms import Source

# The order in which a person would take them as redundants.
_TIE, _SPRING, _STRUT, _THRUST, _SUPPORT, _DIAGONAL, _BAR, _LONE_PIN, _MOMENT, _LAST = range(10)


def structure_of(notation: Notation) -> Structure:
    problem = notation.problem
    framework = structure_kind(problem).framework(problem, notation.sense)
    released = framework.released
    loads: dict[Coordinate, list[Term]] = defaultdict(list)
    for key, term in work_of_loads(released):
        loads[key].append(term)
    actions = [_reaction(notation, restraint) for restraint in framework.restraints()]
    actions += [_spring(notation, spring) for spring in released.springs if released[spring.coordinate]]
    crossings = _crossings(framework)
    own_rises: dict[End, Movement] = {}
    for rise, beam in crossings.items():
        actions.append(_contact(notation, rise))
        for end in beam.ends_at(rise.joint):
            own_rises[end] = unknown(rise)
            shares = lever_shares(beam, end, UP)
            loads[rise] += shares
            loads[Coordinate(rise.joint, "y")] += [share * S.NegativeOne for share in shares]
    for number, member in enumerate(problem.members):
        actions += _of_member(notation, framework, member, number, own_rises)
    used = {key for action in actions for key in action.movement.terms}
    keys = [key for key in (*released.unknowns, *crossings) if key in used]
    return Structure(notation, framework, actions, {key: sum_of(loads[key]) for key in keys})


def _crossings(framework: Framework) -> dict[Coordinate, Problem]:
    """Where beams cross, each later one rises by itself, and a contact force ties it to the joint."""
    rises: dict[Coordinate, Problem] = {}
    for joint in framework.problem.joints:
        meeting = [(name, beam) for name, beam in framework.elevations.items() if joint in beam.joints]
        rises |= {Coordinate(joint, "y", name): beam for name, beam in meeting[1:]}
    return rises


def _contact(notation: Notation, own_rise: Coordinate) -> Action:
    joint, _, beam = own_rise
    return Action(
        "contact",
        notation.name("P", f"{joint},{beam}"),
        f"the downward force on {beam} at {joint}",
        unknown(own_rise) - unknown(Coordinate(joint, "y")),
        (_LAST if joint in notation.problem.supports else _STRUT,),
        joint,
        way=DOWN,
        spellings=(f"P{joint}", joint),
    )


def _reaction(notation: Notation, restraint: Restraint) -> Action:
    joint, way, axis = restraint.joint, restraint.way, restraint.axis
    spellings = [f"R{joint}", f"V{joint}", f"{joint}y", joint]
    if way is None:
        name = notation.name("M", f"{joint},{axis}" if axis else joint)
        meaning = f"the moment of the support at {joint}"
        meaning += f", seen with {axis} to the right" if axis else ""
        spellings = [f"M{joint}{axis}"]
        if restraint.component:
            spellings.append(f"T{joint}" if restraint.component is Component.AXIAL else f"M{joint}")
    elif way == RIGHT:
        name, meaning = notation.name("H", joint), f"the horizontal reaction at {joint}"
        spellings = [f"H{joint}", f"{joint}x"]
    elif way == UP:
        name, meaning = notation.name("R", joint), f"the vertical reaction at {joint}"
    else:
        name, meaning = notation.name("R", f"{joint},n"), f"the sloping roller's reaction at {joint}"
    return Action(
        "hold" if way else "clamp",
        name,
        meaning,
        restraint.movement * S.NegativeOne,
        _reaction_preference(notation.problem, restraint),
        joint,
        way=way,
        imposed=-restraint.ground,
        turns=way is None,
        spellings=tuple(spellings),
    )


def _reaction_preference(problem: Problem, restraint: Restraint) -> tuple[float, ...]:
    members = [problem.member(end) for end in problem.ends_at(restraint.joint)]
    is_springing = any(member.rise is not None for member in members)
    if is_springing and restraint.way == RIGHT:
        return (_THRUST, *restraint.order)
    if is_springing and restraint.way is None:
        return (_THRUST, _LAST)
    is_lone_pin = len(members) == 1 and members[0].bar
    return (_LONE_PIN if is_lone_pin else _SUPPORT, *restraint.order)


def _spring(notation: Notation, spring: Spring) -> Action:
    key, joint = spring.coordinate, spring.coordinate.joint
    spellings = {"x": (f"H{joint}",), "y": (f"R{joint}", joint), "rotation": (f"M{joint}",)}
    return Action(
        "spring",
        notation.spring_force(key),
        f"the {'moment' if key.turns else 'force'} of the spring at {joint}",
        unknown(key) * S.NegativeOne,
        (_SPRING,),
        joint,
        way={"x": RIGHT, "y": UP}.get(key.direction),
        flexibility=1 / notation.spring(spring),
        source=Source.SPRING,
        imposed=-spring.ground,
        deforms=True,
        turns=key.turns,
        spellings=spellings[key.direction],
    )


def _of_member(
    notation: Notation, framework: Framework, member: Member, number: int, own_rises: dict[End, Movement]
) -> Iterator[Action]:
    problem, key, released = notation.problem, member.key, framework.released
    label, length, elongation = problem.label(key), notation.length(member), released.elongation(member)
    rises = {Coordinate(end.near, "y"): own_rises[end] for end in member.ends if end in own_rises}
    for end in member.ends:
        if not member.bar and end not in problem.hinges:
            spring = member.spring_at(end)
            yield Action(
                "moment",
                notation.of_end("M", end),
                f"the moment on {label} at {end.near}",
                released.bend(end).substituted(rises),
                (_MOMENT, -number),
                end.near,
                end,
                flexibility=None if spring is None else 1 / notation.datum("k", spring, "r", always=True),
                source=Source.SPRING,
                deforms=not member.rigid,
                turns=True,
                spellings=(f"M{end.near}{end.far}", f"M{end.near}"),
            )
    if not structure_kind(problem).twists:
        yield _tension(notation, member, number, elongation)
    elif Component.AXIAL in framework.components(member):
        yield Action(
            "torque",
            notation.of_end("T", key),
            f"the torque in {label}",
            elongation,
            (_BAR, -number),
            end=key,
            flexibility=length / notation.torsional(member),
            source=Source.TORSION,
            deforms=True,
            turns=True,
            spellings=_either_way(member, "T"),
        )
    if member.tie is not None:
        yield Action(
            "tie",
            notation.of_end("T", key),
            f"the tension in the tie of {label}",
            elongation,
            (_TIE,),
            end=key,
            flexibility=length / notation.datum("EA", member.tie, label, always=True),
            deforms=True,
            spellings=_either_way(member, "T"),
        )


def _tension(notation: Notation, member: Member, number: int, elongation: Movement) -> Action:
    problem, key = notation.problem, member.key
    name = notation.mean_tension(member)
    if member.tie and not is_loaded_along(problem, member):
        name = notation.of_end("N", key, suffix="arch")
    mean = "mean " if is_loaded_along(problem, member) else ""
    stretches = member.axial_rigidity is not None
    letters = ["N", "F", ""] if member.tie else ["N", "F", "", "T"]
    return Action(
        "axial",
        name,
        f"the {mean}{'force along the chord of' if member.rise else 'tension in'} {problem.label(key)}",
        elongation,
        (_tension_rank(problem, member), -number),
        end=key,
        flexibility=notation.length(member) / notation.axial(member) if stretches else None,
        imposed=free_elongation(problem, member),
        deforms=member.extensible,
        spellings=_either_way(member, *letters),
    )


def _tension_rank(problem: Problem, member: Member) -> int:
    if not member.bar:
        return _LAST
    if member.cable or not problem.is_truss:
        return _STRUT
    chord = problem.chord(member.key)
    return _DIAGONAL if chord.x * chord.y != 0 else _BAR


def _either_way(member: Member, *letters: str) -> tuple[str, ...]:
    return tuple(f"{letter}{near}{far}" for letter in letters for near, far in member.ends)
