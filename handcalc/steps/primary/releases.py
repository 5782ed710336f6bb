"""The step that releases the redundants: what each release is, in words and on a figure."""

from collections import Counter
from dataclasses import replace

from handcalc.algebra import Expr, S
from handcalc.figures.parts.view import estimated
from handcalc.figures.primary import Case, draw_case
from handcalc.figures.releases import Applied, CutMember, Hinge, PartedBeams, PartedSpring, Release
from handcalc.mechanics.kinematics.framework import Component
from handcalc.mechanics.kinematics.movements import Coordinate, rigid_ends
from handcalc.mechanics.statics.forces import couples_of
from handcalc.model import End, Problem
from handcalc.sheet import Sheet
from handcalc.steps.primary.redundants import Primary
from handcalc.steps.primary.structure import Action, Structure
from handcalc.trace.blocks import Bullets
from handcalc.trace.drawing import Ink
from handcalc.trace.text import Text, Words, counted, listed, listed_names, text

DOUBLE_HEADS = " A double head is a couple, by the right-hand rule."

_AT_A_RELEASE = {
    "moment": "{The} hinge takes a pair of moments, and the movement along the pair is the rotation of one "
    "side relative to the other.",
    "axial": "A pair of forces pulls the two faces of {the} cut together, so the movement that goes with it "
    "is how far they move towards each other.",
    "torque": "{The} sleeve takes a pair of torques, and the movement along the pair is the twist of one "
    "side relative to the other.",
    "spring": "{The} spring is parted from its joint and a pair acts on the two, so the movement is that of "
    "the joint relative to the spring.",
    "contact": "Crossing beams are parted and a pair acts on the two, so the movement is that of one beam "
    "relative to the other.",
}


def show_releases(sheet: Sheet, primary: Primary) -> None:
    structure = primary.structure
    if primary.idle:
        names = listed([action.name for action in primary.idle])
        sheet.say(
            names, " would strain only members that do not deform, and can wait until the moments are known."
        )
    if not primary.redundants:
        return
    sheet.begin("redundants", "Primary structure")
    pairs = list(zip(primary.names, primary.redundants, strict=True))
    figure, words = sheet.columns(2)
    releases = releases_of(primary, {action: name for name, action in pairs})
    reactions = [applied(structure, a, S.One, name, "load") for name, a in pairs if a.is_rigid_reaction]
    case = Case(releases, reactions, supported=True)
    drawing = draw_case(_on_fewer_supports(primary), case, sheet.notation.numbers, "The primary structure.")
    heads = structure.problem.is_grid and any(action.turns for action in primary.redundants)
    which = "The" if len(pairs) == 1 else "Each"
    figure = figure.key if structure.problem.is_beam else figure
    figure.draw(drawing, f"{which} redundant is drawn positive.", DOUBLE_HEADS * heads)
    besides = text(" besides ", listed([action.name for action in primary.idle])) if primary.idle else ()
    (_, first), *others = pairs
    action = f"Make {counted(len(pairs), 'release')}"
    if not others and first.end and first.kind == "axial" and structure.problem.member(first.end).bar:
        action = f"Cut {structure.problem.label(first.end)}"
    stable = text(action, besides, "; what is left is stable and determinate.")
    meanings = tuple(text(name, " is ", a.name, f", {a.meaning}.") for name, a in pairs)
    if len(pairs) == 1:
        words.say(stable, " The redundant ", *meanings)
    else:
        words.say(stable)
        words.add(Bullets(meanings))
    if said := _pairs_in_words(primary):
        words.say(said)
    _summarise(sheet.summary, primary)


def _summarise(sheet: Sheet, primary: Primary) -> None:
    """All that a brief solution says of the primary structure and its cases."""
    name, problem = sheet.notation.name, primary.structure.problem
    taken = [text(X, " = ", action.name) for X, action in zip(primary.names, primary.redundants, strict=True)]
    hinges = list(dict.fromkeys(action.joint for action in primary.redundants if action.kind == "moment"))
    how = f", with {'a hinge' if len(hinges) == 1 else 'hinges'} at {listed_names(hinges)}" if hinges else ""
    letter, forces = ("N", "bar forces") if problem.is_truss else ("M", "moments")
    i = "1" if len(taken) == 1 else "i"
    sheet.say(
        text("Release ", listed(taken), f"{how}. What is left is determinate, and has the {forces} "),
        text(name(letter, "0"), " under the loads and ", name(letter.lower(), i), " under "),
        text(name("X", i), " = 1."),
    )


def _pairs_in_words(primary: Primary) -> Text:
    problem = primary.structure.problem
    kinds = Counter("axial" if action.kind == "tie" else action.kind for action in primary.redundants)
    articles = {
        kind: "the" if count == 1 else "each" for kind, count in kinds.items() if kind in _AT_A_RELEASE
    }
    sentences = [_AT_A_RELEASE[kind].format(the=the, The=the.capitalize()) for kind, the in articles.items()]
    if any(a.kind == "axial" and a.end and not problem.member(a.end).bar for a in primary.redundants):
        sentences.append("A sleeve still passes shear and moment across its cut.")
    return text(" ".join(sentences))


def releases_of(primary: Primary, labels: dict[Action, Words]) -> dict[Release, Words]:
    """Those that part the structure. A released reaction is only a support that is not drawn."""
    parted = (action for action in primary.redundants if not action.is_rigid_reaction)
    return {_release(primary.structure, action): labels.get(action, "") for action in parted}


def _release(structure: Structure, action: Action) -> Release:
    problem, anticlockwise = structure.problem, structure.notation.sense.convert(1) > 0
    if action.kind == "spring":
        return PartedSpring(
            action.joint, estimated(problem, action.way) if action.way else None, anticlockwise
        )
    if action.end is None:
        beams = [name for name, beam in structure.framework.elevations.items() if action.joint in beam.joints]
        [pressed] = (key.far for key in action.movement.terms if key.far)
        return PartedBeams(action.joint, pressed, beams[0])
    if action.kind == "moment":
        axis = estimated(problem, structure.framework.end_axes(action.end)[Component.ROTATION])
        return Hinge(action.end, anticlockwise, _partner(problem, action.end), axis)
    return CutMember(problem.member(action.end), of_tie=action.kind == "tie")


def _partner(problem: Problem, end: End) -> End | None:
    """The end whose moment is always the opposite of this one's."""
    support, others = problem.support(end.near), [e for e in problem.ends_at(end.near) if e != end]
    shared = support.holds_rotation or support.kr != 0 or couples_of(problem.loads_at(end.near))
    if shared or problem.is_grid or len(others) != 1 or others[0] not in rigid_ends(problem, end.near):
        return None
    return others[0]


def applied(structure: Structure, action: Action, size: Expr, label: Words, ink: Ink) -> Applied:
    """A reaction, drawn the way it acts."""
    problem = structure.problem
    sign = -1 if structure.notation.is_negative(size) else 1
    if action.way:
        return Applied(action.joint, label, ink, sign * estimated(problem, action.way))
    return couple(structure, next(iter(action.movement.terms)), sign, label, ink)


def couple(structure: Structure, key: Coordinate, sign: int, label: Words, ink: Ink) -> Applied:
    problem, framework = structure.problem, structure.framework
    if key.far and not key.axis:
        axis = estimated(problem, framework.end_axes(End(key.joint, key.far))[Component.ROTATION])
    else:
        views = framework.views.values()
        axis = sum(estimated(problem, way * framework.tilt(key.joint, way)[key]) for way in views)
    return Applied(key.joint, label, ink, None, structure.notation.sense.convert(sign) > 0, axis)


def _on_fewer_supports(primary: Primary) -> Problem:
    problem = primary.structure.problem
    supports, released = dict(problem.supports), primary.redundants + primary.idle
    kept = [each for each in primary.structure.actions if each not in released]
    for action in (action for action in released if action.is_reaction):
        joint = action.joint
        if action.kind == "spring":
            spring = "kr" if action.way is None else "kx" if action.way.x != 0 else "ky"
            supports[joint] = replace(supports[joint], **{spring: S.Zero})
        elif action.kind == "hold":
            ways = (each.way for each in kept if each.kind == "hold" and each.joint == joint)
            supports[joint] = replace(supports[joint], holds=tuple(way for way in ways if way))
        else:
            clamped = any(each.kind == "clamp" and each.joint == joint for each in kept)
            supports[joint] = replace(supports[joint], holds_rotation=clamped)
    return replace(problem, supports=supports)
