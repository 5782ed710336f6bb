"""What a handout sets and keys for the influence lines that a problem asks for."""

from collections.abc import Iterator, Sequence

from handcalc.algebra import Expr
from handcalc.mechanics.influence.line import LEFT_OF, RIGHT_OF
from handcalc.model.ask import AskedLine
from handcalc.trace.text import Text, joined, listed, text
from handcalc.tutor.influence.wording import effect_in_words, place_in_words
from handcalc.tutor.influence.working import WorkedLine


def task_of_lines(lines: Sequence[WorkedLine]) -> Text:
    problem = lines[0].question.problem
    loads = "the moving loads" + " and the permanent loads together" * bool(problem.loads)
    plain = [each for each in lines if each.line]
    sentences = []
    if plain:
        effects = listed([f"for {effect_in_words(each.question)}" for each in plain])
        sentences.append(text(f"Draw the influence line{'s' * (len(plain) > 1)} ", effects, "."))
    for each in (each for each in plain if each.question.load_at):
        xs = dict.fromkeys(each.question.load_at.values())
        places = listed([place_in_words(each.notation, each.question, x) for x in xs])
        whose = f" for {effect_in_words(each.question)}" * (len(plain) > 1)
        sentences.append(text(f"Give the ordinate{'s' * (len(xs) > 1)}{whose} at ", places, "."))
    if plain and problem.moving:
        whose = "the greatest and least value of each" if plain[1:] else "its greatest and least values"
        sentences.append(text(f"Find {whose} under {loads}."))
    for each in (each for each in lines if not each.line):
        envelope = f"Draw the envelope of {effect_in_words(each.question)} under {loads}"
        sentences.append(text(f"{envelope}, and find its greatest and least values and where they act."))
    return joined(" ", sentences)


def keyed_values(asked: AskedLine, worked: WorkedLine) -> Iterator[tuple[str, Expr, str]]:
    """Each name, as `check` reads it, with its value and its unit."""
    question, units, line = worked.question, worked.notation.units, worked.line
    effect = question.effect
    name = f"{effect.letter}_{effect.label}"
    if effect.kind in ("moment", "shear"):
        name = f"{effect.letter}({asked.at})" if asked.at else effect.letter
    length = units.length * effect.is_moment
    for written, x in question.load_at.items():
        assert line
        for side, mark in ((LEFT_OF, "-"), (RIGHT_OF, "+")) if line.jumps_at(x) else ((0, ""),):
            yield f"IL {name} at {written}{mark}", line.at(x, side), length
    if worked.peaks:
        yield f"max IL {name}", worked.peaks.greatest.size, length
        yield f"min IL {name}", worked.peaks.least.size, length
    if worked.extremes and question.problem.moving:
        unit = f"{units.force}*{units.length}" if effect.is_moment else units.force
        for word, extreme in (("max", worked.extremes.greatest), ("min", worked.extremes.least)):
            yield f"{word} {name}", extreme.size, unit
            if effect.is_envelope and extreme.section is not None and extreme.size != 0:
                yield f"x {word} {name}", extreme.section, units.length
