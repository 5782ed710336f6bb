"""The unknown forces of a beam, frame, truss or arch."""

from collections.abc import Iterator

from handcalc.algebra import S, add_up, unknown
from handcalc.mechanics.kinematics.constraints import coordinates_of, kinematics_of, slides_unloaded
from handcalc.mechanics.kinematics.imposed import free_elongation, ground_rotation, ground_shift
from handcalc.mechanics.kinematics.movements import Coordinate, Kinematics, Movement
from handcalc.mechanics.kinematics.stability import require_stable
from handcalc.mechanics.statics.balances import work_of_loads
from handcalc.mechanics.statics.forces import is_loaded_along
from handcalc.methods.force.structure import Action, Structure
from handcalc.model import RIGHT, UP, End, Member, Problem
from handcalc.sheet import Notation
from handcalc.steps.solving.virtual_work import Source

_TIE, _SPRING, _STRUT, _THRUST, _SUPPORT, _DIAGONAL, _BAR, _LONE_PIN, _MOMENT, _AXIAL = range(10)


def plane_structure(notation: Notation) -> Structure:
    problem = notation.problem
    require_stable(kinematics_of(problem, notation.sense))
    keys = coordinates_of(problem)
    unconstrained = Kinematics(problem, notation.sense, tuple(keys), {key: unknown(key) for key in keys})
    actions = [
        *_reactions(notation, unconstrained),
        *(spring for spring in springs(notation, unconstrained) if spring.movement.terms.keys() <= set(keys)),
    ]
    actions += [
        action
        for number, member in enumerate(problem.members)
        for action in _of_member(notation, unconstrained, member, number)
    ]
    if slides_unloaded(problem):
        held = unconstrained.shift(next(iter(problem.supports)), RIGHT)
        actions.append(Action("nominal", notation.name("H"), "", held, (99,)))
    work = work_of_loads(unconstrained)
    used = {key for action in actions for key in action.movement.terms}
    loads = {key: add_up(term.value for own, term in work if own == key) for key in keys if key in used}
    return Structure(notation, actions, loads)


def _reactions(notation: Notation, unconstrained: Kinematics) -> Iterator[Action]:
    problem = notation.problem
    places = sorted(problem.estimate(problem.position(joint).x) for joint in problem.supports)
    for number, (joint, support) in enumerate(problem.supports.items()):
        members = [problem.member(end) for end in problem.ends_at(joint)]
        springing = any(member.rise is not None for member in members)
        rank = _LONE_PIN if len(members) == 1 and members[0].bar else _SUPPORT
        outer = problem.estimate(problem.position(joint).x) in (places[0], places[-1])
        order = (len(support.holds) + support.holds_rotation, problem.is_beam and outer, -number)
        for way in support.holds:
            letter, word = {RIGHT: ("H", "horizontal "), UP: ("R", "vertical ")}.get(
                way, ("R", "sloping roller's ")
            )
            yield Action(
                "hold",
                notation.name(letter, joint if way in (RIGHT, UP) else f"{joint},n"),
                f"the {word}reaction at {joint}",
                unconstrained.shift(joint, way) * S.NegativeOne,
                (_THRUST if springing and way == RIGHT else rank, *order, way != RIGHT),
                joint,
                way=way,
                imposed=-ground_shift(problem, joint).dot(way),
                spellings=(f"H{joint}", f"{joint}x")
                if way == RIGHT
                else (f"R{joint}", f"V{joint}", f"{joint}y", joint),
            )
        if support.holds_rotation:
            yield Action(
                "clamp",
                notation.name("M", joint),
                f"the moment of the support at {joint}",
                unknown(Coordinate(joint, "rotation")) * S.NegativeOne,
                (_THRUST, 9) if springing else (rank, *order, 2),
                joint,
                imposed=-notation.sense.convert(ground_rotation(problem, joint)),
                turns=True,
                spellings=(f"M{joint}",),
            )


def springs(notation: Notation, unconstrained: Kinematics) -> Iterator[Action]:
    for spring in unconstrained.springs:
        key, joint = spring.coordinate, spring.coordinate.joint
        usual = {"x": (f"H{joint}",), "y": (f"R{joint}", joint)}.get(key.direction, (f"M{joint}",))
        yield Action(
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
            spellings=usual,
        )


def _of_member(
    notation: Notation, unconstrained: Kinematics, member: Member, number: int
) -> Iterator[Action]:
    problem, key = notation.problem, member.key
    label = problem.label(key)
    for end in member.ends if not member.bar else ():
        if end not in problem.hinges:
            yield end_moment(
                notation, end, unconstrained.bend(end), (_MOMENT, -number), deforms=not member.rigid
            )
    names = tuple(f"{letter}{a}{b}" for letter in ("N", "F", "") for a, b in member.ends)
    yield Action(
        "axial",
        notation.of_end("N", key, suffix="arch")
        if member.tie and not is_loaded_along(problem, member)
        else notation.mean_tension(member),
        f"the {'force along the chord of' if member.rise else 'tension in'} {label}",
        unconstrained.elongation(member),
        (_axial_rank(problem, member), -number),
        end=key,
        flexibility=None
        if member.axial_rigidity is None
        else notation.length(member) / notation.axial(member),
        imposed=free_elongation(problem, member),
        deforms=member.extensible,
        spellings=names + tuple(f"T{a}{b}" for a, b in member.ends if member.tie is None),
    )
    if member.tie is not None:
        yield Action(
            "tie",
            notation.of_end("T", key),
            f"the tension in the tie of {label}",
            unconstrained.elongation(member),
            (_TIE,),
            end=key,
            flexibility=notation.length(member) / notation.datum("EA", member.tie, label, always=True),
            deforms=True,
            spellings=tuple(f"T{a}{b}" for a, b in member.ends),
        )


def _axial_rank(problem: Problem, member: Member) -> int:
    if not member.bar:
        return _AXIAL
    if member.cable or not problem.is_truss:
        return _STRUT
    chord = problem.chord(member.key)
    return _DIAGONAL if chord.x * chord.y != 0 else _BAR


def end_moment(
    notation: Notation, end: End, bend: Movement, preference: tuple[float, ...], *, deforms: bool = True
) -> Action:
    meaning = f"the moment on {notation.problem.label(notation.problem.member(end).key)} at {end.near}"
    spellings = (f"M{end.near}{end.far}", f"M{end.near}")
    return Action(
        "moment",
        notation.of_end("M", end),
        meaning,
        bend,
        preference,
        end.near,
        end,
        deforms=deforms,
        turns=True,
        spellings=spellings,
    )
