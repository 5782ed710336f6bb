"""The step that gives an arch's shape, its rigidity and its bending moment, for all that follows."""

from collections import defaultdict

from handcalc.algebra import S, tidy
from handcalc.figures.free_bodies.sections import draw_arch_part
from handcalc.mechanics.statics.curves import Piece
from handcalc.mechanics.statics.forces import handedness, magnitude
from handcalc.model import Member
from handcalc.sheet import Notation, Sheet
from handcalc.steps.diagrams.peaks import polynomial
from handcalc.trace.evaluation import put_in
from handcalc.trace.formula import Bracket, Formula, signed, total
from handcalc.trace.text import Text, listed_names, sentence, text


def describe_arches(sheet: Sheet) -> None:
    notation = sheet.notation
    arches = [member for member in notation.problem.members if member.rise is not None]
    if not arches:
        return
    sheet.begin("assumptions", "The arch" if len(arches) == 1 else "The arches")
    alike = defaultdict(list)
    for member in arches:
        alike[member.length, member.rise].append(member)
    for members in alike.values():
        _write_shape(sheet.key, members)
    sheet.key.say(_rigidity(notation, arches))
    for member in arches:
        _write_moment(sheet, member, drawn=member is arches[0])


def _write_shape(sheet: Sheet, alike: list[Member]) -> None:
    member = alike[0]
    assert member.rise is not None
    notation = sheet.notation
    label, x = notation.problem.label(member.key), notation.name("x")
    rise, span = notation.datum("h", member.rise, label), notation.length(member)
    general = 4 * rise * x * Bracket(span - x) / span**2
    slope = tidy(4 * member.rise / member.length)
    curve = polynomial(notation, Piece(S.Zero, member.length, (S.Zero, slope, tidy(-slope / member.length))))
    sides = [general] if put_in(general) == general else [general, put_in(general), curve]
    labels = listed_names(notation.problem.label(each.key) for each in alike)
    starts = " or ".join(each.start for each in alike)
    note = text(f"height of {labels} over the chord, at ", x, f" from {starts}")
    reach = "span" if notation.problem.chord(member.key).y == 0 else "chord"
    if len(sides) > 1:
        note += text("; rise ", rise, f", {reach} ", span)
    sheet.equate(notation.name("y"), *sides, note=note, general=True)


def _rigidity(notation: Notation, arches: list[Member]) -> Text:
    problem = notation.problem
    names = {"x": notation.name("x"), "θ": notation.name("θ")}
    words = sentence(
        "With {EI} the rigidity at the crown, that at an angle {θ} to the level is {EI} sec {θ}. ", **names
    )
    sloping = [member for member in arches if problem.chord(member.key).y != 0]
    if not sloping:
        return words + sentence(
            "Since d{s} = d{x} sec {θ}, an integral along the arch takes d{s}/({EI} sec {θ}) = d{x}/{EI}.",
            **names,
        )
    words += sentence("So d{s}/({EI} sec {θ}) is the level run of d{s} over {EI}", **names)
    for member in sloping:
        run = notation.numbers.coefficient(magnitude(problem, problem.along(member.key).x))
        label = problem.label(member.key)
        words += sentence(", which on {label} is {run} d{x}/{EI}", label=label, run=run, **names)
    return words + text(".")


def _write_moment(sheet: Sheet, member: Member, *, drawn: bool) -> None:
    notation = sheet.notation
    problem, key, joint = notation.problem, member.key, member.start
    support, x = problem.support(joint), notation.name("x")
    is_alone = len(problem.ends_at(joint)) == 1 and not problem.loads_at(joint)
    stands = is_alone and problem.chord(key).y == 0 and len(support.holds) == 2
    shear = notation.name("R", joint) if stands else notation.of_end("V", key)
    moment: list[Formula] = []
    couple = None
    if key not in problem.hinges and (not is_alone or support.holds_rotation or support.kr != 0):
        name = notation.name("M", joint) if is_alone and support.holds_rotation else notation.of_end("M", key)
        moment = [signed(notation.sense.convert(-handedness(problem, member)), name)]
        couple = (notation.sense.convert(1) > 0, name)
    thrust, chord = notation.name("H"), problem.chord(key)
    if drawn and chord.y == 0 and not notation.is_negative(chord.x):
        figure, sheet = sheet.columns(2)
        names = {letter: notation.name(letter) for letter in "xyHMNQ"}
        figure.draw(draw_arch_part(names, joint, shear, couple))
    across = () if stands else text(" and ", shear, " the force square to its chord")
    sheet.key.say(
        "With ",
        thrust,
        f" the inward thrust on {problem.label(key)} at {joint}",
        across,
        ", the sagging moment is",
    )
    formula = total([*moment, shear * x, -(thrust * notation.name("y"))])
    sheet.key.equate(notation.name("M"), formula, general=True)
    if problem.is_loaded(member):
        sheet.key.say(f"less the moment of any load between {joint} and the section.")
