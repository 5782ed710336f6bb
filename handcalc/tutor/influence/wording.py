"""A question's effect, section and path in words."""

from handcalc.algebra import Expr, tidy
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF, Line
from handcalc.mechanics.influence.question import Effect, Question
from handcalc.model.moving import MovingLoad
from handcalc.model.runs import level_run
from handcalc.sheet import Notation
from handcalc.sheet.phrases import wording
from handcalc.trace.formula import Symbol
from handcalc.trace.text import Text, listed, text

_NOUNS = {
    "x": "the horizontal reaction",
    "y": "the vertical reaction",
    "moment": "the support's moment",
}


def name_of(notation: Notation, effect: Effect) -> Symbol:
    return notation.name(effect.letter, effect.label)


def effect_in_words(question: Question) -> str:
    """As `the shear just left of B`."""
    problem, effect = question.problem, question.effect
    if effect.member:
        return f"the force in {'' if problem.member(effect.member).bar else 'the tie '}{effect.label}"
    if effect.joint:
        return f"{_NOUNS[effect.component]} at {effect.joint}"
    noun = "the bending moment" if effect.is_moment else "the shear"
    if effect.location is None:
        return noun
    member, joint = problem.member(effect.section.member), effect.location.point.joint
    if member.rise is not None and not effect.is_moment:
        noun = "the radial shear"
    if effect.is_sided:
        return f"{noun} just {'left' if effect.is_before else 'right'} of {joint}"
    whose = f" in {problem.label(member.key)}" if joint and not level_run(problem) else ""
    return f"{noun}{whose} at {joint or effect.label}"


def title_of(question: Question) -> str:
    opening = "Envelope of" if question.effect.is_envelope else "Influence line for"
    return f"{opening} {effect_in_words(question)}"


def section_in_words(notation: Notation, question: Question) -> Text:
    """Where a section between joints is, as a sentence."""
    problem, effect, path = question.problem, question.effect, question.path
    if effect.location is None or effect.location.point.joint:
        return ()
    member, at, _ = effect.section
    whence = f"from {member.near} along {problem.label(member)}"
    if (x := question.section_x) is not None and (level_run(problem) or problem.chord(member).y == 0):
        at, whence = x, f"from {path.joints[0]}{' in plan' * (not problem.is_plain)}"
    return text(f"The section {effect.label} is ", wording(notation).length(tidy(at)), f" {whence}.")


def path_in_words(question: Question) -> str:
    """As `from A to D`."""
    joints = question.path.joints
    if level_run(question.problem) or len(joints) == 2:
        return f"from {joints[0]} to {joints[-1]}"
    return f"along {'–'.join(joints)}"


def place_in_words(notation: Notation, question: Question, x: Expr) -> Text:
    """A joint's name, or `x = 2.5 m`."""
    path = question.path
    if joint := dict(zip(path.xs, path.joints, strict=True)).get(x):
        return text(joint)
    return text(notation.name("x"), " = ", in_unit(notation, x, notation.units.length))


def sides_in_words(line: Line, x: Expr) -> dict[int, str]:
    """The one way, or at a jump the two, in which a load can stand at x."""
    return {LEFT_OF: "just left of", RIGHT_OF: "just right of"} if line.jumps_at(x) else {0: "at"}


def moving_in_words(notation: Notation, load: MovingLoad) -> Text:
    say, units = wording(notation), notation.units
    if not load.axles:
        reach = text("of any length") if load.length is None else text(say.length(load.length), " long")
        return text("A moving load of ", say.amount(load.udl, units.intensity), ", ", reach, ".")
    sizes = listed([say.amount(axle, units.force) for axle in load.axles])
    if not load.spacing:
        return text("A moving load of ", sizes, ".")
    gaps = listed([say.length(gap) for gap in load.spacing])
    turned = " The train may face either way." * load.reversible
    return text("Moving axles of ", sizes, " from left to right, ", gaps, " apart.", turned)


def in_unit(notation: Notation, value: Expr, unit: str) -> Text:
    has_unit = unit and not value.free_symbols and value != 0
    return text(notation.numbers.result(value), f" {unit}" if has_unit else "")
