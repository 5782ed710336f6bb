"""The line that factors the moving loads for a combination."""

from collections.abc import Iterator

from handcalc.algebra import tidy
from handcalc.model.moving import MovingLoad
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.phrases import wording
from handcalc.trace.formula import Bracket, Equality, Product, signed
from handcalc.trace.text import Text, listed, text


def factor_moving(sheet: Sheet) -> None:
    notation, moving = sheet.notation, sheet.notation.problem.moving
    if factored := [each for load in moving if load.factor != 1 for each in _factored(notation, load)]:
        sheet.key.say("The moving loads are factored too: ", listed(factored), ".")


def _factored(notation: Notation, load: MovingLoad) -> Iterator[Text]:
    write, units = notation.numbers.datum, notation.units
    for size in dict.fromkeys(load.axles or (load.udl,)):
        product = Product((write(abs(load.factor)), Bracket(write(tidy(size / load.factor)))))
        _, *unit = wording(notation).amount(size, units.force if load.axles else units.intensity)
        yield text(Equality((signed(-1 if load.factor < 0 else 1, product), write(size))), *unit)
