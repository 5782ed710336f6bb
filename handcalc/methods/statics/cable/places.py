"""The sag and the tension of a hanging cable at the places that are asked about."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from handcalc.algebra import Expr, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.results import SectionResults
from handcalc.methods.statics.cable.tensions import Segment
from handcalc.methods.statics.cable.thrust import Hung
from handcalc.model.hanging import free_names
from handcalc.model.places import Location
from handcalc.reading.places import read_places
from handcalc.sheet import Sheet, value
from handcalc.sheet.phrases import wording
from handcalc.trace.formula import Bracket, Root, Symbol


class AtPlace(NamedTuple):
    written: str
    results: SectionResults
    sag: Symbol | None
    tensions: list[Symbol]
    """Two where a force acts: the one on its left first."""


def work_places(
    sheet: Sheet, hung: Hung, segments: list[Segment], sags: dict[str, Symbol], asked: Sequence[str]
) -> Iterator[AtPlace]:
    notation, problem = sheet.notation, sheet.notation.problem
    letters = (name for name in free_names(problem) if name not in hung.points)
    for written, place in read_places(problem, tuple(asked)).items():
        if not isinstance(place, Location):
            cause = f"A hanging cable has no place {written}: it does not bend."
            raise HandcalcError(cause, f"Give a distance in plan, as in {problem.label(hung.cable.key)}@4.")
        x = place.point.at
        point = next((name for name, at in hung.points.items() if at == x), None) or next(letters)
        where = wording(notation).length(x)
        sheet.begin("section", f"At {written}", f"{point} is ", where, f" from {hung.cable.start} in plan.")
        sag = sags.get(point)
        if point not in hung.points:
            moment = hung.work_moment(sheet, point, x)
            sag = sheet.key.work(notation.name("d", point), moment / hung.thrust, notation.units.length)
        tensions = list(dict.fromkeys(_tensions(sheet, hung, segments, point, x)))
        if not tensions[1:]:
            sheet.extra.work(notation.name("N", point), tensions[0], notation.units.force)
        before = {"axial": value(tensions[0])} if tensions[1:] else {}
        results = SectionResults(hung.cable.key, {"axial": value(tensions[-1])}, before, point)
        yield AtPlace(written, results, sag, tensions)


def _tensions(sheet: Sheet, hung: Hung, segments: list[Segment], point: str, x: Expr) -> Iterator[Symbol]:
    notation, force = sheet.notation, sheet.notation.units.force
    for segment in segments:
        start, stop = (hung.points[name] for name in segment.ends)
        if point in segment.ends:
            tension = segment.tensions[segment.ends.index(point)]
            sheet.equate(
                tension, notation.numbers.result(value(tension)), unit=sheet.unit_of(value(tension), force)
            )
            yield tension
        elif notation.is_negative(start - x) and notation.is_negative(x - stop):
            if segment.load is None:
                yield sheet.key.work(notation.name("T", point), segment.tensions[0], force)
                continue
            carried = Bracket(notation.numbers.datum(tidy(x - start))) * segment.load
            shear = sheet.work(notation.name("V", point), segment.shears[0] - carried, force)
            yield sheet.key.work(notation.name("T", point), Root(hung.thrust**2 + shear**2), force)
